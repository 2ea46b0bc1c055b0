import { createHash } from "node:crypto";
import Big from "big.js";
import { dataOf, type JsonData, treeOf } from "../http/json/json-data.js";
import { stringifyJson } from "../http/json/stringify-json.js";

/** A value as JSON has it. Undefined stands for an unknown in a plan, and for what is left out of an answer. */
export type Datum = JsonData | undefined;

/** An object of such values. */
export type Data = { [key: string]: JsonData };

/** A handler's object as plain data, without what is unknown or was never stored. */
export const plain = (value: object): Data => dataOf(treeOf(value)) as Data;

export const isData = (value: unknown): value is Data =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Big);

/** A field of what may be an object. Names come from outside, so nothing inherited counts. */
export const own = (value: unknown, name: string): Datum =>
  isData(value) && Object.hasOwn(value, name) ? value[name] : undefined;

/** What is at a place such as `"meta.next"`. A field whose own name has a dot comes first. */
export const dig = (value: unknown, place: string): Datum =>
  own(value, place) ?? (place.split(".").reduce<unknown>(own, value) as Datum);

/** An object of the entries that are not undefined. */
export const dataFrom = (entries: readonly (readonly [string, Datum])[]): Data =>
  Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Data;

/** Whether it is absent, null, or an empty text or collection. */
export const isBlank = (value: Datum): boolean =>
  (value ?? "") === "" || ((Array.isArray(value) || isData(value)) && Object.keys(value).length === 0);

function canonical(value: Datum): string {
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (!isData(value)) return stringifyJson(value ?? null).normalize();
  const keys = Object.keys(value).filter((key) => value[key] !== null);
  return `{${keys.sort().map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`)}}`;
}

/** Whether two values are the same JSON, where a null field is as good as none. */
export const isSame = (a: Datum, b: Datum): boolean => a === b || canonical(a) === canonical(b);

/** A short text that the same values share. */
export const fingerprint = (value: Datum): string =>
  createHash("sha256").update(canonical(value)).digest("base64").slice(0, 16);
