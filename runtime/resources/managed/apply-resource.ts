import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { withFallbacks } from "../../plan/fallbacks.js";
import { fieldValue, mapFields } from "../../schema/elements.js";
import { type Row, unknownsToNull } from "../../values/value.js";
import { ABSENT, type ApplyCall, type Instance } from "../shared/calls.js";
import type { ResourceModel } from "../shared/model.js";
import { PrivateStore } from "../shared/private-state.js";
import { checkAgainstPlan, takeProgress, takeResult } from "../shared/results.js";
import type { Scope } from "../shared/scope.js";
import { startTimeout, withTimeouts } from "../shared/timeouts.js";
import { changesIn } from "./element-changes.js";
import { identityOf, identityOfStub, nextIdentity } from "./identity.js";
import { needsHandler } from "./plan-resource.js";
import { withoutUntriggered } from "./write-only.js";

/** Creates, updates or deletes an object. Whatever happens, the answer is the best that is known of it. */
export async function applyResource(
  model: ResourceModel,
  call: ApplyCall,
  scope: Scope,
): Promise<{ instance: Instance }> {
  const { prior, planned } = call;
  if (planned.state) return { instance: await write(model, call, planned.state, scope) };
  return { instance: prior ? await remove(model, prior, planned, scope) : planned };
}

async function remove(
  { schema, declaration }: ResourceModel,
  prior: Row,
  planned: Instance,
  scope: Scope,
): Promise<Instance> {
  const privateState = new PrivateStore(planned.privateData);
  const deleted = await scope.attempt(async () => {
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
  const { prior } = call;
  const planned = mapFields(schema.fields, (field) => fieldValue(whole, field));
  const privateState = new PrivateStore(prior ? call.planned.privateData : new Uint8Array());
  // What is stored if the handler gets no further. A failed update must not record the plan, which did not happen.
  let state = prior;
  let identity = prior ? call.planned.identity : null;
  const record = (next: Row): Row => {
    state = withTimeouts(declaration.timeouts, next, whole);
    return state;
  };
  const save = (progress: unknown): void => {
    const saved = record(takeProgress(schema, progress, state ?? planned, scope));
    if (!prior) identity = identityOfStub(model, saved, scope);
  };

  await scope.attempt(async () => {
    if (prior && !needsHandler(model, prior, planned)) {
      record(planned);
      return;
    }
    const handler = prior ? declaration.update : declaration.create;
    if (!handler)
      throw new ProviderError(`Could not ${scope.operation.task}`, {
        detail: `It has no update handler. ${PROVIDER_BUG}`,
      });
    const config = withoutUntriggered(schema.fields, scope.effective(schema, call.config ?? planned), planned, prior);
    const context = {
      planned: scope.see(schema.seen.planned, planned, "plan"),
      config: scope.see(schema.seen.config, config, "configuration"),
      ...(prior && {
        prior: scope.see(schema.seen.state, prior, "stored state"),
        changes: changesIn(schema.fields, prior, planned),
      }),
      client: scope.client(declaration),
      meta: scope.meta(),
      privateState,
      save,
    };
    startTimeout(declaration.timeouts, prior ? "update" : "create", whole, scope.operation);
    const returned = await scope.invoke(handler, context);

    const expected = withFallbacks(schema.fields, state, planned);
    // A create that has returned has made an object, which is stored however poor the account of it.
    if (!state) record(unknownsToNull(planned) as Row);
    const final = takeResult(schema, returned, expected, scope);
    if (!final) return;
    record(final);
    checkAgainstPlan(schema, planned, final, scope);
    identity = prior ? nextIdentity(model, identity, final, scope) : identityOf(model, final, scope);
  });
  return { state, identity, privateData: privateState.bytes };
}
