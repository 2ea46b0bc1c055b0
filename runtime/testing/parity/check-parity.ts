import { holdSecrets } from "../../diagnostics/redaction.js";
import type { Provider, ProviderOptions } from "../../provider/define-provider.js";
import type { Resource } from "../../resources/managed/define-resource.js";
import type { Model } from "../../resources/shared/model.js";
import { fromStored, type StoredObject } from "../../values/conversion/stored.js";
import { didYouMean } from "../../values/nearest-name.js";
import { baseOf, type TypeNode, terraformType } from "../../values/types/type-node.js";
import { moduleText } from "../cli/module-text.js";
import { Sandbox } from "../cli/sandbox.js";
import type { GeneratedConfig, GeneratorOptions } from "../convergence/config-generator.js";
import { checkOptions } from "../options.js";
import type { GivenConfig, PlainState } from "../scenario/resource-steps.js";
import type { DefinitionIn, GivenProviderConfig, NameIn } from "../scenario/scenario.js";
import { findModel, knownConfig, modelOf } from "../scenario/stage.js";
import { plainValue } from "../values/plain-value.js";
import { configParity } from "./config-parity.js";
import { functionParity } from "./function-parity.js";
import type { ParityReport } from "./parity-error.js";
import { Side, type Sides } from "./side.js";

/** What `checkParity` takes for every kind of definition. */
export interface ParityOptions<O extends ProviderOptions = ProviderOptions> {
  /** The executable of the provider that was ported. It may speak protocol 5 or 6. */
  readonly original: string;
  /** The `provider` block, for both. */
  readonly config?: GivenProviderConfig<O>;
  /** The CLI to run. By default `TFSMITH_CLI`, else `terraform` or `tofu` on `PATH`. */
  readonly cli?: string;
  /** By default 1, so that a test goes the same way each time. */
  readonly seed?: number;
  /** How many configurations (by default 3) or calls (200) to generate. With 0, only the given ones run. */
  readonly runs?: number;
}

interface ConfigOptions<Config> extends Pick<GeneratorOptions, "values"> {
  /** Configurations to try besides the generated ones. Each is also applied as an edit of the one before. */
  readonly configs?: readonly Config[];
  /** The paths, such as `id` or `disks[*].serial`, whose values differ from one object or read to the next. */
  readonly varies?: readonly string[];
  /** Returns false for a configuration, or an edit, that is not to be tried. */
  readonly where?: (config: Config, previous: Config | undefined) => boolean;
}

interface ResourceOptions<R extends Resource> extends ConfigOptions<GivenConfig<R>> {
  /** The id by which to import an object, or undefined for none. By default its `id`. */
  readonly importId?: (state: PlainState<R>) => string | undefined;
}

interface FunctionOptions {
  /** Lists of arguments to try besides the function's examples and the generated ones. */
  readonly calls?: readonly (readonly unknown[])[];
  /** Returns false for arguments that are not to be tried. */
  readonly where?: (args: readonly unknown[]) => boolean;
}

type Kind = keyof typeof OWN_OPTIONS;

/** The options without their types. */
type Given = ParityOptions &
  Omit<ConfigOptions<GeneratedConfig>, "where"> &
  Pick<FunctionOptions, "calls"> &
  Partial<Record<Kind, string>> & {
    readonly where?: (...args: unknown[]) => boolean;
    readonly importId?: (state: unknown) => string | undefined;
  };

const OWN_OPTIONS = {
  resource: ["configs", "values", "varies", "importId"],
  dataSource: ["configs", "values", "varies"],
  function: ["calls"],
};

function pathsIn(node: TypeNode, path: string): string[] {
  const base = baseOf(node);
  if ("element" in base) return [path, ...pathsIn(base.element, `${path}[*]`)];
  const fields = base.kind === "object" ? Object.entries(base.fields) : [];
  return [path, ...fields.flatMap(([name, field]) => pathsIn(field, path ? `${path}.${name}` : name))];
}

