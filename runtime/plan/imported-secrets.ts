import type { Operation } from "../diagnostics/operation.js";
import { own } from "../diagnostics/own-words.js";
import { UNDECIDED } from "../matching/partners.js";
import { formatPath } from "../values/paths/path.js";
import type { TypeNode } from "../values/types/type-node.js";
import { unknown } from "../values/unknown.js";
import { isNull, type Value } from "../values/value.js";
import { siteOf } from "./modify.js";
import { allSlots, type PlanObject, type Slot, setValue } from "./tree.js";

const isUndecided = ({ priorKey, parent }: PlanObject): boolean =>
  priorKey === UNDECIDED || (parent !== undefined && isUndecided(parent.holder));

/**
 * Keeps a default from taking the place of a secret that an import could not recover. Under `ignore_changes` core sends
 * the stored null as the configuration, which cannot be told from a secret that was left unset.
 */
export function keepImportedSecrets(root: PlanObject): Slot[] {
  const defaulted = allSlots(root).filter(
    ({ field, open, written, prior, value }) =>
      field.withheld &&
      !field.takesOn &&
      field.hasDefault &&
      !open &&
      isNull(written) &&
      isNull(prior) &&
      !isNull(value),
  );
  const unsent = defaulted.filter(({ holder }) => holder.prior);
  const give = (slot: Slot, value: Value, rule: string): void => {
    slot.elements = undefined;
    setValue(slot, value, rule);
  };
  for (const slot of unsent) give(slot, null, "defaults: an imported secret is left as it is");
  for (const slot of defaulted.filter(({ holder }) => isUndecided(holder)))
    give(slot, unknown, "defaults: its element may turn out to be an imported one");
  return unsent;
}

/** Tells the user which defaults an update leaves out. */
export function warnOfUnsent(unsent: readonly Slot[], root: TypeNode, operation: Operation): void {
  if (!unsent[0]) return;
  const { path } = siteOf(unsent[0], root);
  const detail =
    own`The import could not recover ${formatPath(path)}, so this update leaves it as it is, and does not apply its ` +
    "default. To set it, write it in the configuration, outside ignore_changes.";
  operation.report("warning", own`An imported secret is left as it is`, detail, path);
}
