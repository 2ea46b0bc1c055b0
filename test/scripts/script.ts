import { join } from "node:path";
import { Big, Dynamic, isUnknown, unknown } from "tfsmith";
import { call, scriptFunction } from "tfsmith/testing";
import { folderWith } from "../cli/command-line.js";

/** The function `f` of a file with this text, beside the other files. */
export const script = (text: string | Uint8Array, files = {}) =>
  scriptFunction(join(folderWith({ "a.tf.ts": text, ...files }), "a.tf.ts"), "f");

/** Calls it once. */
export const run = (text: string | Uint8Array, ...args: unknown[]) => call(script(text), ...args);

/** A result as plain data, without Terraform's types. An integer that a double cannot hold is a bigint. */
export function plain(value: unknown) {
  if (value instanceof Dynamic) return plain(value.value);
  if (value instanceof Big) return value.abs().gt(2 ** 53) ? BigInt(value.toFixed()) : value.toNumber();
  if (isUnknown(value)) return unknown;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(plain);
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, plain(part)]));
}
