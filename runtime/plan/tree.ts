import { type ElementKey, elementAt, elementCount, elementsOf, fieldValue } from "../schema/elements.js";
import { AS_CONFIGURED } from "../schema/likeness.js";
import { partnerOf } from "../schema/pairing.js";
import type { Field, Nest } from "../schema/schema.js";
import { equalValues } from "../values/equality.js";
import { terraformType } from "../values/types/type-node.js";
import { Unknown } from "../values/unknown.js";
import { isList, isNull, isRow, newRow, type Row, type Value } from "../values/value.js";

/** The unknown that says "this follows from the other changes". It is no change by itself. */
export const PENDING: Unknown = new Unknown();

/** One object of the plan, next to its configuration and its own prior self. */
export interface PlanObject {
  readonly parent: Slot | undefined;
  readonly key: ElementKey;
  /** With defaults. An element of a collection may be unknown, and then has no slots. */
  readonly config: Value;
  /** Null if the object is new. */
  readonly prior: Row | null;
  readonly priorKey: ElementKey;
  readonly slots: Slot[];
}

/** One attribute or block of a `PlanObject`. */
export interface Slot {
  readonly field: Field;
  readonly holder: PlanObject;
  /** With defaults. */
  readonly config: Value;
  /** As the user wrote it. */
  readonly written: Value;
  readonly prior: Value;
  /** The provider decides the value: it is computed, and null in configuration. */
  readonly open: boolean;
  /** The planned value, unless `elements` hold it. */
  value: Value;
  /** The planned objects of a configured nested attribute or block. */
  elements: PlanObject[] | undefined;
  /** The value is final, whatever a later step says. */
  pinned: boolean;
}

/** One object's configuration in its three forms, which all have the same shape. */
export interface Sources {
  readonly written: Value;
  readonly config: Value;
  /** With the prior spelling of equivalent values. */
  readonly spelt: Value;
}

const narrow = ({ written, config, spelt }: Sources, pick: (value: Value) => Value): Sources => ({
  written: pick(written),
  config: pick(config),
  spelt: pick(spelt),
});

/**
 * Pairs every configured object with its own prior self, and starts its plan: configured values as they are, and
 * computed ones as they were.
 */
export function buildTree(
  fields: readonly Field[],
  sources: Sources,
  prior: Row | null,
  parent?: Slot,
  key?: ElementKey,
  priorKey?: ElementKey,
): PlanObject {
  const object: PlanObject = { parent, key, config: sources.config, prior, priorKey, slots: [] };
  if (!isRow(sources.config)) return object;
  for (const field of fields) {
    const own = narrow(sources, (value) => fieldValue(value, field));
    const before = fieldValue(prior, field);
    const open = field.computed && (!field.configurable || isNull(own.config));
    const value = field.writeOnly ? null : open ? (prior ? before : PENDING) : own.spelt;
    const slot: Slot = {
      field,
      holder: object,
      config: own.config,
      written: own.written,
      prior: before,
      open,
      value,
      elements: undefined,
      pinned: false,
    };
    if (field.nest && !open && (isList(value) || isRow(value))) slot.elements = buildElements(field.nest, own, slot);
    object.slots.push(slot);
  }
  return object;
}

function buildElements(nest: Nest, sources: Sources, slot: Slot): PlanObject[] {
  const { config } = sources;
  const partner = partnerOf(nest, config, slot.prior, AS_CONFIGURED);
  return elementsOf(nest, config).map(([key]) => {
    const priorKey = partner(key);
    const prior = elementAt(slot.prior, priorKey);
    return buildTree(
      nest.fields,
      narrow(sources, (value) => elementAt(value, key)),
      isRow(prior) ? prior : null,
      slot,
      key,
      priorKey,
    );
  });
}

/** The object's value, with each plain slot's value chosen by `leaf`. */
export function objectValue(object: PlanObject, leaf: (slot: Slot) => Value = (slot) => slot.value): Value {
  if (!isRow(object.config)) return object.config;
  const row = newRow();
  for (const slot of object.slots) row[slot.field.name] = slotValue(slot, leaf);
  return row;
}

/** The slot's value, with each plain slot's value chosen by `leaf`. */
export function slotValue(slot: Slot, leaf: (slot: Slot) => Value = (plain) => plain.value): Value {
  if (!slot.elements) return leaf(slot);
  const nesting = slot.field.nest?.nesting;
  if (nesting === "list" || nesting === "set") return slot.elements.map((element) => objectValue(element, leaf));
  const row = newRow();
  for (const element of slot.elements) {
    if (element.key === undefined) return objectValue(element, leaf);
    row[element.key] = objectValue(element, leaf);
  }
  return row;
}

/** Every slot below the object, children before their parent, in declared order. */
export function allSlots(object: PlanObject, into: Slot[] = []): Slot[] {
  for (const slot of object.slots) {
    for (const element of slot.elements ?? []) allSlots(element, into);
    into.push(slot);
  }
  return into;
}

/** Whether the slot's plan differs from its prior value in more than what is pending. */
export function slotDiffers(slot: Slot): boolean {
  const { field, elements, prior, value } = slot;
  if (!elements || !field.nest) return value !== PENDING && !equalValues(terraformType(field.type), value, prior);
  if (prior === null || elements.length !== elementCount(field.nest, prior)) return true;
  const ordered = field.nest.nesting === "list";
  return elements.some((element) => (ordered && element.key !== element.priorKey) || objectDiffers(element));
}

/** Whether the object is new or unknown, or its plan differs from its prior self in more than what is pending. */
export function objectDiffers(object: PlanObject): boolean {
  return object.prior === null || !isRow(object.config) || object.slots.some(slotDiffers);
}

/**
 * Stores a value that an author's code returned. `echo` is what would have come back had the code changed nothing;
 * the parts that equal it stay exactly as they were, whatever they lost on their way through the author's types.
 */
export function assign(slot: Slot, value: Value, echo?: Value): void {
  const { field, elements } = slot;
  if (slot.pinned || (echo !== undefined && equalValues(terraformType(field.type), value, echo))) return;
  const fits = (element: PlanObject): boolean => isRow(elementAt(value, element.key)) === isRow(element.config);
  if (
    !elements ||
    !field.nest ||
    !(isList(value) || isRow(value)) ||
    elementCount(field.nest, value) !== elements.length ||
    !elements.every(fits)
  ) {
    slot.value = value;
    slot.elements = undefined;
    return;
  }
  for (const { key, slots } of elements) {
    for (const child of slots) {
      const part = (whole: Value): Value => fieldValue(elementAt(whole, key), child.field);
      assign(child, part(value), echo === undefined ? undefined : part(echo));
    }
  }
}
