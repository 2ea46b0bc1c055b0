import { equalValues, hashValue } from "./equality.js";
import { groupBy } from "./group-by.js";
import { isNumber, toBig } from "./numbers/numbers.js";
import type { Site } from "./paths/site.js";
import { childType, sameType, type TerraformType } from "./types/terraform-type.js";
import { baseOf, terraformType } from "./types/type-node.js";
import { type Refinements, Unknown } from "./unknown.js";
import { isList, isNull, isRow, isWhollyKnown, newRow, Typed, type Value } from "./value.js";

/** A place where a value breaks the promise that a plan made. */
export interface Breach {
  readonly planned: Site;
  readonly actual: Site;
}

/** Every place where `actual` is not what `planned` allows, by core's rules (its `AssertObjectCompatible`). */
export function breaches(planned: Site, actual: Site): Breach[] {
  if (fulfils(terraformType(planned.type), planned.value, actual.value)) return [];
  const parts = planned.children();
  const { kind } = baseOf(planned.type);
  const sameShape = kind !== "set" && kind !== "dynamic" && parts.length === actual.children().length;
  const inner = sameShape ? parts.flatMap((part) => breaches(part, actual.child(part.key ?? 0))) : [];
  return inner.length > 0 ? inner : [{ planned, actual }];
}

/** Whether `actual` is what `planned` allows. */
export function fulfils(type: TerraformType, planned: Value, actual: Value): boolean {
  if (planned === actual) return true;
  if (planned instanceof Unknown) {
    if (planned.type && actual instanceof Typed && !sameType(planned.type, actual.type, true)) return false;
    return actual instanceof Unknown || within(planned.refinements, actual instanceof Typed ? actual.value : actual);
  }
  if (planned instanceof Typed) {
    if (isNull(planned)) return isNull(actual);
    if (!(actual instanceof Typed && sameType(planned.type, actual.type, true))) return false;
    return fulfils(planned.type, planned.value, actual.value);
  }
  if (isWhollyKnown(planned)) return equalValues(type, planned, actual);
  if (isList(planned)) return isList(actual) && listFulfils(type, planned, actual);
  if (!isRow(planned) || !isRow(actual)) return false;
  for (const key in planned) if (!partFulfils(type, key, planned[key], actual[key])) return false;
  for (const key in actual) if (planned[key] === undefined) return false;
  return true;
}

const partFulfils = (type: TerraformType, key: string | number, planned?: Value, actual?: Value): boolean =>
  planned !== undefined && actual !== undefined && fulfils(childType(type, key) ?? "dynamic", planned, actual);

function listFulfils(type: TerraformType, planned: readonly Value[], actual: readonly Value[]): boolean {
  if (type[0] === "set")
    return actual.length <= planned.length && covers(childType(type, 0) ?? "dynamic", planned, actual);
  return planned.length === actual.length && planned.every((element, at) => partFulfils(type, at, element, actual[at]));
}

function within({ notNull, prefix, min, max, minLength, maxLength }: Refinements, value: Value): boolean {
  if (value === null) return !notNull;
  if (typeof value === "string") return value.startsWith(prefix ?? "");
  if (isNumber(value)) {
    const above = min ? toBig(value).cmp(min.value) >= (min.inclusive ? 0 : 1) : true;
    return above && (max ? toBig(value).cmp(max.value) <= (max.inclusive ? 0 : -1) : true);
  }
  if (!isList(value) && !isRow(value)) return true;
  const { length } = Object.keys(value);
  return length >= (minLength ?? 0) && length <= (maxLength ?? length);
}

/** Where a planned element is not known yet: wholly (true), nowhere (false), or in some fields of an object. */
type Mask = boolean | { readonly [name: string]: Mask };

function maskOf(type: TerraformType, value: Value): Mask {
  if (isWhollyKnown(value)) return false;
  if (type[0] !== "object" || !isRow(value)) return true;
  const mask = newRow<Mask>();
  for (const name in value) mask[name] = maskOf(childType(type, name) ?? "dynamic", value[name] ?? null);
  return mask;
}

function masked(mask: Mask, value: Value): Value {
  if (typeof mask === "boolean") return mask ? null : value;
  if (!isRow(value)) return value;
  const row = newRow();
  for (const name in value) row[name] = masked(mask[name] ?? false, value[name] ?? null);
  return row;
}

/** Whether every element on each side is compatible with one on the other. Hashing what is known keeps it linear. */
function covers(element: TerraformType, planned: readonly Value[], actual: readonly Value[]): boolean {
  const matched = new Set<Value>();
  for (const alike of groupBy(planned, (wanted) => JSON.stringify(maskOf(element, wanted))).values()) {
    const mask = maskOf(element, alike[0] ?? null);
    const hash = (value: Value): string => hashValue(element, masked(mask, value));
    const candidates = groupBy(actual, hash);
    for (const [key, group] of groupBy(alike, hash)) {
      const near = candidates.get(key) ?? [];
      if (!group.every((wanted) => near.some((value) => fulfils(element, wanted, value)))) return false;
      for (const value of near) if (group.some((wanted) => fulfils(element, wanted, value))) matched.add(value);
    }
  }
  return actual.every((value) => matched.has(value));
}
