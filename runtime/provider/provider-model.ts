import type { ProviderFunction } from "../functions/define-function.js";
import { type FunctionModel, functionModel } from "../functions/function-model.js";
import {
  type Declaration,
  type ListDeclaration,
  optionsOf,
  type ProviderConfigDeclaration,
} from "../resources/shared/declarations.js";
import {
  type ActionModel,
  buildModel,
  buildResourceModel,
  type DataSourceModel,
  type EphemeralModel,
  type ListModel,
  type Model,
  type ResourceModel,
} from "../resources/shared/model.js";
import { buildSchema, type Schema } from "../schema/schema.js";
import { Catalog } from "./catalog.js";
import type { Provider, ProviderOptions } from "./define-provider.js";

/** A provider as the engine, the wire and the tools see it. */
export interface ProviderModel {
  readonly name: string;
  /** The `provider` block; empty if the provider has none. Its docs are the provider's own. */
  readonly config: Model<ProviderConfigDeclaration>;
  /** The `provider_meta` block. */
  readonly meta: Schema | undefined;
  readonly functions: Catalog<FunctionModel>;
  readonly resources: Catalog<ResourceModel>;
  readonly dataSources: Catalog<DataSourceModel>;
  readonly ephemeralResources: Catalog<EphemeralModel>;
  readonly listResources: Catalog<ListModel>;
  readonly actions: Catalog<ActionModel>;
}

/** The functions among a provider's options. */
export function functionCatalog(options: ProviderOptions): Catalog<FunctionModel> {
  return new Catalog("function", options, "functions", (_, definition) =>
    functionModel(definition as ProviderFunction),
  );
}

/** Builds the model of a provider. It is cheap: each definition's own model is built on first use. */
export function providerModel({ options }: Provider): ProviderModel {
  const { name, description, markdownDescription, providerConfig } = options;
  const declared: ProviderConfigDeclaration = providerConfig ? optionsOf(providerConfig) : {};
  const build = <D extends Declaration>(typeName: string, definition: object): Model<D> =>
    buildModel(typeName, optionsOf<D>(definition));
  const resources = new Catalog("resource type", options, "resources", (typeName, definition) =>
    buildResourceModel(typeName, optionsOf(definition)),
  );
  return {
    name,
    config: buildModel(`provider "${name}"`, {
      ...declared,
      ...(description && { description }),
      ...(markdownDescription && { markdownDescription }),
    }),
    meta: declared.meta && buildSchema({ attributes: declared.meta }),
    functions: functionCatalog(options),
    resources,
    dataSources: new Catalog<DataSourceModel>("data source", options, "dataSources", build),
    ephemeralResources: new Catalog<EphemeralModel>("ephemeral resource", options, "ephemeralResources", build),
    listResources: new Catalog("list resource", options, "listResources", (typeName, definition) => ({
      ...build<ListDeclaration>(typeName, definition),
      resource: resources.get(typeName) as ResourceModel,
    })),
    actions: new Catalog<ActionModel>("action", options, "actions", build),
  };
}
