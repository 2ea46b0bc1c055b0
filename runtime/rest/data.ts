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

const partOf = (value: unknown, step: string): Datum => (Array.isArray(value) ? value[Number(step)] : own(value, step));

/** What is at a place such as `"meta.next"`. A field whose own name has a dot comes first. */
export function dig(value: unknown, place: string): Datum {
  const direct = own(value, place);
  return direct !== undefined ? direct : (place.split(".").reduce<unknown>(partOf, value) as Datum);
}

/** A copy of the object with a value put at a place. */
export function withPlaced(object: Datum, place: string, value: JsonData): Data {
  const [name = "", ...rest] = place.split(".");
  const part = rest.length === 0 ? value : withPlaced(own(object, name), rest.join("."), value);
  return { ...(isData(object) && object), [name]: part };
}

/** The elements of what may be a list. */
export const elementsIn = (value: Datum): readonly Datum[] => (Array.isArray(value) ? value : []);

/** Whether it is a text, a number or a flag. */
export const isScalar = (value: Datum): boolean =>
  value !== undefined && value !== null && !Array.isArray(value) && !isData(value);

/** A text as it is, and anything else as JSON. */
export const textOf = (value: Datum): string => (typeof value === "string" ? value : stringifyJson(value ?? null));

/** An object of the entries that are not undefined. */
export const dataFrom = (entries: readonly (readonly [string, Datum])[]): Data =>
  Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Data;

/** Whether it is absent, null, or an empty text or collection. */
export const isBlank = (value: Datum): boolean =>
  (value ?? "") === "" || ((Array.isArray(value) || isData(value)) && Object.keys(value).length === 0);

/** Whether it is blank, `false` or `0`, all of which many APIs leave out. */
export const isZero = (value: Datum): boolean =>
  isBlank(value) || (isScalar(value) && /^(false|0)$/.test(canonical(value)));

/** The values of these attributes, but for nulls. */
export const picked = (values: Data, names: readonly string[]): Data =>
  dataFrom(names.map((name) => [name, own(values, name) ?? undefined]));

/** Text that the same JSON shares, where a null field is as good as none. Old notes hold hashes of it. */
export function canonical(value: Datum): string {
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (!isData(value)) return stringifyJson(value ?? null).normalize();
  const keys = Object.keys(value).filter((key) => value[key] !== null);
  return `{${keys.sort().map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`)}}`;
}

/** Whether two values are the same JSON, where a null field is as good as none. */
export const isSame = (a: Datum, b: Datum): boolean => a === b || canonical(a) === canonical(b);
