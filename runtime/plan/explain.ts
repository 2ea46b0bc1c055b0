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

function explainObject(object: PlanObject, site: Site, lines: string[]): void {
  for (const slot of object.slots) {
    const at = site.child(slot.field.name);
    const elements = liveElements(slot);
    if (!slotDiffers(slot) && isWhollyKnown(at.value)) continue;
    if (!elements || !slot.field.nest) {
      const from = object.prior ? `${showValue(at.holding(slot.prior))} -> ` : "";
      lines.push(
        `${formatPath(at.path)}: ${from}${showValue(at.holding(slotValue(slot)))} (${slot.rule ?? origin(slot)})`,
      );
      continue;
    }
    const lost = elementCount(slot.field.nest, slot.prior) - elements.filter(({ prior }) => prior).length;
    if (lost > 0) lines.push(`${formatPath(at.path)}: no element continues ${lost} of the earlier ones (partners)`);
    for (const element of elements) {
      const { key, priorKey, prior, config } = element;
      const place = key === undefined ? at : at.child(key);
      if (!isRow(config)) lines.push(`${formatPath(place.path)}: ${showValue(place)} (configuration)`);
      else if (!prior && object.prior)
        lines.push(`${formatPath(place.path)}: it is new, or edited and has no key (partners)`);
      else if (prior && key !== priorKey && slot.field.nest.nesting === "list")
        lines.push(`${formatPath(place.path)}: it was at position ${priorKey} (partners)`);
      explainObject(element, place, lines);
    }
  }
}

/** One line for each attribute that changes, becomes unknown or replaces, with the step and the rule that did it. */
export function explain(root: PlanObject, planned: Site, reasons: readonly Reason[]): string[] {
  const lines: string[] = [];
  explainObject(root, planned, lines);
  return [...lines, ...reasons.map((reason) => `${reasonText(reason)} (replacement)`)];
}
