import { equivalentValues, fingerprint } from "../values/equivalence/equivalent-values.js";
import { isUnknown } from "../values/unknown.js";
import { isNull, isWhollyKnown, type Value } from "../values/value.js";
import { elementsOf, fieldValue } from "./elements.js";
import type { Field } from "./schema.js";
import { inPlaceOfNull, leavesUnsaid } from "./unsaid.js";

/** Which differences between a wanted object and one that is held do not count. */
export interface Likeness {
  /** Null and empty are alike, as in an API's answers. */
  readonly lenient: boolean;
  /** Whether the field has no say, given the value that is wanted for it. */
  readonly ignores: (field: Field, wanted: Value) => boolean;
  /** Whether the held value says nothing against the wanted one. */
  readonly excuses?: (field: Field, wanted: Value, held: Value) => boolean;
}

/** Every field counts. */
export const STRICTLY: Likeness = { lenient: false, ignores: () => false };

/** A configured object against a stored one: only what the user set counts. */
export const AS_CONFIGURED: Likeness = {
  lenient: false,
  ignores: (field, wanted) => field.writeOnly || !field.configurable || (field.computed && isNull(wanted)),
};

/** A planned object against a stored one: what the provider is still to decide does not count. */
export const AS_PLANNED: Likeness = {
  lenient: false,
  ignores: (field, wanted) =>
    field.writeOnly || (field.computed && (field.nest ? isUnknown(wanted) : !isWhollyKnown(wanted))),
};

/** An earlier object against a handler's answer: all that was known counts, unless the answer passes over it. */
export const AS_ANSWERED: Likeness = {
  lenient: true,
  ignores: AS_PLANNED.ignores,
  excuses: (field, wanted, held) =>
    leavesUnsaid(field, wanted, held) ||
    (field.hasDefault && isNull(held) && equivalentValues(field.type, wanted, inPlaceOfNull(field))),
};

/** The same, for an object whose computed attributes or secrets have moved on. */
export const AS_ANSWERED_LOOSELY: Likeness = {
  ...AS_ANSWERED,
  ignores: (field) => field.withheld || field.writeOnly || field.computed,
};

/** Text that is the same for objects that are alike in these fields, under any likeness that ignores none of them. */
export function objectPrint(fields: readonly Field[], object: Value): string {
  let text = "";
  for (const field of fields) text += `${fieldPrint(field, fieldValue(object, field))};`;
  return text;
}

function fieldPrint(field: Field, value: Value): string {
  const { nest } = field;
  if (!nest) return fingerprint(field.type, field.hasDefault && isNull(value) ? inPlaceOfNull(field) : value);
  const steady = nest.fields.filter((child) => !(child.computed || child.withheld || child.writeOnly));
  if (nest.nesting === "single") return objectPrint(steady, value);
  return elementsOf(nest, value)
    .map(([, element]) => objectPrint(steady, element))
    .sort()
    .join("|");
}
