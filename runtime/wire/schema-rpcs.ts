import { ProviderError } from "../diagnostics/provider-error.js";
import type { Catalog } from "../provider/catalog.js";
import type { Engine } from "../provider/engine.js";
import { guarded } from "./diagnostics.js";
import type * as pb from "./generated/messages.js";
import { functionMessage, identitySchemaMessage, inputSchemaMessage, resultSchemaMessage } from "./schemas.js";

type SchemaRpc = "GetMetadata" | "GetProviderSchema" | "GetResourceIdentitySchemas" | "GetFunctions";

const serverCapabilities: pb.ServerCapabilities = {
  planDestroy: true,
  getProviderSchemaOptional: true,
  moveResourceState: true,
  generateResourceConfig: true,
};

function byName<M, Message>(catalog: Catalog<M>, message: (model: M) => Message): Record<string, Message> {
  return Object.fromEntries(catalog.entries().map(([name, model]) => [name, message(model)]));
}

const typeNames = ({ names }: Catalog<unknown>): { typeName: string }[] => names.map((typeName) => ({ typeName }));

/** The calls in which the provider describes itself. */
export function schemaRpcs(engine: Engine): Pick<pb.ProviderService, SchemaRpc> {
  const provider = engine.model;
  return {
    GetMetadata: async () => ({
      serverCapabilities,
      functions: provider.functions.names.map((name) => ({ name })),
      resources: typeNames(provider.resources),
      dataSources: typeNames(provider.dataSources),
      ephemeralResources: typeNames(provider.ephemeralResources),
      listResources: typeNames(provider.listResources),
      actions: typeNames(provider.actions),
    }),
    GetProviderSchema: guarded(() => ({
      serverCapabilities,
      provider: inputSchemaMessage(provider.config.served),
      providerMeta: provider.meta && inputSchemaMessage(provider.meta),
      functions: byName(provider.functions, functionMessage),
      resourceSchemas: byName(provider.resources, ({ served, version }) => resultSchemaMessage(served, version)),
      dataSourceSchemas: byName(provider.dataSources, ({ served }) => resultSchemaMessage(served)),
      ephemeralResourceSchemas: byName(provider.ephemeralResources, ({ served }) => resultSchemaMessage(served)),
      listResourceSchemas: byName(provider.listResources, ({ served }) => inputSchemaMessage(served)),
      actionSchemas: byName(provider.actions, ({ served }) => ({ schema: inputSchemaMessage(served) })),
    })),
    GetResourceIdentitySchemas: guarded(() => ({
      identitySchemas: Object.fromEntries(
        provider.resources
          .entries()
          .flatMap(([name, { identity }]) => (identity ? [[name, identitySchemaMessage(identity)] as const] : [])),
      ),
    })),
    // OpenTofu asks only for a name that the schema lacks.
    GetFunctions: guarded(() => {
      if (!engine.awaitsFunctions) return { functions: byName(engine.functions, functionMessage) };
      throw new ProviderError("The provider's functions are not known yet", {
        detail:
          "Its configuration adds functions, but is not known until apply. Apply what it depends on first, with -target.",
      });
    }),
  };
}
