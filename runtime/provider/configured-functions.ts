import { DefinitionError } from "../diagnostics/definition-error.js";
import type { FunctionModel } from "../functions/function-model.js";
import type { Catalog } from "./catalog.js";
import { checkProvider } from "./check-provider.js";
import { functionCatalog } from "./provider-model.js";
import type { ProviderOptions } from "./provider-options.js";

/** The provider's own functions, with those that its configuration adds. Throws a `DefinitionError` for a wrong one. */
export function configuredFunctions(options: ProviderOptions, added: unknown): Catalog<FunctionModel> {
  const { name, providerConfig, functions: own = {} } = options;
  const subject = `The provider ${JSON.stringify(name)}`;
  if (typeof added !== "object" || added === null || Array.isArray(added) || "then" in added) {
    const problem =
      "providerConfig's functions must return an object of functions by name. Do what waits in configure.";
    throw new DefinitionError(subject, [problem]);
  }
  const repeated = Object.keys(added).filter((key) => Object.hasOwn(own, key));
  if (repeated.length > 0) {
    const problem = (key: string): string =>
      `function "${key}" is added by providerConfig, but the provider has one. Rename it.`;
    throw new DefinitionError(subject, repeated.map(problem));
  }
  checkProvider({ name, ...(providerConfig && { providerConfig }), functions: { ...added } });
  return functionCatalog({ ...options, functions: { ...own, ...added } });
}
