import { randomUUID } from "node:crypto";
import { own } from "../../diagnostics/own-words.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import type { Schema } from "../../schema/schema.js";
import { objectType } from "../../schema/schema.js";
import { toHandler } from "../../values/conversion/to-handler.js";
import { showValue } from "../../values/paths/show-value.js";
import { Site } from "../../values/paths/site.js";
import type { TypeNode } from "../../values/types/type-node.js";
import type { Row, Value } from "../../values/value.js";
import { ABSENT, type ImportCall, type Instance, type MoveCall } from "../shared/calls.js";
import type { ResourceModel } from "../shared/model.js";
import { servedValue } from "../shared/model.js";
import { IMPORTED, PrivateStore } from "../shared/private-state.js";
import { takeResult } from "../shared/results.js";
import type { Scope } from "../shared/scope.js";
import { startTimeout } from "../shared/timeouts.js";
import { placeholder } from "./deferred-import.js";
import { givenIdentity } from "./identity.js";
import { parseImportId } from "./import-id.js";
import { hideStored } from "./stored-secrets.js";

/**
 * The object that a handler returned enough of for `read` to find it. It has no identity yet: a stub may hold an alias
 * or a default where `read` finds the real value, which would then look like a change.
 */
function stubInstance(
  model: ResourceModel,
  returned: unknown,
  privateState: PrivateStore,
  id: Value,
  scope: Scope,
): Instance | undefined {
  const state = takeResult(model.schema, returned, null, scope, "part");
  if (!state || scope.operation.failed) return undefined;
  if (privateState.isReadable) privateState.note(IMPORTED, "unread");
  return {
    state: servedValue(model, state, { id }),
    privateData: privateState.bytes,
    identity: null,
  };
}

/** The type of the attributes that an id or an identity gives. */
const partsType = ({ fields }: Schema, parts: Row): TypeNode =>
  objectType(
    fields.filter(({ name }) => name in parts),
    (field) => field.type,
  );

/** Brings an existing object under management, by its id or its identity. */
export async function importResource(
  model: ResourceModel,
  { id, identity }: ImportCall,
  scope: Scope,
): Promise<{ instance: Instance }> {
  const { declaration, typeName } = model;
  const instance = await scope.attempt(async () => {
    if (!declaration.import)
      throw new ProviderError(own`${typeName} cannot be imported`, {
        detail: own`The provider has no import for this resource type.`,
      });
    const type = identity && model.identity?.type;
    if (typeof declaration.import === "string") {
      const parts = identity ?? parseImportId(declaration.import, id, model);
      const stub = toHandler(partsType(model.schema, parts), parts);
      return stubInstance(model, stub, new PrivateStore(new Uint8Array()), id || randomUUID(), scope);
    }
    const wanted = type ? { id: null, identity: scope.see(type, identity, "identity") } : { id, identity: null };
    const privateState = new PrivateStore(new Uint8Array());
    const client = scope.client(declaration);
    startTimeout(declaration.timeouts, "read", null, scope.operation);
    const returned = await scope.invoke(declaration.import, { ...wanted, client, privateState, ...scope.deferral() });
    if (returned !== null) return stubInstance(model, returned, privateState, id || randomUUID(), scope);
    // An id may hold a secret, such as a connection string.
    const which = type ? own`the identity ${showValue(Site.root(type, identity))}` : "this id";
    throw new ProviderError(own`Cannot import an object that does not exist`, {
      detail: own`There is no ${typeName} with ${which}.`,
    });
  });
  if (scope.deferred) return { instance: { ...placeholder(model, scope.deferred), identity } };
  // The identity that was asked for goes on to `read`, which refuses an object that has another.
  return { instance: instance ? { ...instance, identity } : ABSENT };
}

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
  let identity: Row | null = null;
  const instance = await scope.attempt(async () => {
    const { moves = [] } = model.declaration;
    const isFrom = (provider: string): boolean =>
      `/${sourceProvider}`.toLowerCase().endsWith(`/${provider}`.toLowerCase());
    const found = moves.find(({ type, provider = host.name }) => type === sourceType && isFrom(provider));
    if (!found) {
      const known = moves.map(({ type, provider }) => (provider ? `${type} of ${provider}` : type)).join(", ");
      const advice = known ? own`It can be moved from: ${known}.` : "Use a removed block and an import block instead.";
      throw new ProviderError(own`${model.typeName} cannot be moved from ${sourceType}`, {
        detail: own`The provider has no move from ${sourceType} of ${sourceProvider}. ${advice}`,
      });
    }
    const source = isFrom(host.name) ? host.resources.get(sourceType) : undefined;
    hideStored((source ?? model).served.type, stored, scope.operation);
    const privateState = new PrivateStore(call.privateData);
    const setIdentity = (given: unknown): void => {
      if (!model.identity) throw new TypeError(`setIdentity was called, but ${model.typeName} has no identity.`);
      identity = givenIdentity(model.identity.type, given);
    };
    const context = { stored, version, privateState, identity: call.sourceIdentity ?? null, setIdentity };
    const returned = await scope.invoke(found.move, context);
    return stubInstance(
      model,
      returned,
      privateState,
      typeof stored["id"] === "string" ? stored["id"] : randomUUID(),
      scope,
    );
  });
  return { instance: instance ? { ...instance, identity } : ABSENT };
}
