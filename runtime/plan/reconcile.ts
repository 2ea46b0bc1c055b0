import { type ElementKey, elementAt, fieldValue, mapElements, mapFields } from "../schema/elements.js";
import { AS_ANSWERED, AS_ANSWERED_LOOSELY } from "../schema/likeness.js";
import { match, NEW, objectsAlike, valuesAlike } from "../schema/matching.js";
import { inPlace, pairElements, pairLeftovers } from "../schema/pairing.js";
import type { Field, Nest } from "../schema/schema.js";
import { inPlaceOfNull, leavesUnsaid } from "../schema/unsaid.js";
import { distinctElements } from "../values/equality.js";
import { restoreSpelling } from "../values/equivalence/equivalent-values.js";
import type { Site } from "../values/paths/site.js";
import { childType } from "../values/types/terraform-type.js";
import { terraformType } from "../values/types/type-node.js";
import { isEmpty, isList, isNull, isRow, type Row, unknownsToNull, type Value } from "../values/value.js";
import { UnknownOr } from "./fallbacks.js";

/** For each earlier element, the position of the one that reports on it, or a negative number. */
function answerPositions(declared: Nest, before: readonly Value[], answer: readonly Value[]): number[] {
  // A key that the API withholds tells nothing.
  const nest = declared.key.some((field) => field.withheld) ? { ...declared, key: [] } : declared;
  if (nest.key.length > 0) return pairElements(nest, before, answer, AS_ANSWERED);
  const sure = inPlace(nest, before, answer, AS_ANSWERED) ?? match(nest.fields, before, answer, AS_ANSWERED).partners;
  const told = nest.fields.filter((field) => !field.withheld && !field.writeOnly);
  // An element that has drifted is still recognised, and keeps its secrets; one with nothing in common is another.
  const related = (earlier: Value, element: Value): boolean =>
    objectsAlike(nest.fields, earlier, element, AS_ANSWERED_LOOSELY) ||
    told.some(
      (field) =>
        !isEmpty(fieldValue(earlier, field)) &&
        valuesAlike(field, fieldValue(earlier, field), fieldValue(element, field), AS_ANSWERED),
    );
  return pairLeftovers(nest, before, answer, sure, [[nest.fields, AS_ANSWERED_LOOSELY]]).map((partner, position) =>
    partner === sure[position] || related(before[position] ?? null, answer[partner] ?? null) ? partner : NEW,
  );
}

/** Maps each object of an answer together with the earlier object that it reports on, or null. */
function mapPaired(
  nest: Nest,
  before: Value,
  answer: Value,
  map: (element: Row, earlier: Value, key: ElementKey) => Value,
): Value {
  if (!isList(answer) || !isList(before))
    return mapElements(nest, answer, (element, key) => map(element, elementAt(before, key), key));
  const partners = answerPositions(nest, before, answer);
  const earlier = new Map<ElementKey, Value>(partners.map((partner, position) => [partner, before[position] ?? null]));
  return mapElements(nest, answer, (element, key) => map(element, earlier.get(key) ?? null, key));
}

/**
 * A handler's answer, with every part that means the same as in `before` (the plan, the prior state or the
 * configuration) left as it was there. Attributes that are null although they must not be go to `missing`, and
 * keep what is known of them.
 */
export function reconcile(fields: readonly Field[], before: Value, answer: Site, missing: Site[]): Row {
  return mapFields(fields, (field) => {
    if (field.writeOnly) return null;
    const earlier = fieldValue(before, field);
    const site = answer.child(field.name);
    if (leavesUnsaid(field, earlier, site.value)) return earlier;
    if (earlier instanceof UnknownOr && field.withheld && isEmpty(site.value)) return earlier.fallback;
    const respelt = (value: Value): Value =>
      isNull(earlier) ? value : restoreSpelling(field.type, earlier, value, true);
    if (isNull(site.value)) {
      const value = inPlaceOfNull(field);
      // A gap that the earlier state had too is tolerated, or a half-created object could never be destroyed.
      const tolerated = field.nullable || field.withheld || (isRow(before) && isNull(earlier));
      if (value !== null || tolerated) return field.nest ? value : respelt(value);
      missing.push(site);
      return earlier instanceof UnknownOr ? earlier.fallback : unknownsToNull(earlier);
    }
    const { nest } = field;
    if (!nest) return respelt(site.value);
    const value = mapPaired(nest, earlier, site.value, (_, partner, key) =>
      reconcile(nest.fields, partner, key === undefined ? site : site.child(key), missing),
    );
    return nest.nesting === "set" && isList(value)
      ? distinctElements(childType(terraformType(field.type), 0) ?? "dynamic", value)
      : value;
  });
}
