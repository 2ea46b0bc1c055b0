import { type Operation, PROVIDER_BUG } from "../diagnostics/operation.js";
import { withDefaults } from "../schema/defaults.js";
import type { Schema } from "../schema/schema.js";
import { formatPath, type Path } from "../values/paths/path.js";
import { Site } from "../values/paths/site.js";
import { isWhollyKnown, type Row, type Value } from "../values/value.js";
import { runModifiers, settleWatches } from "./modify.js";
import { replacePaths } from "./replacement.js";
import { withPriorSpelling } from "./spelling.js";
import { allSlots, buildTree, objectDiffers, objectValue, type PlanObject, slotDiffers } from "./tree.js";
import { markUnknowns, withdrawPromises } from "./unknowns.js";
import { planViolations } from "./validity.js";

/** What to plan: a create if there is no prior state, else an update. */
export interface PlanInput {
  readonly schema: Schema;
  /** As the user wrote it. */
  readonly config: Row;
  readonly prior: Row | null;
  readonly operation: Operation;
  /** The resource's own step. It gets the configuration with defaults, and may be run twice. */
  readonly hook?: ((root: PlanObject, config: Row, changing: boolean) => Promise<void>) | undefined;
}

/** A finished plan. `planned` is the prior state itself if nothing changes. */
export interface Plan {
  readonly planned: Row;
  readonly replace: readonly Path[];
}

/** Runs the plan pipeline; docs/planning.md explains its steps and their order. */
export async function planChange({ schema, config: written, prior, operation, hook }: PlanInput): Promise<Plan> {
  const config = withDefaults(schema.fields, written);
  operation.hide(schema.type, config);
  const root = buildTree(
    schema.fields,
    { written, config, spelt: withPriorSpelling(schema.fields, config, prior) },
    prior,
  );

  const changing = objectDiffers(root);
  const doubtful =
    changing && prior !== null && !root.slots.some((slot) => isWhollyKnown(slot.config) && slotDiffers(slot));
  const modify = async (changing: boolean): Promise<void> => {
    if (changing) markUnknowns(root);
    const watches = await runModifiers(root, schema.type, changing, operation);
    settleWatches(watches);
    if (!operation.failed) await hook?.(root, config, changing);
    if (doubtful) withdrawPromises(root);
    settleWatches(watches);
  };
  await modify(changing);
  if (!changing && !operation.failed && objectDiffers(root)) {
    // A modifier made the first difference. What it planned stands, and the rest is planned as for any other change.
    for (const slot of allSlots(root)) slot.pinned = !slot.elements && slotDiffers(slot);
    await modify(true);
  }
  if (prior && !objectDiffers(root)) return { planned: prior, replace: [] };

  const planned = objectValue(root) as Row;
  operation.hide(schema.type, planned);
  if (!operation.failed) checkPlan(schema, written, prior, planned, operation);
  return { planned, replace: operation.failed ? [] : await replacePaths(schema, root, written, planned, operation) };
}

function checkPlan(schema: Schema, config: Row, prior: Value, planned: Row, operation: Operation): void {
  for (const { planned: site, problem } of planViolations(
    schema.fields,
    config,
    prior,
    Site.root(schema.type, planned),
  )) {
    const detail = `${formatPath(site.path)} ${problem}, but a plan modifier or the resource's plan hook changed it. ${PROVIDER_BUG}`;
    operation.error("Provider produced an invalid plan", detail, site.path);
  }
}
