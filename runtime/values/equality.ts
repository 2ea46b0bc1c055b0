import { isNumber, numberText } from "./numbers/numbers.js";
import { childType, formatType, sameType, type TerraformType } from "./types/terraform-type.js";
import { Unknown } from "./unknown.js";
import { isList, isNull, isRow, isWhollyKnown, type Row, Typed, type Value } from "./value.js";

// A function that holds a closure allocates at each call, even one that returns early. So these leave lists and rows
// to others.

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
  if (isList(value)) return hashList(type, value);
  if (!isRow(value)) return "?";
  return type[0] === "object" ? hashObject(type[1] as Fields, value) : hashMap(type, value);
}

function hashList(type: TerraformType, values: readonly Value[]): string {
  const parts = values.map((element, index) => hashValue(childType(type, index) ?? "dynamic", element));
  return `[${(type[0] === "set" ? parts.sort() : parts).join()}]`;
}

function hashMap(type: TerraformType, row: Row): string {
  let text = "{";
  for (const key of Object.keys(row).sort())
    text += `${key.length}"${key}${hashValue(childType(type, key) ?? "dynamic", row[key] ?? null)},`;
  return `${text}}`;
}

type Fields = Readonly<Record<string, TerraformType>>;

const sortedNames = new WeakMap<Fields, readonly string[]>();

function hashObject(fields: Fields, row: Row): string {
  let names = sortedNames.get(fields);
  if (!names) {
    names = Object.keys(fields).sort();
    sortedNames.set(fields, names);
  }
  let text = "{";
  for (const name of names) text += `${hashValue(fields[name] as TerraformType, row[name] ?? null)},`;
  return `${text}}`;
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
  if (isList(a)) return isList(b) && equalLists(type, a, b);
  return isRow(a) && isRow(b) && equalRows(type, a, b);
}

const equalParts = (type: TerraformType, key: string | number, a: Value | undefined, b: Value | undefined): boolean =>
  a !== undefined && b !== undefined && equalValues(childType(type, key) ?? "dynamic", a, b);

function equalLists(type: TerraformType, a: readonly Value[], b: readonly Value[]): boolean {
  if (a.length !== b.length) return false;
  if (a.every((element, index) => equalParts(type, index, element, b[index]))) return true;
  if (type[0] !== "set") return false;
  // One search tells most unequal sets apart, and is far cheaper than sorting both.
  const [first] = a;
  if (!b.some((element) => equalParts(type, 0, first, element))) return false;
  return hashList(type, a) === hashList(type, b);
}

function equalRows(type: TerraformType, a: Row, b: Row): boolean {
  for (const key in a) if (!equalParts(type, key, a[key], b[key])) return false;
  for (const key in b) if (a[key] === undefined) return false;
  return true;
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
