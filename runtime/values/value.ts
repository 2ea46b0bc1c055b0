import Big from "big.js";
import type { TerraformType } from "./types/terraform-type.js";
import { Unknown } from "./unknown.js";

/**
 * A value as the engine holds it: what Terraform sent, before any conversion for a handler. Strings and keys are
 * well-formed NFC. A number is a JS number if it is a safe integer or arrived as a float, otherwise a `Big`, so it
 * can go back in the form in which it came. Lists, sets and tuples are arrays; maps and objects are `Row`s.
 */
export type Value = null | boolean | string | number | Big | Unknown | Typed | readonly Value[] | Row;

/** A map or an object. Make one with `newRow`, so that `__proto__` and `constructor` are ordinary keys. */
export interface Row {
  readonly [key: string]: Value;
}

/**
 * The content of a dynamic slot. An untyped null is a bare `null`, a typed one is `Typed(type, null)`, and an
 * unknown is never wrapped: it carries its own `type`.
 */
export class Typed {
  readonly type: TerraformType;
  readonly value: Value;

  constructor(type: TerraformType, value: Value) {
    this.type = type;
    this.value = value;
  }
}

// `Object.create(null)` would put every row in V8's slow dictionary mode; an empty prototype does not.
const NO_MEMBERS: object = Object.create(null);

/** An empty record that inherits nothing. */
export function newRow<T = Value>(): Record<string, T> {
  return Object.create(NO_MEMBERS);
}

/** A record with the same keys and mapped values. */
export function mapRow<From, To>(
  row: Readonly<Record<string, From>>,
  map: (value: From, key: string) => To,
): Record<string, To> {
  const result = newRow<To>();
  for (const key of Object.keys(row)) result[key] = map(row[key] as From, key);
  return result;
}

/** A copy of the row with some entries replaced or added. */
export function withEntries(row: Row, entries: Row): Row {
  return Object.assign(newRow(), row, entries);
}

/** Whether the value is a list, set or tuple. */
export function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

/** Whether the value is a map or an object. */
export function isRow(value: Value | undefined): value is Row {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return !(value instanceof Unknown || value instanceof Typed || value instanceof Big);
}

/** Whether the value is null, with or without a type. */
export function isNull(value: Value): boolean {
  return value === null || (value instanceof Typed && value.value === null);
}

/** Whether the value is null, an empty string or an empty collection. */
export function isEmpty(value: Value): boolean {
  if (value === null || value === "") return true;
  if (value instanceof Typed) return isEmpty(value.value);
  if (isList(value)) return value.length === 0;
  return isRow(value) && Object.keys(value).length === 0;
}

/** Whether no unknown occurs in the value at any depth. */
export function isWhollyKnown(value: Value): boolean {
  if (typeof value !== "object" || value === null || value instanceof Big) return true;
  if (value instanceof Unknown) return false;
  if (value instanceof Typed) return isWhollyKnown(value.value);
  if (isList(value)) return value.every(isWhollyKnown);
  for (const key in value) if (!isWhollyKnown(value[key] ?? null)) return false;
  return true;
}

/** The value with every unknown in it replaced by null, which is what core would store. */
export function unknownsToNull(value: Value): Value {
  if (value instanceof Unknown) return null;
  if (value instanceof Typed) return new Typed(value.type, unknownsToNull(value.value));
  if (isList(value)) return value.map(unknownsToNull);
  return isRow(value) ? mapRow(value, unknownsToNull) : value;
}

// Text below U+0300 is always well-formed and in NFC.
const MAY_CHANGE = /[\u0300-\uffff]/;

/** The text as Terraform will hold it: well-formed, and in NFC. */
export function normalizeText(text: string): string {
  return MAY_CHANGE.test(text) ? text.toWellFormed().normalize("NFC") : text;
}
