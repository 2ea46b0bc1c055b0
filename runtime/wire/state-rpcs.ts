import type { Engine } from "../provider/engine.js";
import { guarded, outcome } from "./diagnostics.js";
import type * as pb from "./generated/messages.js";
import { toDynamicValue } from "./msgpack.js";
import { modelNamed, NO_BYTES, readCall, readConfig, readIdentity, readStored } from "./requests.js";
import { identityMessage, rowMessage } from "./responses.js";

type StateRpc =
  | "UpgradeResourceState"
  | "UpgradeResourceIdentity"
  | "ImportResourceState"
  | "MoveResourceState"
  | "GenerateResourceConfig";

/** The calls that bring an object into the present schema: from an earlier one, from another type, or from outside. */
export function stateRpcs(engine: Engine): Pick<pb.ProviderService, StateRpc> {
  const { resources } = engine.model;
  return {
    UpgradeResourceState: guarded(async ({ typeName, version = 0, rawState }, signal) => {
      const model = modelNamed(resources, typeName);
      const stored = readStored(rawState, `state of ${typeName}`);
      const answer = await engine.upgradeState(model, { ...readCall(engine, {}, signal), version, stored });
      return { upgradedState: rowMessage(model, answer.value, "state"), ...outcome(answer) };
    }),

    UpgradeResourceIdentity: guarded(async ({ typeName, version = 0, rawIdentity }, signal) => {
      const model = modelNamed(resources, typeName);
      // State from before the resource had an identity counts as version 0. The next read supplies one.
      if (!rawIdentity?.json?.length) return { upgradedIdentity: { identityData: toDynamicValue("dynamic", null) } };
      const stored = readStored(rawIdentity, `identity of ${typeName}`);
      const answer = await engine.upgradeIdentity(model, { ...readCall(engine, {}, signal), version, stored });
      return { upgradedIdentity: identityMessage(model, answer.value), ...outcome(answer) };
    }),

    ImportResourceState: guarded(async (request, signal) => {
      const model = modelNamed(resources, request.typeName);
      const answer = await engine.import(model, {
        ...readCall(engine, request, signal),
        id: request.id ?? "",
        identity: readIdentity(model, request.identity),
      });
      const { state, identity, privateData } = answer.instance;
      if (!state) return outcome(answer);
      const imported = {
        typeName: model.typeName,
        state: rowMessage(model, state, "state"),
        identity: identityMessage(model, identity),
        private: privateData,
      };
      return { importedResources: [imported], ...outcome(answer) };
    }),

    MoveResourceState: guarded(async (request, signal) => {
      const model = modelNamed(resources, request.targetTypeName);
      const { sourceProviderAddress: sourceProvider = "", sourceTypeName: sourceType = "" } = request;
      const answer = await engine.move(model, {
        ...readCall(engine, {}, signal),
        sourceProvider,
        sourceType,
        sourceIdentity: request.sourceIdentity?.json?.length
          ? {
              version: request.sourceIdentitySchemaVersion ?? 0,
              attributes: readStored(request.sourceIdentity, `identity of ${sourceType}`),
            }
          : null,
        version: request.sourceSchemaVersion ?? 0,
        stored: readStored(request.sourceState, `state of ${sourceType}`),
        privateData: request.sourcePrivate ?? NO_BYTES,
      });
      return {
        targetState: rowMessage(model, answer.instance.state, "state"),
        targetIdentity: identityMessage(model, answer.instance.identity),
        targetPrivate: answer.instance.privateData,
        ...outcome(answer),
      };
    }),

    GenerateResourceConfig: guarded(async (request, signal) => {
      const model = modelNamed(resources, request.typeName);
      const state = readConfig(model, request.state);
      const answer = await engine.generateConfig(model, { ...readCall(engine, {}, signal), state });
      return { config: rowMessage(model, answer.value, "configuration"), ...outcome(answer) };
    }),
  };
}
