import type { Provider } from "../../../provider/define-provider.js";
import { providerModel } from "../../../provider/provider-model.js";
import type { Model } from "../../../resources/shared/model.js";
import type { Field } from "../../../schema/schema.js";

/** Why the CLIs would not take a provider of this name, if they would not. */
export function providerNameProblem(name: string): string | undefined {
  if (name === "terraform") return 'The CLI has a provider of its own called "terraform".';
  const [prefix] = /^(terraform|opentofu)-/.exec(name) ?? [];
  return (
    prefix &&
    `${prefix === "terraform-" ? "Terraform" : "OpenTofu"} takes no provider whose name starts with "${prefix}".`
  );
}

/** The paths of the blocks that the CLI takes for its own. Attributes of these names are safe. */
function takenBlocks(fields: readonly Field[], reserved: readonly string[]): string[] {
  return fields
    .filter(({ block }) => block)
    .flatMap(({ name, nest }) => [
      ...(name === "dynamic" || reserved.includes(name) ? [name] : []),
      ...takenBlocks(nest?.fields ?? [], []).map((path) => `${name}.${path}`),
    ]);
}

/** A warning for each name that `defineProvider` accepts, but that a configuration cannot write plainly. */
export function unusableNames(provider: Provider): string[] {
  const { name, config, resources, dataSources, ephemeralResources, listResources, actions } = providerModel(provider);
  const inModel = (place: string, { schema }: Model, reserved: readonly string[]): string[] =>
    takenBlocks(schema.fields, reserved).map(
      (path) => `The CLI takes the block "${path}" of ${place} for one of its own.`,
    );
  const problems = [
    providerNameProblem(name) ?? [],
    inModel("the provider", config, ["_"]),
    ...[resources, dataSources, ephemeralResources, listResources, actions].map((catalog) => {
      // The other two have their settings in a `config` block, apart from the CLI's.
      const reserved = catalog === listResources || catalog === actions ? [] : ["_", "locals"];
      return catalog.entries().flatMap(([type, model]) => inModel(`the ${catalog.noun} ${type}`, model, reserved));
    }),
  ];
  return problems.flat().map((problem) => `warning: ${problem} Choose another name.`);
}
