import { randomUUID } from "node:crypto";
import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import { own } from "../../diagnostics/own-words.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { comparisonsFor } from "../../matching/comparison.js";
import { keepsMadeUp, withTakenOn } from "../../matching/lacking.js";
import { withFallbacks } from "../../plan/fallbacks.js";
import { isUnknown } from "../../values/unknown.js";
import { type Row, unknownsToNull, withEntries } from "../../values/value.js";
import { ABSENT, type ApplyCall, type Instance } from "../shared/calls.js";
import type { ResourceModel } from "../shared/model.js";
import { ownPart, servedValue } from "../shared/model.js";
import { IMPORTED, PLANNED, PrivateStore } from "../shared/private-state.js";
import { checkAgainstPlan, takeProgress, takeResult } from "../shared/results.js";
import type { Scope } from "../shared/scope.js";
import { asSdkReads, noteForSdk, withConfiguredZeros } from "../shared/sdkv2.js";
import { milliseconds, startTimeout } from "../shared/timeouts.js";
import type { CreatedObjects } from "./created-objects.js";
import { changesIn } from "./element-changes.js";
import { identityOf, identityOfStub, nextIdentity } from "./identity.js";
import { originOf } from "./origin.js";
import { needsHandler } from "./plan-resource.js";
import { takeOverPlanned } from "./planned-private.js";
import { awaitFreshRead } from "./stale-reads.js";
import { watchingUnknowns } from "./unknown-as-text.js";
import { updateConfig } from "./update-config.js";

/** Creates, updates or deletes an object. Whatever happens, the answer is the best that is known of it. */
export async function applyResource(
  model: ResourceModel,
  call: ApplyCall,
  created: CreatedObjects,
  scope: Scope,
): Promise<{ instance: Instance }> {
  const { prior, planned } = call;
  if (!planned.state) return { instance: prior ? await remove(model, prior, planned, created, scope) : planned };
  const instance = await write(model, call, planned.state, scope);
  const { state, identity } = instance;
  if (!prior && state) await scope.attempt(() => created.add(model, state, identity));
  return { instance };
}

function warnOfKept({ typeName, identity }: ResourceModel, { operation }: Scope): void {
  const proof = identity ? "identity" : "import id";
  const detail = own`This run has created a ${typeName} with the same ${proof}, so the API has put the new object in the old one's place. A delete would remove the new one. To replace such an object, leave create_before_destroy out; to rename its block, use moved. If they are two objects after all, delete the old one by hand: the provider's ${proof} lacks what tells them apart.`;
  operation.report("warning", own`The old object was overwritten, and is not deleted`, detail);
}

async function remove(
  model: ResourceModel,
  prior: Row,
  planned: Instance,
  created: CreatedObjects,
  scope: Scope,
): Promise<Instance> {
  const { schema, declaration } = model;
  const privateState = new PrivateStore(planned.privateData);
  const deleted = await scope.attempt(async () => {
    if (created.has(model, prior, () => identityOfStub(model, prior, scope))) {
      warnOfKept(model, scope);
      return true;
    }
    // In a replacement, what the plan hook set is for the new object.
    if (privateState.noted(PLANNED)) privateState.note(PLANNED, undefined);
    const context = {
      state: scope.see(schema.seen.state, prior, "stored state"),
      client: scope.client(declaration),
      meta: scope.meta(),
      privateState,
    };
    startTimeout(declaration.timeouts, "delete", prior, scope.operation);
    await scope.invoke(declaration.delete, context);
    return true;
  });
  // Core expects no state only from a delete that reports no error; `read` will find that the object is gone.
  const gone = deleted === true && !scope.operation.failed;
  return gone ? ABSENT : { state: prior, privateData: privateState.bytes, identity: planned.identity };
}

