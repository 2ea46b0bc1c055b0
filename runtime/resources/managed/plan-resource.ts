import type { AttributePath } from "../../diagnostics/diagnostic.js";
import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import { type PlanInput, planChange } from "../../plan/pipeline.js";
import { assign, objectValue } from "../../plan/tree.js";
import { elementAt, fieldValue, mapFields } from "../../schema/elements.js";
import { STRICTLY } from "../../schema/likeness.js";
import { objectsAlike } from "../../schema/matching.js";
import { fromHandler } from "../../values/conversion/from-handler.js";
import { equalValues } from "../../values/equality.js";
import { addressablePath, type Path, stepKey } from "../../values/paths/path.js";
import { Site } from "../../values/paths/site.js";
import { terraformType } from "../../values/types/type-node.js";
import { isWhollyKnown, type Row } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";
import type { PlanAnswer, PlanCall } from "../shared/calls.js";
import type { Handler } from "../shared/declarations.js";
import type { ResourceModel } from "../shared/model.js";
import { PrivateStore } from "../shared/private-state.js";
import type { Scope } from "../shared/scope.js";
import { withTimeouts } from "../shared/timeouts.js";

const INVALID = "Provider produced an invalid plan";

/** Calls a plan hook. One that puts the change off leaves the plan as it is, since core still wants one. */
async function callHook(
  hook: Handler,
  context: object,
  { declaration }: ResourceModel,
  { prior }: PlanCall,
  scope: Scope,
): Promise<unknown> {
  const store = new PrivateStore(prior.state ? prior.privateData : new Uint8Array());
  const common = {
    client: scope.clientIfAny(declaration),
    meta: scope.meta(),
    privateState: { get: (key: string) => store.get(key) },
  };
  try {
    return await scope.invoke(hook, { ...context, ...common, ...scope.deferral() });
  } catch (thrown) {
    if (scope.putsOff(thrown)) return undefined;
    throw thrown;
  }
}

function pipelineHook(model: ResourceModel, call: PlanCall, scope: Scope, requested: Path[]): PlanInput["hook"] {
  const {
    schema,
    declaration: { plan },
  } = model;
  if (!plan) return undefined;
  const replace = (path: AttributePath): void => {
    const resolved = scope.operation.resolve(path);
    if (resolved.length === 0)
      throw new TypeError(
        `The plan hook asked for replacement because of ${JSON.stringify(path)}, which is not an attribute.`,
      );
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
    const returned = await callHook(plan, context, model, call, scope);
    if (returned === undefined || returned === null) return;
    try {
      const values = fromHandler(schema.type, returned, { unknown: true });
      const echo = fromHandler(schema.type, draft(), { unknown: true });
      for (const slot of root.slots) {
        if ((returned as Record<string, unknown>)[slot.field.name] !== undefined)
          assign(slot, fieldValue(values, slot.field), fieldValue(echo, slot.field));
      }
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      scope.report(error, INVALID, PROVIDER_BUG);
    }
  };
}

/** Whether core will keep the path: it drops one whose value stays, and refuses one that leads nowhere. */
function changesAt({ schema }: ResourceModel, prior: Row, planned: Row, path: Path): boolean {
  const site = path.reduce((parent, step) => parent.child(stepKey(step)), Site.root(schema.type, planned));
  const before = path.reduce((value: Site["value"], step) => elementAt(value, stepKey(step)), prior);
  return !equalValues(terraformType(site.type), site.value, before);
}

/** Whether an update would have anything to do. A new spelling or a new timeout needs no handler. */
export function needsHandler({ schema }: ResourceModel, prior: Row, planned: Row): boolean {
  return !isWhollyKnown(planned) || !objectsAlike(schema.fields, planned, prior, STRICTLY);
}

/** Plans a create, an update, a replacement or a destroy. */
export async function planResource(
  model: ResourceModel,
  call: PlanCall,
  scope: Scope,
): Promise<Omit<PlanAnswer, "diagnostics">> {
  const { schema, declaration } = model;
  const { prior, config } = call;
  const { operation } = scope;
  if (scope.awaitsClient(declaration) && scope.canDefer) scope.deferred = "provider_config_unknown";
  // The private data is echoed even with no prior state: in a replacement, it is this plan's that reaches the delete.
  const answer = (state: Row | null, replace: readonly Path[] = []): Omit<PlanAnswer, "diagnostics"> => ({
    instance: { state, privateData: prior.privateData, identity: state && prior.state ? prior.identity : null },
    replace,
  });
  if (config === null) {
    const { planDestroy } = declaration;
    const { state } = prior;
    if (planDestroy && state)
      await scope.attempt(() =>
        callHook(planDestroy, { state: scope.see(schema.seen.state, state, "stored state") }, model, call, scope),
      );
    return answer(null);
  }
  const plan = await scope.attempt(async () => {
    const before = prior.state && mapFields(schema.fields, (field) => fieldValue(prior.state, field));
    const requested: Path[] = [];
    const { planned, replace } = await planChange({
      schema,
      config,
      prior: before,
      operation,
      hook: pipelineHook(model, call, scope, requested),
    });
    const paths = [...replace, ...requested.filter((path) => before && changesAt(model, before, planned, path))];
    if (
      before &&
      !declaration.update &&
      paths.length === 0 &&
      !operation.failed &&
      needsHandler(model, before, planned)
    ) {
      operation.error(
        INVALID,
        `The plan changes ${model.typeName} without replacing it, but it has no update handler. ${PROVIDER_BUG}`,
      );
    }
    return answer(withTimeouts(declaration.timeouts, planned, config), paths);
  });
  return plan ?? answer(prior.state);
}
