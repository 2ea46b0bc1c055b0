import { staticDefault, withDefaults } from "../schema/defaults.js";
import { emptyCollection, fieldValue, mapElements } from "../schema/elements.js";
import type { Field } from "../schema/schema.js";
import { equivalentValues } from "../values/equivalence/equivalent-values.js";
import { countsAsNull, isZero, zeroOf } from "../values/equivalence/leniency.js";
import { Site } from "../values/paths/site.js";
import { isNull, isRow, isWhollyKnown, type Value } from "../values/value.js";
import { unmask } from "./masks.js";

/** The static default, with the defaults inside it; null if there is none. */
export function defaultValue(field: Field): Value {
  const { nest } = field;
  const value = field.hasDefault ? staticDefault(field) : null;
  return nest ? mapElements(nest, value, (element) => withDefaults(nest.fields, element)) : value;
}

/** What a null in an answer stands for: the static default, or the empty collection where null is not allowed. */
export function standsFor(field: Field): Value {
  // The default of a secret says nothing of what an imported object has.
  if (field.withheld) return null;
  if (field.options.absent === "zero") return zeroOf(field.type) ?? null;
  return defaultValue(field) ?? (field.nullable ? null : (emptyCollection(field) ?? null));
}

/** Whether the value is empty, or an object of parts that are empty or that `unreported` accepts. */
function isBlank(field: Field, value: Value, unreported?: (field: Field, value: Value) => boolean): boolean {
  const { nest } = field;
  if (unreported?.(field, value)) return true;
  // One of several shapes says which it is by being there, however blank its parts.
  const hasPartsToJudge = nest?.nesting === "single" && isRow(value) && !field.type.isShape;
  if (hasPartsToJudge) return nest.fields.every((child) => isBlank(child, fieldValue(value, child), unreported));
  return isNull(value) || countsAsNull(field.type, value, "empty");
}

/** Whether an API that leaves the value out still has it: it is a secret, or a zero that no default stands in for. */
function goesUnreported(field: Field, value: Value): boolean {
  if (field.withheld) return true;
  // A nested object is judged part by part.
  if (field.nest) return false;
  return isZero(field.type, value) && isZero(field.type, standsFor(field));
}

/** Whether an answer only leaves out what was there before: a secret, a zero, or one kind of nothing for another. */
export function isLeftOut(field: Field, before: Value, answer: Value): boolean {
  // Where a value was still to come, whatever the answer has is that value.
  if (!isWhollyKnown(before)) return false;
  // To SDKv2 all zeros are one.
  if (field.zeroIsNull && isZero(field.type, before) && isZero(field.type, answer)) return true;
  if (!isBlank(field, answer)) return false;
  // A null that is not allowed gives way to the empty value, unless handlers get that in its place anyway.
  if (isNull(before) && !field.nullable) return field.withheld;
  return isBlank(field, before, goesUnreported);
}

/** Whether an answer differs from what was there before only in the secrets that it masks. */
export function isMasked(field: Field, before: Value, answer: Value): boolean {
  if (!field.sensitive || field.nest || field.masked === false || !isWhollyKnown(before)) return false;
  const { value, restored, unrestored, plain } = unmask(Site.root(field.type, answer), before);
  if (restored === 0) return unrestored > 0 && plain === 0;
  return equivalentValues(field.type, before, value, "zero");
}
