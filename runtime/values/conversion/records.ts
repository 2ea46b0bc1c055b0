import { Dynamic } from "../dynamic.js";
import { isNumeric } from "../numbers/numbers.js";
import { newRow, normalizeText } from "../value.js";
import { ValueError } from "../value-error.js";

/** Whether an author's value is a bag of properties: a plain object or a class instance, but no date, promise or number. */
export function isRecord(input: unknown): input is Readonly<Record<string, unknown>> {
  const isObject = Object.prototype.toString.call(input) === "[object Object]";
  return isObject && !isNumeric(input) && !(input instanceof Dynamic);
}

/** Whether a value can stand for an object with these fields: a record, or any instance that has one, such as a `URL`. */
export function hasFields(input: unknown, fields: object): input is Readonly<Record<string, unknown>> {
  if (isRecord(input)) return true;
  if (typeof input !== "object" || input === null || isNumeric(input) || input instanceof Dynamic) return false;
  // The `size` or `length` of a collection is no field, and a promise lacks an `await`.
  if (Array.isArray(input) || input instanceof Map || input instanceof Set || "then" in input) return false;
  return Object.keys(fields).some((name) => name in input && !(name in Object.prototype));
}

/** The error for an author's value of the wrong JavaScript type. */
export function mismatch(expected: string, input: unknown): ValueError {
  const name = typeof input === "object" ? Object.getPrototypeOf(input)?.constructor?.name : typeof input;
  const kind = isNumeric(input) ? "number" : name === "Array" ? "array" : name && name !== "Object" ? name : "object";
  return new ValueError(`must be ${expected}, but is of type ${kind}`);
}

/** The entries of a record or a `Map`, with their keys as Terraform will hold them. */
export function entriesOf(input: unknown, expected: string): Record<string, unknown> {
  const given = input instanceof Map ? input : isRecord(input) ? Object.entries(input) : undefined;
  if (!given) throw mismatch(expected, input);
  const entries = newRow<unknown>();
  for (const [name, value] of given) {
    if (typeof name !== "string") throw new ValueError("must have only strings as keys");
    const key = normalizeText(name);
    if (key in entries) throw new ValueError("has two keys that become the same in Unicode NFC");
    entries[key] = value;
  }
  return entries;
}

/** Reads a field as a class instance would offer it, but neither `Object.prototype`'s members nor a gap in state. */
export function fieldOf(record: Readonly<Record<string, unknown>>, name: string): unknown {
  if (Object.prototype.propertyIsEnumerable.call(record, name)) return record[name];
  // A gap is a getter, which has no `value`. An error's `message` is not enumerable either, and has one.
  if (Object.hasOwn(record, name)) return Object.getOwnPropertyDescriptor(record, name)?.value;
  if (name in Object.prototype) return undefined;
  if (name in record || /^[ -~]*$/.test(name)) return record[name];
  // A type's names are in NFC, which the record's need not be.
  return Object.entries(record).find(([key]) => normalizeText(key) === name)?.[1];
}
