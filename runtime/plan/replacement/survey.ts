import { AS_PLANNED, type Comparison } from "../../matching/comparison.js";
import { editedPartners } from "../../matching/edited-partners.js";
import { fieldEquivalent, NEW } from "../../matching/equivalent.js";
import { takesOn, takingOn } from "../../matching/lacking.js";
import { rolesOf } from "../../matching/watched.js";
import { type ElementKey, elementAt, elementsOf } from "../../schema/elements.js";
import type { Field, Nest } from "../../schema/schema.js";
import { isUnknown } from "../../values/unknown.js";
import { isEmpty, isList, isNull, isRow, isWhollyKnown } from "../../values/value.js";
import { type Change, elementChange, fieldChange, type Inquiry, lostElement, type Reason } from "./change.js";
import { judgeReadings } from "./readings.js";
import { askRules } from "./rules.js";
import { warnOfTrigger } from "./warnings.js";

/** For a value that the provider decides: only what is known of it counts. */
const asDecided = ({ leniency }: Comparison): Comparison => ({
  leniency,
  ignores: (field, wanted) =>
    AS_PLANNED.ignores(field, wanted) || (field.nest ? isUnknown(wanted) : !isWhollyKnown(wanted)),
});

/** The change of a field, if it has one that counts. */
function changeOf(object: Change, field: Field, inquiry: Inquiry): Change | undefined {
  // A secret that state lacks does not keep an element from its partner, but it is a change.
  const { leniency, ignores } = inquiry.comparison;
  const comparison = inquiry.mayLack ? takingOn({ leniency, ignores }) : { leniency, ignores };
  const change = fieldChange(object, field);
  const { intended, planned, prior } = change;
  const removed = object.intended.value === null;
  if (field.writeOnly) return undefined;
  if (inquiry.mayLack && change.fate === "kept" && takesOn(field, prior)) {
    if (!isNull(prior) && !fieldEquivalent(field, intended.value, prior, comparison))
      warnOfTrigger(change, inquiry.operation);
    return undefined;
  }
  if (object.open || (!removed && comparison.ignores(field, intended.value))) {
    const decided = asDecided(comparison);
    // A value that state only lacks is not one that changes.
    const lacking = isRow(object.prior) && isNull(prior) && !field.nullable;
    if (lacking || decided.ignores(field, planned) || fieldEquivalent(field, planned, prior, decided)) return undefined;
    return { ...change, open: true, intended: intended.holding(planned) };
  }
  // A value that cannot be null comes and goes with its element even if it is zero.
  const comesOrGoes =
    change.fate !== "kept" && !field.nullable && !field.nest && isNull(intended.value) !== isNull(prior);
  if (!comesOrGoes && fieldEquivalent(field, intended.value, prior, comparison)) return undefined;
  // No blocks at all are the same whether or not their parent is there, and a stored null may stand for an empty value.
  const nothing = field.block ? field.nest?.nesting !== "single" : field.computed && isNull(prior);
  if (nothing && isEmpty(intended.value) && isEmpty(prior)) return undefined;
  return change;
}

/** Every reason that the change of an object gives to replace the resource. */
export async function surveyObject(fields: readonly Field[], object: Change, inquiry: Inquiry): Promise<Reason[]> {
  const reasons: Reason[] = [];
  const { watched } = rolesOf(fields);
  for (const field of fields) {
    const change = watched.some(({ name }) => name === field.name) && changeOf(object, field, inquiry);
    if (!change) continue;
    const own = await askRules(field, change, inquiry.operation);
    if (own) reasons.push(own);
    const { nest } = field;
    if (!nest || rolesOf(nest.fields).watched.length === 0) continue;
    for (const reason of await surveyNest(field, nest, change, inquiry)) reasons.push(reason);
  }
  return reasons;
}

async function surveyNest(field: Field, nest: Nest, whole: Change, inquiry: Inquiry): Promise<Reason[]> {
  const { value } = whole.intended;
  // SDKv2 plans an update here. If the blocks then force a replacement, the CLI stops, and the next plan has it.
  if (field.zeroIsNull && isUnknown(value)) return [];
  const survey = (element: Change): Promise<Reason[]> => surveyObject(nest.fields, element, inquiry);
  if (nest.nesting === "single") {
    const fate = value === null ? "removed" : whole.prior === null ? "added" : whole.fate;
    return survey({ ...whole, fate, cut: whole.cut || !isRow(value) });
  }
  const held = isList(whole.prior) ? whole.prior : [];
  const comparison = whole.open ? asDecided(inquiry.comparison) : inquiry.comparison;
  const { partners, ambiguities } = isList(value)
    ? editedPartners({ nest, wanted: value, held, comparison })
    : { partners: elementsOf(nest, value).map(([key]) => key), ambiguities: [] };
  const undecided = new Set<ElementKey>(ambiguities.flatMap(({ wanted }) => wanted));
  const taken = new Set<ElementKey>([...partners, ...ambiguities.flatMap((group) => group.held)]);
  const pair = (key: string | number, priorKey: ElementKey): Promise<Reason[]> =>
    survey(elementChange(whole, field, key, priorKey));
  const lose = (priorKey: ElementKey): Promise<Reason[]> =>
    survey(lostElement(whole, elementAt(whole.prior, priorKey)));

  const found: Reason[][] = [];
  for (const [position, [key = 0]] of elementsOf(nest, value).entries())
    if (!undecided.has(key)) found.push(await pair(key, partners[position]));
  if (isUnknown(value)) found.push(await survey(lostElement(whole, null)));
  for (const [priorKey] of elementsOf(nest, whole.prior)) if (!taken.has(priorKey)) found.push(await lose(priorKey));
  for (const ambiguity of ambiguities) {
    // An unknown key may also turn out to be a new one, whatever the numbers on each side.
    const readings = { pair, add: (key: number) => pair(key, NEW), lose, mayBeNew: nest.key.length > 0 };
    found.push(await judgeReadings(ambiguity, whole, readings));
  }
  return found.flat();
}
