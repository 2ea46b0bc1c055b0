import type { Engine } from "../provider/engine.js";
import type { LeaseAnswer, LeaseCall } from "../resources/shared/calls.js";
import { guarded, outcome } from "./diagnostics.js";
import type * as pb from "./generated/messages.js";
import { modelNamed, NO_BYTES, readCall, readConfigCall } from "./requests.js";
import { identityMessage, rowMessage, timeMessage } from "./responses.js";

type LookupRpc =
  "ReadDataSource" | "OpenEphemeralResource" | "RenewEphemeralResource" | "CloseEphemeralResource" | "ListResource";

function leaseResponse(answer: LeaseAnswer): pb.RenewEphemeralResourceResponse {
  return { private: answer.privateData, renewAt: timeMessage(answer.renewAt), ...outcome(answer) };
}

/** The calls that store nothing of their own: data sources, ephemeral resources and lists. */
export function lookupRpcs(engine: Engine): Pick<pb.ProviderService, LookupRpc> {
  const { dataSources, ephemeralResources, listResources } = engine.model;
  const leaseCall = (request: pb.RenewEphemeralResourceRequest, signal: AbortSignal | undefined): LeaseCall => ({
    ...readCall(engine, {}, signal),
    privateData: request.private ?? NO_BYTES,
  });
  return {
    ReadDataSource: guarded(async (request, signal) => {
      const model = modelNamed(dataSources, request.typeName);
      const answer = await engine.readDataSource(model, readConfigCall(engine, model, request, signal));
      return { state: rowMessage(model, answer.value, "result"), ...outcome(answer) };
    }),

    OpenEphemeralResource: guarded(async (request, signal) => {
      const model = modelNamed(ephemeralResources, request.typeName);
      const answer = await engine.open(model, readConfigCall(engine, model, request, signal));
      return { result: rowMessage(model, answer.value, "result"), ...leaseResponse(answer) };
    }),

    RenewEphemeralResource: guarded(async (request, signal) =>
      leaseResponse(await engine.renew(modelNamed(ephemeralResources, request.typeName), leaseCall(request, signal))),
    ),

    CloseEphemeralResource: guarded(async (request, signal) => {
      const model = modelNamed(ephemeralResources, request.typeName);
      return outcome(await engine.closeEphemeral(model, leaseCall(request, signal)));
    }),

    async ListResource(request, send, signal) {
      const list = guarded(async () => {
        const model = modelNamed(listResources, request.typeName);
        const answer = await engine.list(model, {
          ...readConfigCall(engine, model, request, signal),
          includeResource: request.includeResourceObject === true,
          limit: request.limit ?? 0,
          emit: ({ displayName, identity, state }, diagnostics = []) =>
            send({
              displayName,
              identity: identityMessage(model.resource, identity),
              resourceObject: state ? rowMessage(model.resource, state, "state") : undefined,
              diagnostic: outcome({ diagnostics }).diagnostics,
            }),
        });
        return outcome(answer);
      });
      const { diagnostics } = await list(request);
      if (diagnostics.length > 0) await send({ diagnostic: diagnostics });
    },
  };
}
