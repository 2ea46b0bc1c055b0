import { ProviderError } from "../../diagnostics/provider-error.js";
import { withUnknowns } from "../../plan/unknowns.js";
import { mapFields } from "../../schema/elements.js";
import { inPlaceOfNull } from "../../schema/unsaid.js";
import { showValue } from "../../values/paths/show-value.js";
import { Site } from "../../values/paths/site.js";
import type { Row } from "../../values/value.js";
import { ABSENT, type ImportCall, type Instance, type MoveCall } from "../shared/calls.js";
import type { ResourceModel } from "../shared/model.js";
import { PrivateStore } from "../shared/private-state.js";
import { takeResult } from "../shared/results.js";
import type { Scope } from "../shared/scope.js";
import { startTimeout, withTimeouts } from "../shared/timeouts.js";
import { hideStored } from "./stored-secrets.js";

/**
 * The object that a handler returned enough of for `read` to find it. It has no identity yet: a stub may hold an alias
 * or a default where `read` finds the real value, which would then look like a change.
 */
function stubInstance(
  model: ResourceModel,
  returned: unknown,
  privateState: PrivateStore,
  scope: Scope,
): Instance | undefined {
  const state = takeResult(model.schema, returned, null, scope, false);
  if (!state || scope.operation.failed) return undefined;
  return {
    state: withTimeouts(model.declaration.timeouts, state, null),
    privateData: privateState.bytes,
    identity: null,
  };
}

/** Brings an existing object under management, by its id or its identity. */
export async function importResource(
  model: ResourceModel,
  { id, identity }: ImportCall,
  scope: Scope,
): Promise<{ instance: Instance }> {
  const { declaration, typeName } = model;
  const instance = await scope.attempt(async () => {
    if (!declaration.import)
      throw new ProviderError(`${typeName} cannot be imported`, {
        detail: "The provider has no import for this resource type.",
      });
    const type = identity && model.identity?.type;
    const wanted = type ? { id: null, identity: scope.see(type, identity, "identity") } : { id, identity: null };
    const privateState = new PrivateStore(new Uint8Array());
    const client = scope.client(declaration);
    startTimeout(declaration.timeouts, "read", null, scope.operation);
    const returned = await scope.invoke(declaration.import, { ...wanted, client, privateState, ...scope.deferral() });
    if (returned !== null) return stubInstance(model, returned, privateState, scope);
    // An id may hold a secret, such as a connection string.
    const which = type ? `the identity ${showValue(Site.root(type, identity))}` : "this id";
    throw new ProviderError("Cannot import an object that does not exist", {
      detail: `There is no ${typeName} with ${which}.`,
    });
  });
  // The identity that was asked for goes on to `read`, which refuses an object that has another.
  if (scope.deferred) return { instance: { ...ABSENT, state: unreadState(model), identity } };
  return { instance: instance ? { ...instance, identity } : ABSENT };
}

const unreadState = ({ served: { fields } }: ResourceModel): Row =>
  withUnknowns(fields, mapFields(fields, inPlaceOfNull));

/** What a move needs to know of the provider that runs it. */
export interface MoveHost {
  readonly name: string;
  readonly resources: { get(typeName: string): ResourceModel | undefined };
}

/** Turns the state of another resource type into this one's, for a `moved` block. */
export async function moveResource(
  model: ResourceModel,
  call: MoveCall,
  host: MoveHost,
  scope: Scope,
): Promise<{ instance: Instance }> {
  const { sourceProvider, sourceType, stored, version } = call;
  const instance = await scope.attempt(async () => {
    const { moves = [] } = model.declaration;
    const isFrom = (provider: string): boolean =>
      `/${sourceProvider}`.toLowerCase().endsWith(`/${provider}`.toLowerCase());
    const found = moves.find(({ type, provider = host.name }) => type === sourceType && isFrom(provider));
    if (!found) {
      const known = moves.map(({ type, provider }) => (provider ? `${type} of ${provider}` : type)).join(", ");
      const advice = known ? `It can be moved from: ${known}.` : "Use a removed block and an import block instead.";
      throw new ProviderError(`${model.typeName} cannot be moved from ${sourceType}`, {
        detail: `The provider has no move from ${sourceType} of ${sourceProvider}. ${advice}`,
      });
    }
    const source = isFrom(host.name) ? host.resources.get(sourceType) : undefined;
    hideStored((source ?? model).served.type, stored, scope.operation);
    const privateState = new PrivateStore(call.privateData);
    return stubInstance(model, await scope.invoke(found.move, { stored, version, privateState }), privateState, scope);
  });
  return { instance: instance ?? ABSENT };
}
