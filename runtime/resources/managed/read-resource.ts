import { own } from "../../diagnostics/own-words.js";
import { ABSENT, type Instance, type ReadCall } from "../shared/calls.js";
import type { ResourceModel } from "../shared/model.js";
import { servedValue } from "../shared/model.js";
import { IMPORTED, PrivateStore } from "../shared/private-state.js";
import { takeResult } from "../shared/results.js";
import type { Scope } from "../shared/scope.js";
import { startTimeout } from "../shared/timeouts.js";
import { deferralIn } from "./deferred-import.js";
import { identityContext, nextIdentity } from "./identity.js";

/** Refreshes an object. Only an explicit null from the handler makes Terraform forget it. */
export async function readResource(
  model: ResourceModel,
  { current }: ReadCall,
  scope: Scope,
): Promise<{ instance: Instance }> {
  const { schema, declaration, typeName } = model;
  const { operation } = scope;
  const prior = current.state;
  scope.deferred = deferralIn(current);
  if (!prior || scope.deferred) return { instance: current };
  if (scope.awaitsClient(declaration) && !scope.canDefer) {
    operation.report(
      "warning",
      own`${typeName} was not refreshed`,
      own`The provider's configuration is not known until apply, so this plan rests on the stored state.`,
    );
    return { instance: current };
  }
  const instance = await scope.attempt(async (): Promise<Instance | undefined> => {
    const privateState = new PrivateStore(current.privateData);
    const context = {
      state: scope.see(schema.seen.state, prior, "stored state"),
      client: scope.client(declaration),
      meta: scope.meta(),
      privateState,
    };
    startTimeout(declaration.timeouts, "read", prior, operation);
    const returned = await scope.invoke(
      declaration.read,
      { ...context, ...scope.deferral() },
      identityContext(model, current.identity, scope),
    );
    if (returned === null) return ABSENT;
    const first = privateState.noted(IMPORTED) === "unread";
    const state = takeResult(schema, returned, prior, scope, first ? "first" : "refresh");
    if (!state || operation.failed) return undefined;
    if (first) privateState.note(IMPORTED, true);
    const identity = nextIdentity(model, current.identity, state, scope);
    return { state: servedValue(model, state, prior), privateData: privateState.bytes, identity };
  });
  return { instance: instance && !operation.failed ? instance : current };
}
