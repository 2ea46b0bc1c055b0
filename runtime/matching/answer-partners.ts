import { fieldValue } from "../schema/elements.js";
import type { Field, Nest } from "../schema/schema.js";
import { isZero } from "../values/equivalence/leniency.js";
import type { Value } from "../values/value.js";
import { AS_ANSWERED, type Comparison } from "./comparison.js";
import { fieldEquivalent, NEW, objectsEquivalent, pairEquivalent } from "./equivalent.js";
import { Leftovers } from "./leftovers.js";
import { isUnmoved, partnersOf, type Sides } from "./partners.js";

/** For an object whose computed attributes or secrets have moved on. */
const BY_SETTINGS: Comparison = {
  ...AS_ANSWERED,
  ignores: (field, wanted) => field.withheld || field.computed || AS_ANSWERED.ignores(field, wanted),
};

/** The same, but what never changes, such as an id, tells apart those that differ only in their secrets. */
const BY_LASTING: Comparison = {
  ...AS_ANSWERED,
  ignores: (field, wanted) =>
    (!field.withheld && field.modifiers.some(({ lasts }) => lasts) ? AS_ANSWERED : BY_SETTINGS).ignores(field, wanted),
};

/** For each earlier element, the position of its partner in a handler's answer, or a negative number. */
export function answerPartners(declared: Nest, before: readonly Value[], answer: readonly Value[]): readonly number[] {
  // A key tells nothing if the API withholds it, or may leave out a zero that only differs from another key's null.
  const has = (field: Field, value: Value): boolean => before.some((element) => fieldValue(element, field) === value);
  const isMute = (field: Field): boolean =>
    field.withheld || (has(field, null) && (has(field, false) || has(field, 0)));
  const nest = declared.key.some(isMute) ? { ...declared, key: [] } : declared;
  const sides: Sides = { nest, wanted: before, held: answer, comparison: AS_ANSWERED };
  if (nest.key.length > 0) return partnersOf(sides);
  if (isUnmoved(sides)) return [...before.keys()];
  const sure = pairEquivalent(nest.fields, before, answer, AS_ANSWERED).partners;
  if (!sure.includes(NEW)) return sure;
  const left = new Leftovers(sides, sure);
  left.pairEquivalent(nest.fields, BY_LASTING);
  left.pairEquivalent(nest.fields, BY_SETTINGS);
  left.pairByPosition(left.rest());
  // An element that has drifted is still recognised, and keeps its secrets; one with nothing in common is another.
  const told = nest.fields.filter((field) => !field.withheld && !field.writeOnly);
  const related = (earlier: Value, element: Value): boolean =>
    objectsEquivalent(nest.fields, earlier, element, BY_SETTINGS) ||
    told.some((field) => {
      const value = fieldValue(earlier, field);
      return !isZero(field.type, value) && fieldEquivalent(field, value, fieldValue(element, field), AS_ANSWERED);
    });
  return left.partners.map((partner, position) =>
    partner === sure[position] || related(before[position] ?? null, answer[partner] ?? null) ? partner : NEW,
  );
}
