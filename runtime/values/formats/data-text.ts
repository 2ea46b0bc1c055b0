import { Dynamic } from "../dynamic.js";
import { fromNumeric, numberText } from "../numbers/numbers.js";

const identities = new WeakMap<object, number>();
let instances = 0;

/** Whether the value is an object literal or a record, not an instance of a class. */
export function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** An author's value written like HCL, the same for equal data. An instance with no `toJSON` equals only itself. */
export function dataText(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  const number = typeof value === "number" && !Number.isFinite(value) ? undefined : fromNumeric(value);
  if (number !== undefined) return numberText(number);
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Dynamic) return dataText(value.value);
  if (Array.isArray(value)) return `[${value.map(dataText).join(", ")}]`;
  if (isPlainObject(value)) {
    const keys = Object.keys(value).sort();
    return `{${keys.map((key) => `${JSON.stringify(key)} = ${dataText(value[key])}`).join(", ")}}`;
  }
  if ("toJSON" in value && typeof value.toJSON === "function") return dataText(value.toJSON());
  if (!identities.has(value)) identities.set(value, ++instances);
  return `(object ${identities.get(value)})`;
}
