import { AS_PLANNED, type Comparison } from "../../matching/comparison.js";
import { fieldEquivalent } from "../../matching/equivalent.js";
import { takesOn, takingOn } from "../../matching/lacking.js";
import type { Field } from "../../schema/schema.js";
import { isUnknown } from "../../values/unknown.js";
import { isEmpty, isNull, isRow, isWhollyKnown } from "../../values/value.js";
import { type Change, fieldChange, type Inquiry } from "./change.js";
import { warnOfTrigger } from "./warnings.js";

/** For a value that the provider decides: only what is known of it counts. */
export const asDecided = ({ leniency }: Comparison): Comparison => ({
  leniency,
  ignores: (field, wanted) =>
    AS_PLANNED.ignores(field, wanted) || (field.nest ? isUnknown(wanted) : !isWhollyKnown(wanted)),
});

/** The change of a field of an object, if it has one that counts for replacement. */
export function changeOf(object: Change, field: Field, inquiry: Inquiry): Change | undefined {
  // State has no earlier value of it. Its trigger has.
  if (field.writeOnly) return undefined;
  // A secret that state lacks does not keep an element from its partner, but it is a change. So nothing is excused.
  const { leniency, ignores } = inquiry.comparison;
  const comparison = inquiry.mayLack ? takingOn({ leniency, ignores }) : { leniency, ignores };
  const change = fieldChange(object, field);

  if (inquiry.mayLack && change.fate === "kept" && takesOn(field, change.prior)) {
    const leavesDefault =
      !isNull(change.prior) && !fieldEquivalent(field, change.intended.value, change.prior, comparison);
    if (leavesDefault) warnOfTrigger(change, inquiry.operation);
    return undefined;
  }
  const isObjectRemoved = object.intended.value === null;
  const isLeftToProvider = object.open || (!isObjectRemoved && comparison.ignores(field, change.intended.value));
  if (isLeftToProvider) return decidedChange(object, field, change, asDecided(comparison));
  return isConfiguredChange(field, change, comparison) ? change : undefined;
}

/** The change of a value that the provider decides, which a modifier or the plan hook has made. */
function decidedChange(object: Change, field: Field, change: Change, comparison: Comparison): Change | undefined {
  const { intended, planned, prior } = change;
  // A value that state only lacks is not one that changes.
  if (isRow(object.prior) && isNull(prior) && !field.nullable) return undefined;
  // "Known after apply" is no wish for another value.
  if (comparison.ignores(field, planned)) return undefined;
  if (fieldEquivalent(field, planned, prior, comparison)) return undefined;
  return { ...change, open: true, intended: intended.holding(planned) };
}

function isConfiguredChange(field: Field, { intended, prior, fate }: Change, comparison: Comparison): boolean {
  if (isEmpty(intended.value) && isEmpty(prior)) {
    // No blocks at all are the same whether or not their parent is there.
    if (field.block && field.nest?.nesting !== "single") return false;
    // A stored null may stand for a computed value that is empty.
    if (!field.block && field.computed && isNull(prior)) return false;
  }
  // A value that cannot be null comes and goes with its element, even if it is zero.
  const isPlainRequired = !field.nullable && !field.nest;
  if (fate !== "kept" && isPlainRequired && isNull(intended.value) !== isNull(prior)) return true;
  return !fieldEquivalent(field, intended.value, prior, comparison);
}
