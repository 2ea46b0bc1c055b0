import type { Comparison } from "../matching/comparison.js";
import { partnerFinder } from "../matching/partners.js";
import { elementAt, fieldValue, mapElements, mapFields } from "../schema/elements.js";
import type { Field } from "../schema/schema.js";
import { isUnknown, Unknown } from "../values/unknown.js";
import { isNull, isWhollyKnown, type Row, type Value } from "../values/value.js";

/** An unknown in the plan, with the value to keep if the handler's result leaves it out. */
export class UnknownOr extends Unknown {
  readonly fallback: Value;

  constructor(fallback: Value) {
    super();
    this.fallback = fallback;
  }
}

/**
 * The plan, with an `UnknownOr` for each unknown that has a value in `known`, the saved or else the prior state. An API
 * may tell a secret only once, and a faulty result must not erase the id by which the object is found.
 */
export function withFallbacks(fields: readonly Field[], known: Value, planned: Row, comparison: Comparison): Row {
  return mapFields(fields, (field) => {
    const { nest } = field;
    const earlier = fieldValue(known, field);
    const value = fieldValue(planned, field);
    if (isNull(earlier) || isWhollyKnown(value)) return value;
    if (isUnknown(value)) return new UnknownOr(earlier);
    if (!nest) return value;
    const partner = partnerFinder(nest, value, earlier, comparison);
    return mapElements(nest, value, (element, key) =>
      withFallbacks(nest.fields, elementAt(earlier, partner(key)), element, comparison),
    );
  });
}
