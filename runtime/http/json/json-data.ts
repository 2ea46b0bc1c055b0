import Big from "big.js";
import { Dynamic } from "../../values/dynamic.js";
import { MAX_DEPTH } from "../../values/types/terraform-type.js";
import { isUnknown } from "../../values/unknown.js";

/** JSON whose numbers are exact. */
export type JsonData = null | boolean | string | number | bigint | Big | JsonData[] | { [key: string]: JsonData };

/** Stands for an unknown, which is to be neither sent nor cleared. */
export const UNKNOWN = Symbol("unknown");

/** Like `JsonData`, with its objects as maps, and with fields that may be unknown. */
export type Tree = Exclude<JsonData, object> | Big | Tree[] | Map<string, Tree | typeof UNKNOWN>;

function refuse(path: readonly string[], problem: string): never {
  throw new TypeError(`Cannot write JSON: ${path.join("").replace(/^\./, "") || "the value"} ${problem}.`);
}

function grow(value: unknown, path: string[]): Tree | typeof UNKNOWN | undefined {
  if (path.length > MAX_DEPTH) refuse(path.slice(0, 3), "is nested too deeply, or holds itself");
  if (isUnknown(value)) return UNKNOWN;
  if (value instanceof Dynamic) return grow(value.value, path);
  if (typeof value === "number" && !Number.isFinite(value)) refuse(path, `is ${value}`);
  if (typeof value === "function" || typeof value === "symbol") return undefined;
  if (typeof value !== "object" || value === null || value instanceof Big) return value as Tree | undefined;
  if (value instanceof Promise) refuse(path, "is a promise. Await it");
  if (value instanceof Uint8Array) refuse(path, "is bytes. Turn them into text, such as base64");
  if ("toJSON" in value && typeof value.toJSON === "function") return grow(value.toJSON(), [...path, ""]);
  // Leaving an element out would move the others, and null would say what nobody said.
  if (Array.isArray(value) || value instanceof Set)
    return Array.from(value, (element, at) => treeOf(element ?? null, [...path, `[${at}]`]));
  const fields = new Map<string, Tree | typeof UNKNOWN>();
  for (const [key, field] of value instanceof Map ? value : Object.entries(value)) {
    const part = grow(field, [...path, `.${key}`]);
    if (part !== undefined) fields.set(String(key), part);
  }
  return fields;
}

/** A handler's value as JSON sees it. Only a field may be unknown. */
export function treeOf(value: unknown, path: string[] = []): Tree {
  const tree = grow(value, path);
  if (tree === UNKNOWN) refuse(path, "is not known until apply, and only a field of an object can be left out");
  return tree === undefined ? refuse(path, "is not data") : tree;
}

/** The tree as plain data, without its unknown fields. */
export function dataOf(tree: Tree): JsonData {
  if (Array.isArray(tree)) return tree.map(dataOf);
  if (!(tree instanceof Map)) return tree;
  return Object.fromEntries([...tree].flatMap(([key, part]) => (part === UNKNOWN ? [] : [[key, dataOf(part)]])));
}
