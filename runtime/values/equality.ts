import { isNumber, numberText } from "./numbers/numbers.js";
import { childType, formatType, sameType, type TerraformType } from "./types/terraform-type.js";
import { Unknown } from "./unknown.js";
import { isList, isNull, isRow, isWhollyKnown, Typed, type Value } from "./value.js";

/**
 * Text that is the same for two values of one type exactly when they are equal. Set order and key order do not
 * count, and all unknowns look alike.
 */
export function hashValue(type: TerraformType, value: Value): string {
  if (typeof value === "string") return `${value.length}"${value}`;
  if (typeof value === "boolean") return value ? "T" : "F";
  if (isNull(value)) return "~";
  if (isNumber(value)) return numberText(value);
  if (value instanceof Typed) return `<${formatType(value.type)}>${hashValue(value.type, value.value)}`;
  if (isList(value)) {
    const parts = value.map((element, index) => hashValue(childType(type, index) ?? "dynamic", element));
    return `[${(type[0] === "set" ? parts.sort() : parts).join()}]`;
  }
  if (!isRow(value)) return "?";
  const parts = Object.keys(value)
    .sort()
    .map((key) => `${key.length}"${key}${hashValue(childType(type, key) ?? "dynamic", value[key] ?? null)}`);
  return `{${parts.join()}}`;
}

/** Whether two values of one type are equal, taking an unknown as equal to any other unknown. */
export function equalValues(type: TerraformType, a: Value, b: Value): boolean {
  if (a === b) return true;
  if (isNull(a) || isNull(b)) return isNull(a) && isNull(b);
  if (typeof a === "number" && typeof b === "number") return false;
  if (isNumber(a)) return isNumber(b) && numberText(a) === numberText(b);
  if (typeof a !== "object" || typeof b !== "object") return false;
  if (a instanceof Unknown) return b instanceof Unknown;
  if (a instanceof Typed) {
    return b instanceof Typed && sameType(a.type, b.type) && equalValues(a.type, a.value, b.value);
  }
  const same = (key: string | number, left: Value | undefined, right: Value | undefined): boolean =>
    left !== undefined && right !== undefined && equalValues(childType(type, key) ?? "dynamic", left, right);
  if (isList(a)) {
    if (!isList(b) || a.length !== b.length) return false;
    if (a.every((element, index) => same(index, element, b[index]))) return true;
    if (type[0] !== "set") return false;
    // One search tells most unequal sets apart, and is far cheaper than sorting both.
    const [first] = a;
    if (typeof first === "string" && !b.includes(first)) return false;
    return hashValue(type, a) === hashValue(type, b);
  }
  if (!isRow(a) || !isRow(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => same(key, a[key], b[key]));
}

/** The elements of a set with equal ones merged. As in core, elements that hold an unknown never merge. */
export function distinctElements(element: TerraformType, values: readonly Value[]): readonly Value[] {
  if (values.length < 2) return values;
  if (element === "string" && values.every((value) => typeof value === "string")) return [...new Set(values)];
  const seen = new Set<string>();
  return values.filter((value) => {
    if (!isWhollyKnown(value)) return true;
    const before = seen.size;
    return seen.add(hashValue(element, value)).size > before;
  });
}
