import { type Operation, PROVIDER_BUG } from "../diagnostics/operation.js";
import { own } from "../diagnostics/own-words.js";
import type { Comparison } from "../matching/comparison.js";
import { comparisonsFor, STRICTLY } from "../matching/comparison.js";
import { fieldEquivalent } from "../matching/equivalent.js";
import { rolesOf } from "../matching/watched.js";
import { withDefaults } from "../schema/defaults.js";
import type { Schema } from "../schema/schema.js";
import { formatPath, type Path } from "../values/paths/path.js";
import { Site } from "../values/paths/site.js";
import { isWhollyKnown, type Row, type Value } from "../values/value.js";
import { buildTree } from "./build-tree.js";
import { explain } from "./explain.js";
import { keepImportedSecrets, warnOfUnsent } from "./imported-secrets.js";
import { forgetOutdated, runModifiers } from "./modify.js";
import { withPriorValues } from "./prior-values.js";
import type { Change, Reason } from "./replacement/change.js";
import { surveyObject } from "./replacement/survey.js";
import { warnOfReasons } from "./replacement/warnings.js";
import {
  allSlots,
  intendedValue,
  objectDiffers,
  objectValue,
  type PlanObject,
  type Slot,
  slotDiffers,
  slotValue,
} from "./tree.js";
import { spellOutUnknownElements } from "./unknown-elements.js";
import { markUnknowns, withdrawPromises } from "./unknowns.js";
import { planViolations } from "./validity.js";

/** What to plan: a create if there is no prior state, else an update. */
export interface PlanInput {
  readonly schema: Schema;
  /** As the user wrote it. */
  readonly config: Row;
  readonly prior: Row | null;
  /** The provider's own configuration, for defaults. */
  readonly settings: Site | undefined;
  /** The prior state goes back to an import. */
  readonly imported: boolean;
  /** It may still lack what reading does not give: no update has stored the configuration yet. */
  readonly mayLack: boolean;
  /** Whether a plan that differs from the prior state needs anything done. A new order in an unordered list does not. */
  readonly isChange: (planned: Row) => boolean;
  readonly operation: Operation;
  /** The resource's own step. It gets the configuration with defaults, and may be run twice. */
  readonly hook?: ((root: PlanObject, config: Row, changing: boolean) => Promise<void>) | undefined;
}

/** A finished plan. `planned` is the prior state itself if nothing changes. */
export interface Plan {
  readonly planned: Row;
  readonly replace: readonly Path[];
  /** Why each attribute changes, becomes unknown or replaces. */
  readonly explain: () => string[];
}

/** Runs the plan pipeline; docs/planning.md explains its steps and their order. */
export async function planChange(input: PlanInput): Promise<Plan> {
  const { schema, config: written, prior, operation, hook } = input;
  const { fields, type } = schema;
  const config = withDefaults(fields, written, input.settings);
  operation.hide(type, config);
  const comparison = comparisonsFor(input.imported).configured;
  const kept = withPriorValues(fields, config, prior, comparison);
  const root = buildTree(fields, { written, config, kept }, prior, comparison);
  const unsent = input.imported ? keepImportedSecrets(root) : [];

  const differs = (): boolean => objectDiffers(root) && (!prior || input.isChange(objectValue(root) as Row));
  let changing = differs();
  // A change that rests on unknown values alone may come to nothing at apply.
  const isSurelyChanged = (slot: Slot): boolean => isWhollyKnown(slot.config) && slotDiffers(slot);
  const doubtful = changing && prior !== null && !root.slots.some(isSurelyChanged);
  // What the steps planned decides on replacement, even where it cannot be promised yet.
  let promised: Value | undefined;
  const modify = async (): Promise<void> => {
    if (changing) markUnknowns(root);
    const watches = await runModifiers(root, type, changing, operation);
    forgetOutdated(watches);
    if (!operation.failed) await hook?.(root, config, changing);
    if (doubtful) {
      promised = objectValue(root);
      withdrawPromises(root);
    }
    forgetOutdated(watches);
  };
  await modify();
  if (!changing && !operation.failed && differs()) {
    // A modifier made the first difference. What it planned stands, and the rest is planned as for any other change.
    for (const slot of allSlots(root)) slot.pinned = !slot.elements && slotDiffers(slot);
    changing = true;
    await modify();
  }
  if (prior && !changing) keepEquivalentAttributes(root);
  if (prior && !objectDiffers(root)) return { planned: prior, replace: [], explain: () => [] };

  const drafted = objectValue(root) as Row;
  const planned = spellOutUnknownElements(fields, drafted);
  operation.hide(type, planned);
  if (!operation.failed) checkPlan(schema, written, prior, planned, operation);
  const reasons =
    operation.failed || !prior ? [] : await judgeReplacement(input, root, promised ?? drafted, comparison);
  if (reasons.length === 0) warnOfUnsent(unsent, type, operation);
  return {
    planned,
    replace: [...new Map(reasons.map(({ change }) => [formatPath(change.reported), change.reported])).values()],
    explain: () => explain(root, Site.root(type, planned), reasons),
  };
}

/** Core accepts the prior value of an attribute as a whole, which spares a diff for a list that is only reordered. */
function keepEquivalentAttributes(object: PlanObject): void {
  for (const slot of object.slots) {
    const { field, prior } = slot;
    if (!slot.elements || prior === null || !slotDiffers(slot)) continue;
    if (field.block) {
      if (field.nest?.nesting !== "list") slot.elements.forEach(keepEquivalentAttributes);
    } else if (fieldEquivalent(field, slotValue(slot), prior, STRICTLY)) {
      slot.elements = undefined;
      slot.value = prior;
    }
  }
}

async function judgeReplacement(
  { schema, config: written, prior, mayLack, operation }: PlanInput,
  root: PlanObject,
  planned: Value,
  comparison: Comparison,
): Promise<Reason[]> {
  if (rolesOf(schema.fields).watched.length === 0) return [];
  const intended = Site.root(schema.type, intendedValue(root));
  const change: Change = { written, intended, planned, prior, open: false, fate: "kept", reported: [], cut: false };
  const reasons = await surveyObject(schema.fields, change, { comparison, mayLack, operation });
  if (!operation.failed) warnOfReasons(reasons, { comparison, mayLack, operation });
  return reasons;
}

function checkPlan(schema: Schema, config: Row, prior: Value, planned: Row, operation: Operation): void {
  for (const { planned: site, problem } of planViolations(
    schema.fields,
    config,
    prior,
    Site.root(schema.type, planned),
  )) {
    const detail = own`${formatPath(site.path)} ${problem}, but a plan modifier or the resource's plan hook changed it. ${PROVIDER_BUG}`;
    operation.error(own`Provider produced an invalid plan`, detail, site.path);
  }
}
