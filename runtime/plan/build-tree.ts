import type { Comparison } from "../matching/comparison.js";
import { partnerFinder } from "../matching/partners.js";
import { elementAt, elementsOf, fieldValue } from "../schema/elements.js";
import { type Field, type Nest, someField } from "../schema/schema.js";
import { isList, isNull, isRow, newRow, type Row, type Value } from "../values/value.js";
import { PENDING, type PlanObject, type Slot } from "./tree.js";

/** One object's configuration in its three forms, which all have the same shape. */
export interface Sources {
  readonly written: Value;
  readonly config: Value;
  /** With the prior value in place of each that is equivalent to it. */
  readonly kept: Value;
}

type Place = Pick<PlanObject, "parent" | "key" | "priorKey">;

const UNCONFIGURED = newRow();
const NOTHING: Sources = { written: null, config: UNCONFIGURED, kept: null };

/**
 * Pairs every configured object with its partner, and starts its plan: configured values as they are, and computed
 * ones as they were.
 */
export function buildTree(
  fields: readonly Field[],
  sources: Sources,
  prior: Row | null,
  comparison: Comparison,
  { parent, key, priorKey }: Place = { parent: undefined, key: undefined, priorKey: undefined },
): PlanObject {
  // An array that grew by `push` would take room for 17.
  const slots = new Array<Slot>(isRow(sources.config) ? fields.length : 0);
  const object: PlanObject = { parent, key, config: sources.config, prior, priorKey, slots };
  for (let at = 0; at < slots.length; at++) {
    const field = fields[at] as Field;
    const config = fieldValue(sources.config, field);
    const before = fieldValue(prior, field);
    const open = parent?.open === true || (field.computed && (!field.configurable || isNull(config)));
    const slot: Slot = {
      field,
      holder: object,
      config,
      written: fieldValue(sources.written, field),
      prior: before,
      open,
      value: field.writeOnly ? null : open ? (prior ? before : PENDING) : fieldValue(sources.kept, field),
      elements: undefined,
      pinned: false,
      rule: undefined,
    };
    if (field.nest) slot.elements = (open ? openElements : configuredElements)(field.nest, slot, comparison);
    slots[at] = slot;
  }
  return object;
}

function configuredElements(nest: Nest, parent: Slot, comparison: Comparison): PlanObject[] | undefined {
  const { written, config, value } = parent;
  if (!isList(value) && !isRow(value)) return undefined;
  const partner = partnerFinder(nest, config, parent.prior, comparison);
  return elementsOf(nest, config).map(([key]) => {
    const priorKey = partner(key);
    const prior = elementAt(parent.prior, priorKey);
    const sources = { written: elementAt(written, key), config: elementAt(config, key), kept: elementAt(value, key) };
    return buildTree(nest.fields, sources, isRow(prior) ? prior : null, comparison, { parent, key, priorKey });
  });
}

const hasStep = (field: Field): boolean =>
  someField(field, ({ modifiers }) => modifiers.some(({ replace }) => !replace));

/** The prior objects of a computed value, if their attributes have modifiers to run. */
function openElements(nest: Nest, parent: Slot, comparison: Comparison): PlanObject[] | undefined {
  if (!nest.fields.some(hasStep)) return undefined;
  const earlier = elementsOf(nest, parent.prior);
  // An object that cannot be null is sure to come.
  if (earlier.length === 0 && nest.nesting === "single" && !parent.field.nullable) earlier.push([undefined, null]);
  if (earlier.length === 0) return undefined;
  return earlier.map(([key, prior]) =>
    buildTree(nest.fields, NOTHING, isRow(prior) ? prior : null, comparison, { parent, key, priorKey: key }),
  );
}
