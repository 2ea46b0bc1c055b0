import { AS_CONFIGURED, AS_PLANNED, type Comparison } from "../../matching/comparison.js";
import { fieldEquivalent, NEW, objectsEquivalent } from "../../matching/equivalent.js";
import { isUnmoved, partnerFinder, partnersOf } from "../../matching/partners.js";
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
    const trigger = isRow(prior) && field.trigger !== undefined && fields.find(({ name }) => name === field.trigger);
    if (trigger && fieldEquivalent(trigger, fieldValue(planned, trigger), fieldValue(prior, trigger), AS_CONFIGURED))
      return null;
    if (AS_CONFIGURED.ignores(field, given)) return given;
    const hasTrigger = someField(field, (part) => part.trigger !== undefined);
    if (!(nest && hasTrigger) && fieldEquivalent(field, given, value, AS_CONFIGURED)) return given;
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
  return (key) =>
    sources.get(key) ??
    (nest.nesting === "list" && (partners[Number(key)] ?? 0) < 0 && isEdited(Number(key)) ? key : NEW);
}
