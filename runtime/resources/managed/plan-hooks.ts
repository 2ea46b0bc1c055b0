import type { AttributePath } from "../../diagnostics/diagnostic.js";
import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import { own } from "../../diagnostics/own-words.js";
import type { PlanInput } from "../../plan/pipeline.js";
import { assign, objectValue } from "../../plan/tree.js";
import { fieldValue } from "../../schema/elements.js";
import { fromHandler } from "../../values/conversion/from-handler.js";
import { addressablePath, formatPath, type Path, stepKey } from "../../values/paths/path.js";
import { Site } from "../../values/paths/site.js";
import { ValueError } from "../../values/value-error.js";
import type { Handler } from "../shared/declarations.js";
import { misspeltKeys } from "../shared/misspelt-keys.js";
import type { ResourceModel } from "../shared/model.js";
import type { PrivateState } from "../shared/private-state.js";
import { warnOfMisspeltKeys } from "../shared/result-warnings.js";
import type { Scope } from "../shared/scope.js";

/** The summary of an error in a plan. */
export const INVALID_PLAN = own`Provider produced an invalid plan`;

/** Calls a plan hook. One that puts the change off leaves the plan as it is, since core still wants one. */
export async function callHook(
  hook: Handler,
  context: object,
  { declaration }: ResourceModel,
  privateState: Pick<PrivateState, "get">,
  scope: Scope,
): Promise<unknown> {
  const common = {
    client: scope.clientIfAny(declaration),
    meta: scope.meta(),
    privateState,
  };
  try {
    return await scope.invoke(hook, { ...context, ...common, ...scope.deferral() });
  } catch (thrown) {
    if (scope.putsOff(thrown)) return undefined;
    throw thrown;
  }
}

/** The resource's `plan` hook as a step of the pipeline. The paths that it asks to replace for go to `requested`. */
export function pipelineHook(
  model: ResourceModel,
  privateState: PrivateState,
  scope: Scope,
  requested: Path[],
): PlanInput["hook"] {
  const {
    schema,
    declaration: { plan },
  } = model;
  if (!plan) return undefined;
  const replace = (path: AttributePath): void => {
    const resolved = scope.operation.resolve(path);
    if (resolved.length === 0)
      throw new TypeError(
        own`The plan hook asked for replacement because of ${JSON.stringify(path)}, which is not an attribute.`,
      );
    const stray = Array.isArray(path) ? path[resolved.length] : undefined;
    const holder = resolved.reduce((site, step) => site.child(stepKey(step)), Site.root(schema.type, null));
    if (stray !== undefined && holder.type.kind === "object") {
      const detail = own`The plan hook asked for replacement because of ${JSON.stringify(stray)}, which ${formatPath(resolved)} does not have. Any change in that now replaces the object. ${PROVIDER_BUG}`;
      scope.operation.report("warning", own`Provider named an attribute that does not exist`, detail, resolved);
    }
    requested.push(addressablePath(resolved));
  };
  return async (root, config, changing) => {
    const draft = (): unknown => scope.see(schema.seen.state, objectValue(root), "plan", { unknown: true });
    const prior = root.prior && scope.see(schema.seen.state, root.prior, "stored state");
    const context = {
      config: scope.see(schema.seen.draftConfig, config, "configuration", { unknown: true }),
      prior,
      planned: draft(),
      changing,
      replace,
    };
    const returned = await callHook(plan, context, model, privateState, scope);
    if (returned === undefined || returned === null) return;
    try {
      const values = fromHandler(schema.type, returned, { unknown: true });
      warnOfMisspeltKeys(misspeltKeys(schema.type, returned), scope.operation);
      const unchanged = fromHandler(schema.type, draft(), { unknown: true });
      for (const slot of root.slots) {
        if ((returned as Record<string, unknown>)[slot.field.name] !== undefined)
          assign(slot, fieldValue(values, slot.field), "the plan hook", fieldValue(unchanged, slot.field));
      }
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      scope.report(error, INVALID_PLAN, PROVIDER_BUG);
    }
  };
}
