import type { Field } from "../../schema/schema.js";
import { fromHandler } from "../../values/conversion/from-handler.js";
import { fieldOf, isRecord } from "../../values/conversion/records.js";
import { equivalentValues } from "../../values/equivalence/equivalent-values.js";
import { editDistance } from "../../values/nearest-name.js";
import type { Value } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";

/** A key in a handler's result that is dropped, and was probably meant as an attribute. */
export interface MisspeltKey {
  readonly key: string;
  /** The names that lead to the attribute. */
  readonly names: readonly string[];
}

const letters = (name: string): string => name.toLowerCase().replace(/[_\- ]/g, "");
const withoutDigits = (name: string): string => name.replace(/\d/g, "");
const sorted = (name: string): string => [...name].sort().join("");

/** Whether two names differ by one slip of the hand. A result often holds all of an API's fields, so this is strict. */
function isTypo(key: string, name: string): boolean {
  // `uid` is not `id`.
  if (Math.min(key.length, name.length) < 4) return false;
  // `ipv6` is not `ipv4`.
  if (withoutDigits(key) === withoutDigits(name)) return false;
  // `sort` is not `port`, though `prot` is.
  if (key.length === name.length && key.length < 7 && sorted(key) !== sorted(name)) return false;
  return Math.abs(key.length - name.length) <= 1 && editDistance(key, name) === 1;
}

/** The attribute that a key is nearly the name of, by key. Results repeat their keys, so each is looked up once. */
const nearFields = new WeakMap<readonly Field[], Map<string, Field | undefined>>();
const MAX_REMEMBERED = 10_000;

function nearField(fields: readonly Field[], key: string): Field | undefined {
  const known = nearFields.get(fields) ?? new Map(fields.map(({ name }) => [name, undefined]));
  nearFields.set(fields, known);
  if (known.has(key)) return known.get(key);
  const stored = fields.filter((field) => !field.writeOnly);
  const near =
    stored.find(({ name }) => letters(name) === letters(key)) ??
    stored.find(({ name }) => isTypo(letters(key), letters(name)));
  if (known.size < MAX_REMEMBERED) known.set(key, near);
  return near;
}

function asValueOf(field: Field, data: unknown): Value | undefined {
  try {
    return fromHandler(field.type, data);
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

/** Whether the value under a near name would have made a difference under the attribute's own. */
function hidesValue(field: Field, object: Readonly<Record<string, unknown>>, key: string): boolean {
  if (object[key] === undefined) return false;
  const dropped = asValueOf(field, object[key]);
  // Of another type, it is another thing, or the raw form of what the handler has converted.
  if (dropped === undefined) return false;
  if (letters(key) !== letters(field.name)) return true;
  // `{ ...answer, size_gb: answer.sizeGb }` is how a handler renames a field.
  const taken = asValueOf(field, fieldOf(object, field.name)) ?? null;
  return !equivalentValues(field.type, dropped, taken, "zero");
}

function elementsIn({ nest }: Field, data: unknown): Iterable<unknown> {
  if (nest?.nesting === "single") return [data];
  if (Array.isArray(data) || data instanceof Set || data instanceof Map) return data.values();
  return isRecord(data) ? Object.values(data) : [];
}

function search(
  fields: readonly Field[],
  object: unknown,
  above: readonly string[],
  found: Map<string, MisspeltKey>,
): void {
  if (!isRecord(object)) return;
  for (const key of Object.keys(object)) {
    const field = nearField(fields, key);
    if (field && hidesValue(field, object, key))
      found.set([...above, key].join("."), { key, names: [...above, field.name] });
  }
  for (const field of fields) {
    // The fields of one of several shapes lie beside its tag, and not under the shape's name.
    if (!field.nest || (field.type.kind === "object" && field.type.tag !== undefined)) continue;
    const names = [...above, field.name];
    for (const element of elementsIn(field, fieldOf(object, field.name)))
      search(field.nest.fields, element, names, found);
  }
}

/** The keys in a handler's result, at any depth, that are nearly an attribute's name. Each is told once. */
export function misspeltKeys(fields: readonly Field[], result: unknown): MisspeltKey[] {
  const found = new Map<string, MisspeltKey>();
  search(fields, result, [], found);
  return [...found.values()];
}
