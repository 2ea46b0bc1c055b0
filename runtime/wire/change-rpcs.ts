import type { Engine } from "../provider/engine.js";
import type { InstanceAnswer } from "../resources/shared/calls.js";
import type { ResourceModel } from "../resources/shared/model.js";
import { failure, guarded, outcome, pathMessage } from "./diagnostics.js";
import type * as pb from "./generated/messages.js";
import { modelNamed, NO_BYTES, readCall, readIdentity, readRow } from "./requests.js";
import { encodableState, identityMessage, rowMessage } from "./responses.js";

type ChangeRpc = "ReadResource" | "PlanResourceChange" | "ApplyResourceChange";

/**
 * Only a provider that says this may keep a stored zero where the configuration has null, which is what an upgrade
 * from SDKv2 needs in order to plan nothing. The engine's own checks of plans and results stay on.
 */
const asSdk = ({ declaration }: ResourceModel): { legacyTypeSystem?: true } =>
  declaration.portedFrom ? { legacyTypeSystem: true } : {};

function stateResponse(model: ResourceModel, answer: InstanceAnswer): pb.ReadResourceResponse {
  const { state, identity, privateData } = answer.instance;
  return {
    newState: rowMessage(model, state, "state"),
    newIdentity: identityMessage(model, identity),
    private: privateData,
    ...outcome(answer),
  };
}

/** The change has been made by now, so whatever can be told of the object is. */
function appliedResponse(model: ResourceModel, answer: InstanceAnswer): pb.ApplyResourceChangeResponse {
  try {
    return stateResponse(model, answer);
  } catch (thrown) {
    const { state, privateData } = answer.instance;
    return {
      newState: rowMessage(model, state && encodableState(model, state), "state"),
      private: privateData,
      diagnostics: [...outcome(answer).diagnostics, ...failure(thrown).diagnostics],
    };
  }
}

/** Refresh, plan and apply. A request that cannot be read gets its own state back, since no state means no object. */
export function changeRpcs(engine: Engine): Pick<pb.ProviderService, ChangeRpc> {
  const { resources } = engine.model;
  return {
    ReadResource: guarded<pb.ReadResourceRequest, pb.ReadResourceResponse>(
      async (request, signal) => {
        const model = modelNamed(resources, request.typeName);
        const current = {
          state: readRow(model, request.currentState, "state"),
          identity: readIdentity(model, request.currentIdentity),
          privateData: request.private ?? NO_BYTES,
        };
        return stateResponse(model, await engine.read(model, { ...readCall(engine, request, signal), current }));
      },
      (request) => ({ newState: request.currentState, newIdentity: request.currentIdentity, private: request.private }),
    ),

    PlanResourceChange: guarded(async (request, signal) => {
      const model = modelNamed(resources, request.typeName);
      const answer = await engine.plan(model, {
        ...readCall(engine, request, signal),
        config: readRow(model, request.config, "configuration"),
        prior: {
          state: readRow(model, request.priorState, "state"),
          identity: readIdentity(model, request.priorIdentity),
          privateData: request.priorPrivate ?? NO_BYTES,
        },
        plannedPrivate: request.plannedPrivate,
      });
      return {
        plannedState: rowMessage(model, answer.instance.state, "plan"),
        plannedIdentity: identityMessage(model, answer.instance.identity),
        plannedPrivate: answer.instance.privateData,
        requiresReplace: answer.replace.map(pathMessage),
        ...asSdk(model),
        ...outcome(answer),
      };
    }),

    ApplyResourceChange: guarded<pb.ApplyResourceChangeRequest, pb.ApplyResourceChangeResponse>(
      async (request, signal) => {
        const model = modelNamed(resources, request.typeName);
        const answer = await engine.apply(model, {
          ...readCall(engine, request, signal),
          config: readRow(model, request.config, "configuration"),
          prior: readRow(model, request.priorState, "state"),
          planned: {
            state: readRow(model, request.plannedState, "plan"),
            identity: readIdentity(model, request.plannedIdentity),
            privateData: request.plannedPrivate ?? NO_BYTES,
          },
        });
        return { ...appliedResponse(model, answer), ...asSdk(model) };
      },
      (request) => ({
        newState: request.priorState,
        newIdentity: request.plannedIdentity,
        private: request.plannedPrivate,
      }),
    ),
  };
}
