import type Big from "big.js";
import type { StoredValue } from "../conversion/stored.js";
import { parseNumber, toBig } from "../numbers/numbers.js";
import { MAX_DEPTH } from "../types/terraform-type.js";
import { mapRow } from "../value.js";
import { within } from "../value-error.js";
import { scanJson } from "./json-numbers.js";

// The type that is stored beside a dynamic value takes two levels of JSON for each of its own.
const MAX_JSON_DEPTH = 2 * MAX_DEPTH + 4;

function restore(parsed: unknown, numbers: readonly string[]): StoredValue {
  if (typeof parsed === "number") return exact(numbers[parsed] as string);
  if (typeof parsed !== "object" || parsed === null) return parsed as StoredValue;
  const part = (child: unknown, key: string | number): StoredValue => {
    try {
      return restore(child, numbers);
    } catch (error) {
      throw within(error, key);
    }
  };
  return Array.isArray(parsed) ? parsed.map(part) : mapRow(parsed as Record<string, unknown>, part);
}

const exact = (text: string): Big => toBig(parseNumber(text));

/** Reads JSON with every number exact and every key an ordinary one. Throws a `ValueError`. */
export function parseExactJson(bytes: Uint8Array): StoredValue {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  const { data, numbers } = scanJson(text, MAX_JSON_DEPTH);
  return restore(data, numbers);
}
