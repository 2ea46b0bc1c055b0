import { AS_CONFIGURED, AS_PLANNED, type Comparison } from "../../matching/comparison.js";
import { fieldEquivalent, NEW, objectsEquivalent } from "../../matching/equivalent.js";
import { partnerFinder, partnersOf } from "../../matching/partners.js";
import { isUnmoved } from "../../matching/sides.js";
import type { ElementKey } from "../../schema/elements.js";
import { elementAt, fieldValue, mapElements, mapFields } from "../../schema/elements.js";
import type { Field, Nest } from "../../schema/schema.js";
import { someField } from "../../schema/schema.js";
import type { Row, Value } from "../../values/value.js";
import { isList, isRow, unknownsToNull } from "../../values/value.js";

/** One object in three forms. */
export interface Versions {
  /** As core sends it at apply: with all that `ignore_changes` has set aside. */
  readonly config: Value;
  readonly planned: Row;
  readonly prior: Value;
}

/**
 * The configuration as `update` gets it. Where it is not what was planned, `ignore_changes` has overruled it, and the
 * plan stands in. A write-only value is often new in every run, so one with a trigger is null unless that has changed.
 */
export function updateConfig(
  fields: readonly Field[],
  { config, planned, prior }: Versions,
  comparison: Comparison,
): Row {
  return mapFields(fields, (field) => {
    const { nest } = field;
    const [given, value] = [fieldValue(config, field), fieldValue(planned, field)];
    if (hasUnchangedTrigger(field, fields, planned, prior)) return null;
    // The plan has no say on a write-only value, or on one that is left to the provider.
    if (AS_CONFIGURED.ignores(field, given)) return given;
    // Even what is as planned must be gone through, if a trigger inside it may hold a value back.
    const holdsTrigger = nest !== undefined && someField(field, (part) => part.trigger !== undefined);
    if (!holdsTrigger && fieldEquivalent(field, given, value, AS_CONFIGURED)) return given;
    if (!nest) return unknownsToNull(value);
    const before = fieldValue(prior, field);
    const partner = partnerFinder(nest, value, before, comparison);
    const source = sourceFinder(nest, given, value, (key) => elementAt(before, partner(key)));
    return mapElements(nest, value, (element, key) => {
      const versions = {
        config: elementAt(given, source(key)),
        planned: element,
        prior: elementAt(before, partner(key)),
      };
      return updateConfig(nest.fields, versions, comparison);
    });
  });
}

function hasUnchangedTrigger(field: Field, siblings: readonly Field[], planned: Row, prior: Value): boolean {
  // A new element needs its write-only values.
  if (field.trigger === undefined || !isRow(prior)) return false;
  const trigger = siblings.find(({ name }) => name === field.trigger) as Field;
  return fieldEquivalent(trigger, fieldValue(planned, trigger), fieldValue(prior, trigger), AS_CONFIGURED);
}

/** Tells where in the configuration a planned element comes from, if anywhere. */
function sourceFinder(
  nest: Nest,
  given: Value,
  planned: Value,
  priorOf: (key: number) => Value,
): (key: ElementKey) => ElementKey {
  if (!isList(planned)) return (key) => key;
  const sides = { nest, wanted: isList(given) ? given : [], held: planned, comparison: AS_CONFIGURED };
  if (isUnmoved(sides)) return (key) => key;
  const partners = partnersOf(sides);
  const sources = new Map<ElementKey, number>(partners.map((partner, position) => [partner, position]));
  // An element that the plan edits is not ignored as a whole, so it comes from its own position.
  const isEdited = (key: number): boolean =>
    !objectsEquivalent(nest.fields, planned[key] ?? null, priorOf(key), AS_PLANNED);
  const isUnclaimed = (key: number): boolean => nest.nesting === "list" && (partners[key] ?? 0) < 0;
  return (key) => sources.get(key) ?? (isUnclaimed(Number(key)) && isEdited(Number(key)) ? key : NEW);
}
