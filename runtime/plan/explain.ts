import { elementCount } from "../schema/elements.js";
import { formatPath } from "../values/paths/path.js";
import { showValue } from "../values/paths/show-value.js";
import type { Site } from "../values/paths/site.js";
import { isNull, isRow, isWhollyKnown } from "../values/value.js";
import type { Reason } from "./replacement/change.js";
import { reasonText } from "./replacement/warnings.js";
import { liveElements, type PlanObject, type Slot, slotDiffers, slotValue } from "./tree.js";

const origin = ({ written, field }: Slot): string =>
  field.hasDefault && isNull(written) ? "defaults: it is not configured" : "configuration";

function explainElement(element: PlanObject, parent: PlanObject, at: Site, isList: boolean): string[] {
  const { key, priorKey, prior, config } = element;
  const place = key === undefined ? at : at.child(key);
  const lines: string[] = [];
  if (!isRow(config)) lines.push(`${formatPath(place.path)}: ${showValue(place)} (configuration)`);
  else if (!prior && parent.prior)
    lines.push(`${formatPath(place.path)}: it is new, or edited and has no key (partners)`);
  else if (prior && key !== priorKey && isList)
    lines.push(`${formatPath(place.path)}: it was at position ${priorKey} (partners)`);
  return lines.concat(explainObject(element, place));
}

function explainSlot(slot: Slot, object: PlanObject, at: Site): string[] {
  if (!slotDiffers(slot) && isWhollyKnown(at.value)) return [];
  const [elements, nest, path] = [liveElements(slot), slot.field.nest, formatPath(at.path)];
  if (!elements || !nest) {
    const from = object.prior ? `${showValue(at.holding(slot.prior))} -> ` : "";
    return [`${path}: ${from}${showValue(at.holding(slotValue(slot)))} (${slot.rule ?? origin(slot)})`];
  }
  const lost = elementCount(nest, slot.prior) - elements.filter(({ prior }) => prior).length;
  const groups = elements.map((element) => explainElement(element, object, at, nest.nesting === "list"));
  // A set or a map arrives in any order, and the text must not depend on it.
  if (nest.nesting !== "list") groups.sort((a, b) => (a.join() < b.join() ? -1 : 1));
  return [
    ...(lost > 0 ? [`${path}: no element continues ${lost} of the earlier ones (partners)`] : []),
    ...groups.flat(),
  ];
}

const explainObject = (object: PlanObject, site: Site): string[] =>
  object.slots.flatMap((slot) => explainSlot(slot, object, site.child(slot.field.name)));

/** One line for each attribute that changes, becomes unknown or replaces, with the step and the rule that did it. */
export function explain(root: PlanObject, planned: Site, reasons: readonly Reason[]): string[] {
  return [...explainObject(root, planned), ...reasons.map((reason) => `${reasonText(reason)} (replacement)`)];
}
