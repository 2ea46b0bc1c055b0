import { editedPartners } from "../../matching/edited-partners.js";
import { NEW } from "../../matching/equivalent.js";
import { mayBeMadeUp } from "../../matching/lacking.js";
import { rolesOf } from "../../matching/watched.js";
import { type ElementKey, elementAt, elementsOf } from "../../schema/elements.js";
import type { Field, Nest } from "../../schema/schema.js";
import { isUnknown } from "../../values/unknown.js";
import { isList, isRow } from "../../values/value.js";
import { type Change, elementChange, type Inquiry, lostElement, type Reason } from "./change.js";
import { asDecided, changeOf } from "./field-change.js";
import { judgeReadings } from "./readings.js";
import { askRules } from "./rules.js";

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
    const mayBeUnread = inquiry.mayLack && change.fate === "kept" && mayBeMadeUp(field, change.prior);
    for (const reason of await surveyNest(field, nest, change, inquiry))
      reasons.push(mayBeUnread ? { ...reason, emptyHolder: { field, change } } : reason);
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
