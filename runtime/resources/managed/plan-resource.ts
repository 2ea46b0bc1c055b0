import { isLogWanted, log } from "../../diagnostics/log.js";
import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import { own } from "../../diagnostics/own-words.js";
import { redact } from "../../diagnostics/redaction.js";
import { leniently, STRICTLY } from "../../matching/comparison.js";
import { objectsEquivalent } from "../../matching/equivalent.js";
import { takingOn } from "../../matching/lacking.js";
import { planChange } from "../../plan/pipeline.js";
import { elementAt } from "../../schema/elements.js";
import type { Field } from "../../schema/schema.js";
import { someField } from "../../schema/schema.js";
import { formatPath, type Path } from "../../values/paths/path.js";
import { unknown } from "../../values/unknown.js";
import { isWhollyKnown, type Row, withEntries } from "../../values/value.js";
import type { PlanAnswer, PlanCall } from "../shared/calls.js";
import { ABSENT } from "../shared/calls.js";
import type { ResourceModel } from "../shared/model.js";
import { ownPart, servedValue } from "../shared/model.js";
import { PrivateStore } from "../shared/private-state.js";
import type { Scope } from "../shared/scope.js";
import { asSdkReads } from "../shared/sdkv2.js";
import { askedReplacements } from "./asked-replacements.js";
import { deferralIn } from "./deferred-import.js";
import { type Origin, originOf } from "./origin.js";
import { callHook, INVALID_PLAN, pipelineHook } from "./plan-hooks.js";
import { PlannedPrivate } from "./planned-private.js";

/**
 * Whether an update would have anything to do. An equivalent value or a new timeout needs no handler. Nor, where there
 * is none to call, does a zero that an import took for null. Nor does what an imported object takes on.
 */
export function needsHandler(
  { schema, declaration }: ResourceModel,
  prior: Row,
  planned: Row,
  origin: Origin,
): boolean {
  const comparison = origin !== "created" && !declaration.update ? leniently(STRICTLY) : STRICTLY;
  if (origin === "imported") return !objectsEquivalent(schema.fields, planned, prior, takingOn(comparison));
  return !isWhollyKnown(planned) || !objectsEquivalent(schema.fields, planned, prior, comparison);
}

const isUnorderedNest = ({ nest }: Field): boolean => nest?.nesting === "list" && !nest.ordered;

type Planned = Omit<PlanAnswer, "diagnostics">;

/** Plans a create, an update, a replacement or a destroy. */
export async function planResource(model: ResourceModel, call: PlanCall, scope: Scope): Promise<Planned> {
  const { schema, declaration } = model;
  const { prior, config } = call;
  const importDeferred = deferralIn(prior);
  if (importDeferred) {
    const planned = await planResource(model, { ...call, prior: ABSENT }, scope);
    scope.deferred = importDeferred;
    return { ...planned, instance: { ...planned.instance, identity: prior.identity } };
  }
  if (scope.awaitsClient(declaration) && scope.canDefer) scope.deferred = scope.reasonToWait;
  // The private data is echoed even with no prior state: in a replacement, it is this plan's that reaches the delete.
  const unchanged = { instance: { ...prior, identity: prior.state && prior.identity }, replace: [] };
  if (config !== null) return (await scope.attempt(() => planWrite(model, call, config, scope))) ?? unchanged;
  const { planDestroy } = declaration;
  const { state } = prior;
  if (planDestroy && state) {
    const store = new PrivateStore(prior.privateData);
    await scope.attempt(() => {
      const context = { state: scope.see(schema.seen.state, state, "stored state") };
      return callHook(planDestroy, context, model, { get: (key) => store.get(key) }, scope);
    });
  }
  return { instance: { ...ABSENT, privateData: prior.privateData }, replace: [] };
}

async function planWrite(model: ResourceModel, call: PlanCall, config: Row, scope: Scope): Promise<Planned> {
  const { schema, declaration, typeName } = model;
  const { prior } = call;
  const { operation } = scope;
  const before = prior.state && ownPart(model, prior.state);
  const origin = before ? originOf(new PrivateStore(prior.privateData)) : "created";
  const imported = origin !== "created";
  const privateState = new PlannedPrivate(before ? prior.privateData : new Uint8Array(), call.plannedPrivate);
  const mayBeFormal =
    origin === "imported" ||
    (imported && !declaration.update) ||
    schema.fields.some((field) => someField(field, isUnorderedNest));
  const requested: Path[] = [];
  const { planned, replace, explain } = await planChange({
    schema,
    config: declaration.portedFrom
      ? asSdkReads(schema.fields, ownPart(model, config), !before)
      : ownPart(model, config),
    prior: before,
    settings: scope.settings,
    imported,
    mayLack: origin === "imported",
    isChange: (draft) => !mayBeFormal || !before || needsHandler(model, before, draft, origin),
    operation,
    hook: pipelineHook(model, privateState, scope, requested),
  });
  const asked = before ? askedReplacements(requested, { schema, prior: before, planned, origin }, operation) : [];
  const paths = [...replace, ...asked];
  if (
    before &&
    !declaration.update &&
    paths.length === 0 &&
    !operation.failed &&
    needsHandler(model, before, planned, origin)
  )
    operation.error(
      INVALID_PLAN,
      own`The plan changes ${typeName} without replacing it, but it has no update handler. ${PROVIDER_BUG}`,
    );
  const changes = planned !== before;
  if (changes && privateState.isSet && !call.capabilities?.plannedPrivate) {
    const detail = own`The provider keeps data with the plan of ${typeName}, which needs Terraform 1.16. This CLI drops it, so the provider works it out again at apply.`;
    operation.report("warning", own`Private data is not saved with the plan`, detail);
  }
  const lines = (): string[] => [
    ...explain(),
    ...asked.map((path) => own`${formatPath(path)} changes. The plan hook asks for it. (replacement)`),
  ];
  if (isLogWanted()) for (const line of lines()) log.debug(`Planning ${typeName}: ${line}`);
  // For SDKv2, new time limits alone are no change, and an id stays as it is.
  const added = declaration.portedFrom
    ? withEntries(changes ? config : (prior.state ?? config), {
        id: config["id"] ?? (prior.state ? elementAt(prior.state, "id") : unknown),
      })
    : config;
  return {
    instance: {
      state: servedValue(model, planned, added),
      privateData: changes ? privateState.onTopOf(prior.privateData) : prior.privateData,
      identity: prior.state && prior.identity,
    },
    replace: paths,
    explain: () => lines().map((line) => redact(line, operation.secrets)),
  };
}
