import { fieldValue } from "../schema/elements.js";
import type { Field, Nest } from "../schema/schema.js";
import { isZero } from "../values/equivalence/leniency.js";
import type { Value } from "../values/value.js";
import { AS_ANSWERED, type Comparison } from "./comparison.js";
import { fieldEquivalent, NEW, objectsEquivalent, pairEquivalent } from "./equivalent.js";
import { Leftovers } from "./leftovers.js";
import { partnersOf } from "./partners.js";
import { isUnmoved, type Sides } from "./sides.js";

/** For an object whose computed attributes or secrets have moved on. */
const BY_SETTINGS: Comparison = {
  ...AS_ANSWERED,
  ignores: (field, wanted) => field.withheld || field.computed || AS_ANSWERED.ignores(field, wanted),
};

const neverChanges = (field: Field): boolean => !field.withheld && field.modifiers.some(({ lasts }) => lasts);

/** The same, but what never changes, such as an id, tells apart those that differ only in their secrets. */
const BY_SETTINGS_AND_IDS: Comparison = {
  ...AS_ANSWERED,
  ignores: (field, wanted) => (neverChanges(field) ? AS_ANSWERED : BY_SETTINGS).ignores(field, wanted),
};

/** Whether the key tells the elements apart in an answer too. */
function isKeyAnswered({ key }: Nest, before: readonly Value[]): boolean {
  if (key.length === 0) return false;
  if (key.some((field) => field.withheld)) return false;
  // An API may leave out a zero, which would then look like another element's null.
  const has = (field: Field, value: Value): boolean => before.some((element) => fieldValue(element, field) === value);
  return !key.some((field) => has(field, null) && (has(field, false) || has(field, 0)));
}

/** Whether an element that has drifted can still be recognised. One with nothing in common must not get its secrets. */
function hasLikeness({ fields }: Nest, earlier: Value, answered: Value): boolean {
  if (objectsEquivalent(fields, earlier, answered, BY_SETTINGS)) return true;
  return fields.some((field) => {
    const value = fieldValue(earlier, field);
    // What the API does not tell, and a zero, which many elements have, is no likeness.
    if (field.withheld || field.writeOnly || isZero(field.type, value)) return false;
    return fieldEquivalent(field, value, fieldValue(answered, field), AS_ANSWERED);
  });
}

/** For each earlier element, the position of its partner in a handler's answer, or a negative number. */
export function answerPartners(nest: Nest, before: readonly Value[], answer: readonly Value[]): readonly number[] {
  const sides: Sides = { nest, wanted: before, held: answer, comparison: AS_ANSWERED };
  if (isKeyAnswered(nest, before)) return partnersOf(sides);
  if (isUnmoved(sides)) return [...before.keys()];
  const sure = pairEquivalent(nest.fields, before, answer, AS_ANSWERED).partners;
  if (!sure.includes(NEW)) return sure;

  const leftovers = new Leftovers(sides, sure);
  leftovers.pairEquivalent(nest.fields, BY_SETTINGS_AND_IDS);
  leftovers.pairEquivalent(nest.fields, BY_SETTINGS);
  leftovers.pairByPosition(leftovers.rest());
  return leftovers.partners.map((partner, position) => {
    if (partner === sure[position]) return partner;
    return hasLikeness(nest, before[position] ?? null, answer[partner] ?? null) ? partner : NEW;
  });
}
