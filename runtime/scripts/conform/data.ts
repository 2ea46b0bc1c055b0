import { Big, Dynamic, isUnknown, type TerraformType, unknown } from "tfsmith";

/** Whether the data is a map or an object. */
export function isRecord(data: unknown): data is Record<string, unknown> {
  if (typeof data !== "object" || data === null) return false;
  const prototype = Object.getPrototypeOf(data);
  return prototype === Object.prototype || prototype === null;
}

/** Sets a key that may be `__proto__`. */
export function setField(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key === "__proto__")
    Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
  else record[key] = value;
}

/** The values directly inside the data. */
export function valuesIn(data: unknown): readonly unknown[] {
  if (data instanceof Dynamic) return [data.value];
  if (data instanceof Set || data instanceof Map) return [...data.values()];
  return Array.isArray(data) ? data : isRecord(data) ? Object.values(data) : [];
}

/** Whether there is an unknown at any depth. */
export const holdsUnknown = (data: unknown): boolean =>
  typeof data === "object" && !(data instanceof Big) && (isUnknown(data) || valuesIn(data).some(holdsUnknown));

/** The data of a value of any type. A set that holds an unknown becomes one, since its size and order are in doubt. */
export function dataOf({ type, value }: Dynamic<unknown>): unknown {
  return holdsUnknown(value) ? withoutUnsureSets(type, value) : value;
}

function withoutUnsureSets(type: TerraformType, data: unknown): unknown {
  if (typeof type === "string" || !(Array.isArray(data) || isRecord(data))) return data;
  if (type[0] === "set") return holdsUnknown(data) ? unknown : data;
  const typeAt = (key: string | number): TerraformType =>
    type[0] === "tuple" || type[0] === "object"
      ? ((type[1] as Record<string, TerraformType>)[key] ?? "dynamic")
      : type[1];
  if (Array.isArray(data)) return data.map((part, at) => withoutUnsureSets(typeAt(at), part));
  return Object.fromEntries(Object.entries(data).map(([key, part]) => [key, withoutUnsureSets(typeAt(key), part)]));
}

/** Whether two values that have been conformed are the same, whatever the order of their keys. */
export function sameData(a: unknown, b: unknown): boolean {
  if (isUnknown(a) || isUnknown(b)) return isUnknown(a) && isUnknown(b);
  const isNumber = (value: unknown): value is number | bigint => typeof value === "number" || typeof value === "bigint";
  if (isNumber(a) && isNumber(b)) return a <= b && a >= b;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return a === b;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Set || a instanceof Map) return sameData([...a], [...(b as typeof a)]);
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, part]) => Object.hasOwn(b, key) && sameData(part, (b as Record<string, unknown>)[key]))
  );
}
