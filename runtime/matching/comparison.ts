import type { Field } from "../schema/schema.js";
import type { Leniency } from "../values/equivalence/leniency.js";
import { isUnknown } from "../values/unknown.js";
import { isNull, isWhollyKnown, type Value } from "../values/value.js";
import { isLeftOut, isMasked, standsFor } from "./left-out.js";

/** Which differences between a wanted object and one that is held do not count. */
export interface Comparison {
  /** What is equivalent to null, given the value that is wanted. */
  readonly leniency: (wanted: Value) => Leniency;
  /** Whether the field has no say, given the value that is wanted for it. */
  readonly ignores: (field: Field, wanted: Value) => boolean;
  /** Whether the held value only lacks what is wanted, as it may lack a secret. */
  readonly excuses?: (field: Field, wanted: Value, held: Value) => boolean;
  /** What a null in a held object stands for. */
  readonly standsFor?: (field: Field) => Value;
}

/** Every field counts. */
export const STRICTLY: Comparison = { leniency: () => "none", ignores: () => false };

/** A configured object against a stored one: only what the user set counts. */
export const AS_CONFIGURED: Comparison = {
  ...STRICTLY,
  ignores: (field, wanted) => field.writeOnly || !field.configurable || (field.computed && isNull(wanted)),
};

/** A planned object against a stored one: what the provider is still to decide does not count. */
export const AS_PLANNED: Comparison = {
  ...STRICTLY,
  ignores: (field, wanted) =>
    field.writeOnly || (field.computed && (field.nest ? isUnknown(wanted) : !isWhollyKnown(wanted))),
};

/** An earlier object against a handler's answer: all that was known counts, unless the answer leaves it out. */
export const AS_ANSWERED: Comparison = {
  // An API may leave a zero out, but one that it reports for what was null is news.
  leniency: (wanted) => (wanted === null ? "empty" : "zero"),
  ignores: (field, wanted) => AS_PLANNED.ignores(field, wanted) || Boolean(field.options.ignoreAdded),
  excuses: (field, wanted, held) => isLeftOut(field, wanted, held) || isMasked(field, wanted, held),
  standsFor,
};

/** The comparison, but with every zero equivalent to null. */
export const leniently = (comparison: Comparison): Comparison => ({ ...comparison, leniency: () => "zero" });

/** Whether even a wanted null is equivalent to a zero. */
export const isLenient = (comparison: Comparison): boolean => comparison.leniency(null) === "zero";

/** The two comparisons with one object's stored state. */
export interface Comparisons {
  readonly configured: Comparison;
  readonly planned: Comparison;
}

const CREATED: Comparisons = { configured: AS_CONFIGURED, planned: AS_PLANNED };

const lacksWithheld: Comparison["excuses"] = (field, _, held) => (field.withheld || field.takesOn) && isNull(held);

const IMPORTED: Comparisons = {
  configured: { ...leniently(AS_CONFIGURED), excuses: lacksWithheld },
  planned: { ...leniently(AS_PLANNED), excuses: lacksWithheld },
};

/** An import cannot tell whether a zero was written out or left unset, nor what a withheld secret is. */
export const comparisonsFor = (imported: boolean): Comparisons => (imported ? IMPORTED : CREATED);
