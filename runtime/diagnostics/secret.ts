import Big from "big.js";
import { addIfNew } from "../values/add-if-new.js";
import { hideForGood } from "./redaction.js";

function hide(value: unknown, seen: Set<unknown>): void {
  if (typeof value === "string" || typeof value === "number" || typeof value === "bigint") hideForGood(String(value));
  else if (value instanceof Big) hideForGood(value.toFixed());
  else if (value instanceof Uint8Array)
    for (const encoding of ["utf8", "hex", "base64", "base64url"] as const)
      hideForGood(Buffer.from(value).toString(encoding));
  else if (value instanceof Promise) throw new TypeError("secret was given a promise. Write secret(await …).");
  else if (value instanceof URL) hideForGood(value.href);
  else if (typeof value === "object" && value !== null && addIfNew(seen, value))
    for (const part of value instanceof Map || value instanceof Set ? value.values() : Object.values(value))
      hide(part, seen);
}

/**
 * Returns its argument, and hides it in messages and logs from then on: `const token = secret(await logIn())`.
 * Of an object or an array, every text and number inside is hidden.
 */
export function secret<T>(value: T): T {
  hide(value, new Set());
  return value;
}
