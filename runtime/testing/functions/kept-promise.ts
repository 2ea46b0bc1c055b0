import { compare } from "../../validators/comparisons.js";
import { equalValues } from "../../values/equality.js";
import { isNumber } from "../../values/numbers/numbers.js";
import { childType, sameType, type TerraformType } from "../../values/types/terraform-type.js";
import { type NumberBound, Unknown } from "../../values/unknown.js";
import { isList, isNull, isRow, isWhollyKnown, Typed, type Value } from "../../values/value.js";

function fits({ refinements, type }: Unknown, final: Value): boolean {
  const { notNull, prefix = "", min, max, minLength = 0, maxLength = Infinity } = refinements;
  if (isNull(final)) return !notNull;
  if (final instanceof Typed && type !== undefined && !sameType(type, final.type)) return false;
  const value = final instanceof Typed ? final.value : final;
  if (typeof value === "string") return value.startsWith(prefix);
  if (isNumber(value)) {
    const within = (bound: NumberBound | undefined, side: number): boolean => {
      const order = bound ? side * compare(value, bound.value) : 1;
      return order > 0 || (order === 0 && bound?.inclusive === true);
    };
    return within(min, 1) && within(max, -1);
  }
  if (!isList(value) && !isRow(value)) return true;
  const { length } = Object.keys(value);
  return minLength <= length && length <= maxLength;
}

/** Whether the final value is one that the earlier one, with its known parts and refinements, allowed. */
export function keepsPromise(type: TerraformType, early: Value, final: Value): boolean {
  if (early instanceof Unknown) return fits(early, final);
  if (isWhollyKnown(early)) return equalValues(type, early, final);
  if (early instanceof Typed) return final instanceof Typed && keepsPromise(early.type, early.value, final.value);
  const part = (key: string | number, before: Value, after: Value | undefined): boolean =>
    after !== undefined && keepsPromise(childType(type, key) ?? "dynamic", before, after);
  if (isList(early)) {
    if (!isList(final)) return false;
    if (type[0] !== "set") return early.length === final.length && early.every((item, at) => part(at, item, final[at]));
    // Elements that were unknown may have turned out equal.
    return (
      final.length <= early.length &&
      early.every((before) => final.some((after) => part(0, before, after))) &&
      final.every((after) => early.some((before) => part(0, before, after)))
    );
  }
  if (!isRow(early) || !isRow(final)) return false;
  const entries = Object.entries(early);
  return entries.length === Object.keys(final).length && entries.every(([key, item]) => part(key, item, final[key]));
}
