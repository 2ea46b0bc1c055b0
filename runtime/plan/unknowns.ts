import { AS_CONFIGURED } from "../matching/comparison.js";
import { objectsEquivalent } from "../matching/equivalent.js";
import { fieldValue, mapElements, mapFields } from "../schema/elements.js";
import type { Field } from "../schema/schema.js";
import { unknown } from "../values/unknown.js";
import { isNull, isWhollyKnown, type Row, type Value } from "../values/value.js";
import { allSlots, PENDING, type PlanObject, type Slot, setValue, slotDiffers } from "./tree.js";

/** The prior value of this very element, unless the element is new or its state lacks a value that it must have. */
export function usablePrior({ field, holder, prior }: Slot): Value | undefined {
  return holder.prior && (!isNull(prior) || field.nullable) ? prior : undefined;
}

/**
 * Makes unknown what the provider may change: each computed attribute that configuration leaves null. An element
 * that is known by its key, and that is not edited, keeps its values.
 */
export function markUnknowns(object: PlanObject, keep = false): void {
  for (const slot of object.slots) {
    if (slot.open && !slot.pinned && !(keep && usablePrior(slot) !== undefined))
      setValue(slot, PENDING, "unknowns: it is computed, and the resource changes");
    const { nest } = slot.field;
    for (const element of slot.elements ?? []) {
      const untouched =
        !slot.open &&
        nest !== undefined &&
        nest.key.length > 0 &&
        objectsEquivalent(nest.fields, element.config, element.prior, AS_CONFIGURED);
      markUnknowns(element, keep || untouched);
    }
  }
}

/**
 * For a change that rests on unknowns alone, and so may come to nothing at apply: a new value that an author's step
 * planned because of that change cannot be promised yet.
 */
export function withdrawPromises(root: PlanObject): void {
  for (const slot of allSlots(root))
    if (slot.open && !slot.elements && slot.holder.prior && isWhollyKnown(slot.value) && slotDiffers(slot))
      setValue(slot, PENDING, "unknowns: the change rests on unknown values, and may come to nothing at apply");
}

/** The configuration with each computed attribute that it leaves null unknown: the plan of something with no past. */
export function withUnknowns(fields: readonly Field[], config: Row): Row {
  return mapFields(fields, (field) => {
    const { nest } = field;
    const value = fieldValue(config, field);
    if (field.computed && isNull(value)) return unknown;
    return nest ? mapElements(nest, value, (element) => withUnknowns(nest.fields, element)) : value;
  });
}
