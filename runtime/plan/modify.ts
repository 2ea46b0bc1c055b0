import type { Operation } from "../diagnostics/operation.js";
import type { Path } from "../values/paths/path.js";
import { Site } from "../values/paths/site.js";
import type { TypeNode } from "../values/types/type-node.js";
import { isUnknown } from "../values/unknown.js";
import { isNull } from "../values/value.js";
import { Inputs } from "./inputs.js";
import { allSlots, assign, liveElements, PENDING, type PlanObject, type Slot, setValue, slotValue } from "./tree.js";
import { usablePrior } from "./unknowns.js";

/** The slots that keep a prior value only while these paths do not change. */
export type Watches = Map<Slot, readonly string[]>;

/** The place of a slot, for its path. */
export function siteOf(slot: Slot, root: TypeNode): Site {
  const { holder } = slot;
  const outer = holder.parent ? siteOf(holder.parent, root) : Site.root(root, holder.config);
  return (holder.key === undefined ? outer : outer.child(holder.key)).child(slot.field.name);
}

/** A `warn` whose warnings point at `path` unless the author names another. */
export function warnAt(operation: Operation, path: () => Path): Operation["warn"] {
  return (summary, options = {}) => {
    if (options.path === undefined) operation.report("warning", summary, options.detail ?? "", path());
    else operation.warn(summary, options);
  };
}

/** Whether the slot is inside a computed value that no longer has its object. */
function isMoot({ holder: { parent } }: Slot): boolean {
  if (!parent?.open) return false;
  const mayReturn = parent.elements && parent.field.nest?.nesting === "single" && isUnknown(parent.value);
  return !(mayReturn || liveElements(parent)) || isMoot(parent);
}

/** Runs each slot's modifiers in declared order. An error stops that slot's chain. */
export async function runModifiers(
  root: PlanObject,
  type: TypeNode,
  changing: boolean,
  operation: Operation,
): Promise<Watches> {
  const watches: Watches = new Map();
  const inputs = new Inputs(false);
  for (const slot of allSlots(root)) {
    if (slot.pinned || slot.field.modifiers.length === 0 || isMoot(slot)) continue;
    const path = (): Path => siteOf(slot, type).path;
    const inputsChanged = (paths: readonly string[]): boolean => {
      const changed = paths.some((input) => inputs.changed(slot, input));
      if (!changed) watches.set(slot, [...(watches.get(slot) ?? []), ...paths]);
      return changed;
    };
    try {
      for (const modifier of slot.field.modifiers) {
        if (modifier.replace) continue;
        const answer = modifier({
          field: slot.field,
          configured: !isNull(slot.written),
          prior: usablePrior(slot),
          planned: slot.open ? slot.value : slotValue(slot),
          open: slot.open,
          creating: root.prior === null,
          changing,
          pending: PENDING,
          operation,
          warn: warnAt(operation, path),
          inputsChanged,
        });
        const change = answer instanceof Promise ? await answer : answer;
        if (change !== undefined) assign(slot, change.value, `modifier: ${modifier.description}`, change.unchanged);
      }
    } catch (thrown) {
      operation.caught(thrown, path());
    }
  }
  return watches;
}

/** Makes an open slot unknown, and all in it that no modifier of its own has planned. */
function forget(slot: Slot, rule: string): void {
  setValue(slot, PENDING, rule);
  for (const child of slot.elements?.flatMap(({ slots }) => slots) ?? [])
    if (!child.pinned && child.field.modifiers.every(({ replace }) => replace)) forget(child, rule);
}

/** Makes unknown each kept value whose input turned out to change after all, and in turn what is derived from it. */
export function forgetOutdated(watches: Watches): void {
  for (let again = true; again; ) {
    again = false;
    const inputs = new Inputs(true);
    for (const [slot, paths] of watches) {
      if (slot.pinned || slot.value !== slot.prior || !paths.some((path) => inputs.changed(slot, path))) continue;
      forget(slot, `modifier: ${paths.join(" or ")}, from which it is derived, changes`);
      again = true;
    }
  }
}
