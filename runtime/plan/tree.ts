import { type ElementKey, elementAt, elementCount, fieldValue } from "../schema/elements.js";
import type { Field } from "../schema/schema.js";
import { equalValues } from "../values/equality.js";
import { terraformType } from "../values/types/type-node.js";
import { isUnknown, Unknown } from "../values/unknown.js";
import { isList, isRow, isWhollyKnown, newRow, type Row, type Value } from "../values/value.js";

/** The unknown that says "this follows from the other changes". It is no change by itself. */
export const PENDING: Unknown = new Unknown();

/** One object of the plan, next to its configuration and its partner. */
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
  /** The provider decides the value: it is computed and null in configuration, or inside such a value. */
  readonly open: boolean;
  /** The planned value, unless `elements` hold it. */
  value: Value;
  /** The planned objects of a nested value that is configured, or whose children have modifiers. */
  elements: PlanObject[] | undefined;
  /** The value is final, whatever a later step says. */
  pinned: boolean;
  /** The rule that last gave it, or something inside it, a value; undefined if none has. */
  rule: string | undefined;
}

/**
 * The objects that make up the slot's value. An open collection that is unknown has none, since it may come to have
 * other elements; an open object is unknown as a whole until one of its attributes is known.
 */
export function liveElements({ open, value, elements, field }: Slot): PlanObject[] | undefined {
  if (!open || !elements || isList(value) || isRow(value)) return elements;
  return isUnknown(value) && field.nest?.nesting === "single" && elements[0]?.slots.some(isPromised)
    ? elements
    : undefined;
}

const isPromised = (child: Slot): boolean => !isUnknown(child.value) || liveElements(child) !== undefined;

type Leaf = (slot: Slot) => Value;

/** The object's value, with each plain slot's value chosen by `leaf`. */
export function objectValue(object: PlanObject, leaf?: Leaf): Value {
  return rowOf(object, (slot) => slotValue(slot, leaf));
}

/** The slot's value, with each plain slot's value chosen by `leaf`. */
export function slotValue(slot: Slot, leaf?: Leaf): Value {
  const elements = liveElements(slot);
  if (!elements) return leaf ? leaf(slot) : slot.value;
  return collect(slot, elements, (element) => objectValue(element, leaf));
}

/**
 * What the user asks for: the configuration, with the known values that steps have put in its place. An unknown that
 * a step planned is no wish of the user's, and neither is anything that the provider decides.
 */
export function intendedValue(object: PlanObject): Value {
  return rowOf(object, (slot) => {
    if (slot.open) return null;
    if (slot.rule === undefined) return slot.config;
    if (slot.elements) return collect(slot, slot.elements, intendedValue);
    return isWhollyKnown(slot.value) ? slot.value : slot.config;
  });
}

function rowOf(object: PlanObject, leaf: Leaf): Value {
  if (!isRow(object.config)) return object.config;
  const row = newRow();
  for (const slot of object.slots) row[slot.field.name] = leaf(slot);
  return row;
}

function collect(
  { field }: Slot,
  elements: readonly PlanObject[],
  valueOfElement: (element: PlanObject) => Value,
): Value {
  const nesting = field.nest?.nesting;
  if (nesting === "list" || nesting === "set") return elements.map(valueOfElement);
  const row = newRow();
  for (const element of elements) {
    if (element.key === undefined) return valueOfElement(element);
    row[element.key] = valueOfElement(element);
  }
  return row;
}

/**
 * Every slot below the object, in declared order. Configured children come before their parent, and the children of
 * an open slot after it, since they refine what it has kept.
 */
export function allSlots(object: PlanObject, into: Slot[] = []): Slot[] {
  for (const slot of object.slots) {
    if (slot.open) into.push(slot);
    if (slot.elements) for (const element of slot.elements) allSlots(element, into);
    if (!slot.open) into.push(slot);
  }
  return into;
}

/** Whether the slot's plan differs from its prior value in more than what is pending. */
export function slotDiffers(slot: Slot): boolean {
  const { field, prior, value } = slot;
  const elements = liveElements(slot);
  if (!elements || !field.nest) return value !== PENDING && !equalValues(terraformType(field.type), value, prior);
  if (prior === null || elements.length !== elementCount(field.nest, prior)) return true;
  return (field.nest.nesting === "list" && elements.some(hasMoved)) || elements.some(objectDiffers);
}

const hasMoved = ({ key, priorKey }: PlanObject): boolean => key !== priorKey;

/** Whether the object is new or unknown, or its plan differs from its partner in more than what is pending. */
export function objectDiffers(object: PlanObject): boolean {
  return object.prior === null || !isRow(object.config) || object.slots.some(slotDiffers);
}

/** Gives the slot a value of its own, and notes the rule that did. */
export function setValue(slot: Slot, value: Value, rule: string): void {
  slot.value = value;
  slot.rule = rule;
  if (slot.open) return;
  for (let above = slot.holder.parent; above && above.rule === undefined; above = above.holder.parent)
    above.rule = rule;
}

/**
 * Stores the value that a rule gave. `unchanged` is what an author's code would have returned had it changed nothing;
 * the parts that equal it stay exactly as they were, whatever they lost on their way through the author's types.
 */
export function assign(slot: Slot, value: Value, rule: string, unchanged?: Value): void {
  const { field, elements } = slot;
  if (slot.pinned) return;
  if (unchanged !== undefined && equalValues(terraformType(field.type), value, unchanged)) return;
  const fits = (element: PlanObject): boolean => isRow(elementAt(value, element.key)) === isRow(element.config);
  // An open value that becomes unknown keeps its elements, since their own modifiers may yet make parts of it known.
  const forgotten = slot.open && isUnknown(value);
  const sameShape =
    field.nest &&
    (isList(value) || isRow(value)) &&
    elementCount(field.nest, value) === elements?.length &&
    elements.every(fits);
  // A configured value of the same shape lives on in its elements, which get their parts of it below.
  if (slot.open || !sameShape) setValue(slot, value, rule);
  if (!sameShape && !forgotten) slot.elements = undefined;
  for (const { key, slots } of slot.elements ?? []) {
    for (const child of slots) {
      const part = (whole: Value): Value => (isUnknown(whole) ? whole : fieldValue(elementAt(whole, key), child.field));
      assign(child, part(value), rule, unchanged === undefined || forgotten ? undefined : part(unchanged));
    }
  }
}
