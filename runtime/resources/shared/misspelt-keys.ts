import { fromHandler } from "../../values/conversion/from-handler.js";
import { fieldOf, isRecord } from "../../values/conversion/records.js";
import { equivalentValues } from "../../values/equivalence/equivalent-values.js";
import { editDistance } from "../../values/nearest-name.js";
import { someNode, type TypeNode } from "../../values/types/type-node.js";
import type { Value } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";

/** A key in a handler's result that is dropped, and was probably meant as an attribute. */
export interface MisspeltKey {
  readonly key: string;
  /** The names that lead to the attribute. */
  readonly names: readonly string[];
}

type Fields = Readonly<Record<string, TypeNode>>;
type Found = Map<string, MisspeltKey>;

const letters = (name: string): string => name.toLowerCase().replace(/[_\- ]/g, "");
const withoutDigits = (name: string): string => name.replace(/\d/g, "");
const sorted = (name: string): string => [...name].sort().join("");

/** Whether two names differ by one slip of the hand. A result often holds all of an API's fields, so this is strict. */
function isTypo(key: string, name: string): boolean {
  // `uid` is not `id`.
  if (Math.min(key.length, name.length) < 4) return false;
  // `ipv6` is not `ipv4`.
  if (withoutDigits(key) === withoutDigits(name)) return false;
  // `https_port` is not `http_port`.
  if (key.replace("https", "http") === name.replace("https", "http")) return false;
  // `sort` is not `port`, though `prot` is.
  if (key.length === name.length && key.length < 7 && sorted(key) !== sorted(name)) return false;
  return Math.abs(key.length - name.length) <= 1 && editDistance(key, name) === 1;
}

/** The name that a key is near to, by key. Results repeat their keys, so each is looked up once. */
const nearNames = new WeakMap<Fields, Map<string, string | undefined>>();
const MAX_REMEMBERED = 10_000;

function nearName(fields: Fields, key: string): string | undefined {
  const known = nearNames.get(fields) ?? new Map<string, string | undefined>();
  nearNames.set(fields, known);
  if (known.has(key)) return known.get(key);
  const names = Object.keys(fields).filter((name) => !fields[name]?.field?.writeOnly);
  const near =
    names.find((name) => letters(name) === letters(key)) ?? names.find((name) => isTypo(letters(key), letters(name)));
  if (known.size < MAX_REMEMBERED) known.set(key, near);
  return near;
}

function asValueOf(type: TypeNode, data: unknown): Value | undefined {
  try {
    return fromHandler(type, data, { unknown: true });
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

/** Whether the value under a near key would have made a difference under the attribute's own name. */
function hidesValue(type: TypeNode, object: Readonly<Record<string, unknown>>, key: string, name: string): boolean {
  if (object[key] === undefined) return false;
  const dropped = asValueOf(type, object[key]);
  // Of another type, it is another thing, or the raw form of what the handler has converted.
  if (dropped === undefined) return false;
  if (letters(key) !== letters(name)) return true;
  // `{ ...answer, status: answer.Status.toLowerCase() }` sets the attribute after the key, and so in view of it.
  const keys = Object.keys(object);
  if (keys.indexOf(name) > keys.indexOf(key) && object[name] !== undefined) return false;
  // `{ ...answer, size_gb: answer.sizeGb }` is how a handler renames a field.
  return !equivalentValues(type, dropped, asValueOf(type, fieldOf(object, name)) ?? null, "zero");
}

function searchObject(fields: Fields, object: unknown, above: readonly string[], found: Found): void {
  if (!isRecord(object)) return;
  for (const key of Object.keys(object)) {
    const type = fields[key];
    if (type) {
      if (typeof object[key] === "object") search(type, object[key], [...above, key], found);
      continue;
    }
    const name = nearName(fields, key);
    if (name !== undefined && hidesValue(fields[name] as TypeNode, object, key, name))
      found.set([...above, key].join("."), { key, names: [...above, name] });
  }
}

function search(type: TypeNode, data: unknown, names: readonly string[], found: Found): void {
  if (type.kind === "object") {
    // The fields of one of several shapes lie beside its tag, and not under the shape's name.
    const shape = type.tag === undefined ? type : isRecord(data) && type.fields[String(data[type.tag])];
    if (shape && shape.kind === "object") searchObject(shape.fields, data, names, found);
  } else if ("element" in type && someNode(type.element, ({ kind }) => kind === "object")) {
    const isIterable = Array.isArray(data) || data instanceof Set || data instanceof Map;
    for (const element of isIterable ? data.values() : Object.values(data ?? {}))
      search(type.element, element, names, found);
  }
}

/** The keys in a handler's result, at any depth, that are nearly an attribute's name. Each is told once. */
export function misspeltKeys(type: TypeNode, result: unknown): MisspeltKey[] {
  const found: Found = new Map();
  search(type, result, [], found);
  return [...found.values()];
}
