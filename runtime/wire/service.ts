import { ProviderError } from "../diagnostics/provider-error.js";
import type { Catalog } from "../provider/catalog.js";
import type { Engine } from "../provider/engine.js";
import type { Model } from "../resources/shared/model.js";
import { callFunction } from "./call-function.js";
import { changeRpcs } from "./change-rpcs.js";
import { failure, guarded, outcome, type ResponseFields } from "./diagnostics.js";
import type * as pb from "./generated/messages.js";
import { lookupRpcs } from "./lookup-rpcs.js";
import { modelNamed, readConfigCall } from "./requests.js";
import { schemaRpcs } from "./schema-rpcs.js";
import { stateRpcs } from "./state-rpcs.js";

/** One handler for each call of the provider protocol. None of them rejects: every problem is in the response. */
export type Service = pb.ProviderService;

// The request does not say so, but every CLI that has actions has write-only attributes.
const ACTION_CLIENT: pb.ClientCapabilities = { writeOnlyAttributesAllowed: true };

async function noStateStores(): Promise<ResponseFields> {
  const detail = "This provider has no state stores. Use a backend block, or another provider's state store.";
  return failure(new ProviderError("State stores are not supported", { detail }));
}

/** The provider protocol over an engine, from request messages to response messages. It knows nothing of gRPC. */
export function createService(engine: Engine): Service {
  const provider = engine.model;
  const validator = (catalog: Catalog<Model>): Service["ValidateResourceConfig"] =>
    guarded(async (request, signal) => {
      const model = modelNamed(catalog, request.typeName);
      return outcome(await engine.validate(model, readConfigCall(engine, model, request, signal)));
    });
  const validateAction = validator(provider.actions);
  return {
    ...schemaRpcs(engine),
    ...changeRpcs(engine),
    ...stateRpcs(engine),
    ...lookupRpcs(engine),
    CallFunction: (request, signal) => callFunction(engine, request, signal),

    ValidateProviderConfig: guarded(async (request, signal) =>
      outcome(await engine.validate(provider.config, readConfigCall(engine, provider.config, request, signal))),
    ),
    ConfigureProvider: guarded(async (request, signal) => {
      const call = readConfigCall(engine, provider.config, request, signal);
      return outcome(await engine.configure({ ...call, terraformVersion: request.terraformVersion ?? "" }));
    }),
    async StopProvider() {
      engine.stop();
      return {};
    },

    ValidateResourceConfig: validator(provider.resources),
    ValidateDataResourceConfig: validator(provider.dataSources),
    ValidateEphemeralResourceConfig: validator(provider.ephemeralResources),
    ValidateListResourceConfig: validator(provider.listResources),
    ValidateActionConfig: ({ actionType, config }, signal) =>
      validateAction({ typeName: actionType, config, clientCapabilities: ACTION_CLIENT }, signal),

    PlanAction: guarded(async (request, signal) => {
      const model = modelNamed(provider.actions, request.actionType);
      return outcome(await engine.planAction(model, readConfigCall(engine, model, request, signal)));
    }),
    async InvokeAction(request, send, signal) {
      const invoke = guarded(async () => {
        const model = modelNamed(provider.actions, request.actionType);
        const progress = (message: string): void => void send({ progress: { message } });
        return outcome(
          await engine.invokeAction(model, { ...readConfigCall(engine, model, request, signal), progress }),
        );
      });
      await send({ completed: { diagnostics: (await invoke(request)).diagnostics } });
    },

    ValidateStateStoreConfig: noStateStores,
    ConfigureStateStore: noStateStores,
    ReadStateBytes: async (_, send) => send(await noStateStores()),
    WriteStateBytes: noStateStores,
    LockState: noStateStores,
    UnlockState: noStateStores,
    GetStates: noStateStores,
    DeleteState: noStateStores,
  };
}
