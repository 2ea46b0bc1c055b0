import type { Operation } from "../diagnostics/operation.js";
import { formatPath } from "../values/paths/path.js";
import type { TypeNode } from "../values/types/type-node.js";
import { isNull } from "../values/value.js";
import { siteOf } from "./modify.js";
import { allSlots, type PlanObject, type Slot, setValue } from "./tree.js";

/**
 * Keeps a default from taking the place of a secret that an import could not recover. Under `ignore_changes` core sends
 * the stored null as the configuration, which cannot be told from a secret that was left unset.
 */
export function keepImportedSecrets(root: PlanObject): Slot[] {
  const unsent = allSlots(root).filter(
    ({ field, holder, open, written, prior, value }) =>
      field.withheld && field.hasDefault && !open && holder.prior && isNull(written) && isNull(prior) && !isNull(value),
  );
  for (const slot of unsent) {
    slot.elements = undefined;
    setValue(slot, null, "defaults: an imported secret is left as it is");
  }
  return unsent;
}

/** Tells the user which defaults an update leaves out. */
export function warnOfUnsent(unsent: readonly Slot[], root: TypeNode, operation: Operation): void {
  if (!unsent[0]) return;
  const { path } = siteOf(unsent[0], root);
  const detail =
    `The import could not recover ${formatPath(path)}, so this update leaves it as it is, and does not apply its ` +
    "default. To set it, write it in the configuration, outside ignore_changes.";
  operation.report("warning", "An imported secret is left as it is", detail, path);
}