/** A create or an update. */
async function write(model: ResourceModel, call: ApplyCall, whole: Row, scope: Scope): Promise<Instance> {
  const { schema, declaration } = model;
  const planned = ownPart(model, whole);
  const privateState = new PrivateStore(call.prior ? call.planned.privateData : new Uint8Array());
  const added = isUnknown(whole["id"]) ? withEntries(whole, { id: randomUUID() }) : whole;
  // What is stored if the handler gets no further. A failed update must not record the plan, which did not happen.
  let state = call.prior;
  let identity = call.prior ? call.planned.identity : null;
  const record = (next: Row): Row => {
    state = servedValue(model, next, added);
    return state;
  };
  const save = (progress: unknown): void => {
    const saved = record(takeProgress(schema, progress, state ?? planned, scope));
    if (!call.prior) identity = identityOfStub(model, saved, scope);
  };

  await scope.attempt(async () => {
    takeOverPlanned(call.planned.privateData, privateState);
    if (declaration.portedFrom) noteForSdk(privateState, declaration, whole);
    const origin = originOf(privateState);
    const noteUpdate = (): void => {
      if (origin !== "imported") return;
      // What the user ignores is not stored, so the state still lacks it.
      if (call.config && keepsMadeUp(schema.fields, ownPart(model, call.config), planned)) return;
      privateState.note(IMPORTED, "updated");
    };
    if (call.prior && !needsHandler(model, call.prior, planned, origin)) {
      record(planned);
      noteUpdate();
      return;
    }
    const handler = call.prior ? declaration.update : declaration.create;
    if (!handler)
      throw new ProviderError(own`Could not ${scope.operation.task}`, {
        detail: own`It has no update handler. ${PROVIDER_BUG}`,
      });
    const comparison = comparisonsFor(origin !== "created").planned;
    // What an imported object takes on is no change for the handler to make.
    const prior =
      call.prior && origin === "imported" ? withTakenOn(schema.fields, call.prior, planned, comparison) : call.prior;
    const written = (): Row => {
      const effective = scope.effective(schema, call.config ?? planned);
      return declaration.portedFrom ? asSdkReads(schema.fields, effective, !prior) : effective;
    };
    const config = (): unknown =>
      prior
        ? scope.see(
            schema.seen.draftConfig,
            updateConfig(schema.fields, { config: written(), planned, prior }, comparison),
            "configuration",
          )
        : scope.see(schema.seen.config, written(), "configuration");
    const common = { client: scope.client(declaration), meta: scope.meta(), privateState };
    const asked = prior && declaration.portedFrom ? withConfiguredZeros(schema.fields, planned, written()) : planned;
    const context = {
      ...common,
      planned: scope.see(schema.seen.planned, asked, "plan"),
      ...(prior && {
        prior: scope.see(schema.seen.state, prior, "stored state"),
        changes: changesIn(schema.fields, prior, asked, comparison),
      }),
      save,
    };
    startTimeout(declaration.timeouts, prior ? "update" : "create", whole, scope.operation);
    scope.operation.consistentWithin = milliseconds(declaration.consistentWithin);
    let returned = await watchingUnknowns(schema, planned, scope.operation, () =>
      scope.invoke(handler, context, { config }),
    );

    let expected = withFallbacks(schema.fields, state, planned, comparison);
    // A create that has returned has made an object, which is stored however poor the account of it.
    const before = state ?? record(unknownsToNull(planned) as Row);
    if (declaration.consistentWithin !== undefined) {
      const keep = (found: Row | undefined): Row => (found ? record(found) : before);
      returned = await awaitFreshRead(model, { returned, expected, record: keep, context: common, identity }, scope);
      expected = withFallbacks(schema.fields, state, planned, comparison);
    }
    const final = takeResult(schema, returned, expected, scope, "result");
    if (!final) return;
    record(final);
    checkAgainstPlan(schema, planned, final, scope);
    noteUpdate();
    identity = prior ? nextIdentity(model, identity, final, scope) : identityOf(model, final, scope);
  });
  return { state, identity, privateData: privateState.bytes };
}