/** Checks what concerns a resource or a data source, and gives its comparison. */
function configCheck(
  kind: "resource" | "dataSource",
  model: Model,
  options: Given,
): (sides: Sides) => Promise<ParityReport> {
  const { seed = 1, runs = 3, configs = [], values = {}, varies = [], where = () => true } = options;
  const { type } = model.served;
  const paths = pathsIn(type, "").slice(1);
  const stray = varies.find((path) => !paths.includes(path));
  if (stray !== undefined)
    throw new TypeError(
      `varies has the path ${JSON.stringify(stray)}, which ${model.typeName} lacks.${didYouMean(stray, paths)}`,
    );
  for (const config of configs) knownConfig(model, config);
  const importId = (stored: StoredObject): string | undefined => {
    if (options.importId) return options.importId(plainValue(type, fromStored(terraformType(type), stored)));
    return typeof stored["id"] === "string" && stored["id"] !== "" ? stored["id"] : undefined;
  };
  return (sides) => configParity(sides, kind, model, { seed, runs, configs, values, varies, where, importId });
}

/**
 * Runs one resource, data source or function of a port beside the provider that it replaces, under the real CLI.
 * Rejects with a `ParityError` that lists each difference, with the smallest steps that it can find for it.
 */
export function checkParity<O extends ProviderOptions, N extends NameIn<O, "resources">>(
  provider: Provider<O>,
  options: { readonly resource: N } & NoInfer<ParityOptions<O> & ResourceOptions<DefinitionIn<O, "resources", N>>>,
): Promise<ParityReport>;
export function checkParity<O extends ProviderOptions, N extends NameIn<O, "dataSources">>(
  provider: Provider<O>,
  options: { readonly dataSource: N } & NoInfer<
    ParityOptions<O> & ConfigOptions<GivenConfig<DefinitionIn<O, "dataSources", N>>>
  >,
): Promise<ParityReport>;
export function checkParity<O extends ProviderOptions>(
  provider: Provider<O>,
  options: NoInfer<
    { readonly function: keyof NonNullable<O["functions"]> & string } & ParityOptions<O> & FunctionOptions
  >,
): Promise<ParityReport>;
export async function checkParity(provider: Provider, given: object): Promise<ParityReport> {
  const options = (given ?? {}) as Given;
  const [kind, ...more] = (Object.keys(OWN_OPTIONS) as Kind[]).filter((name) => options[name] !== undefined);
  if (!kind || more.length > 0)
    throw new TypeError("checkParity needs exactly one of resource, dataSource and function.");
  checkOptions("checkParity", options, [
    kind,
    "original",
    "config",
    "cli",
    "seed",
    "runs",
    "where",
    ...OWN_OPTIONS[kind],
  ]);
  const { original, cli, seed = 1, runs = 200 } = options;
  if (typeof original !== "string")
    throw new TypeError("checkParity needs original, the path of the old provider's executable.");
  if (!Number.isSafeInteger(runs) || runs < 0 || !Number.isSafeInteger(seed))
    throw new TypeError("checkParity needs whole numbers as runs and seed, and runs must not be negative.");
  const model = modelOf(provider);
  const name = options[kind] as string;
  const callee = kind === "function" && findModel(model.functions, name);
  const check = callee
    ? (sides: Sides) => functionParity(sides, `provider::${model.name}::${name}`, callee, { ...options, seed, runs })
    : configCheck(
        kind as "resource" | "dataSource",
        findModel<Model>(kind === "resource" ? model.resources : model.dataSources, name),
        options,
      );

  const settings = knownConfig(model.config, options.config ?? {});
  const block = moduleText(model, { provider: settings });
  const release = holdSecrets([{ type: model.config.served.type, value: settings.final }]);
  const sandboxes: Sandbox[] = [];
  const open = async (executable?: string): Promise<Side> => {
    sandboxes.push(await Sandbox.open(provider, { cli, executable }));
    return new Side(sandboxes.at(-1) as Sandbox, block);
  };
  try {
    return await check({ original: await open(original), port: await open() });
  } finally {
    release();
    for (const sandbox of sandboxes) await sandbox.close();
  }
}
