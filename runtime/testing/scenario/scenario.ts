import type { Provider, ProviderOptions } from "../../provider/define-provider.js";
import type { Made } from "../../resources/shared/lazy.js";
import type { ProviderConfig } from "../../resources/shared/provider-config.js";
import type { ObjectIn } from "../../schema/views.js";
import { isWhollyKnown } from "../../values/value.js";
import { withCleanUp } from "../clean-up.js";
import { CliDriver } from "../cli/cli-driver.js";
import type { Driver } from "../driver.js";
import { InProcessDriver } from "../in-process/in-process-driver.js";
import { checkOptions } from "../options.js";
import { type Config, readConfig } from "../values/given-config.js";
import { ephemeralSteps } from "./ephemeral-steps.js";
import type { ActionSteps, DataSourceSteps, EphemeralSteps, ListSteps } from "./kind-steps.js";
import { actionSteps, dataSourceSteps, listSteps } from "./other-kinds.js";
import { ResourceInstance } from "./resource-instance.js";
import type { ResourceSteps } from "./resource-steps.js";
import { findModel, modelOf, Stage } from "./stage.js";

type Kind = "resources" | "dataSources" | "ephemeralResources" | "listResources" | "actions";

/** The names under which the provider lists its definitions of one kind. */
export type NameIn<O extends ProviderOptions, K extends Kind> = K extends keyof O
  ? keyof NonNullable<O[K]> & string
  : never;

/** The definition that the provider lists under a name. */
export type DefinitionIn<O extends ProviderOptions, K extends Kind, Name extends string> = Extract<
  Made<NonNullable<O[K]>[Name]>,
  Made<NonNullable<ProviderOptions[K]>[string]>
>;

type ProviderBlock<O extends ProviderOptions> = "providerConfig" extends keyof O
  ? NonNullable<O["providerConfig"]>["~"]
  : ProviderConfig<unknown, null>["~"];

/** The `provider` block as a test writes it. */
export type GivenProviderConfig<O extends ProviderOptions> = ObjectIn<ProviderBlock<O>["members"], "given">;

/** What `scenario` takes. */
export interface ScenarioOptions<O extends ProviderOptions = ProviderOptions> {
  /** Who plays Terraform's part. By default `"in-process"`. */
  readonly driver?: "in-process" | "cli";
  /** The CLI for the `"cli"` driver. By default `TFSMITH_CLI`, else `terraform` or `tofu` on `PATH`. */
  readonly cli?: string;
  /** The `provider` block. */
  readonly config?: GivenProviderConfig<O>;
  /** The module's `provider_meta` block. */
  readonly meta?: Partial<NonNullable<ProviderBlock<O>["meta"]>>;
  /** False plays a CLI that is too old for write-only attributes. In process only. */
  readonly writeOnly?: boolean;
  /** False leaves the objects that remain at the end, which are otherwise destroyed. */
  readonly destroy?: boolean;
}

/** What a scenario's body is given. Names are those in `defineProvider`, without the provider's prefix. */
export interface Scenario<O extends ProviderOptions = ProviderOptions> {
  /** A new instance of the resource, with a state of its own. */
  resource<N extends NameIn<O, "resources">>(name: N): ResourceSteps<DefinitionIn<O, "resources", N>>;
  dataSource<N extends NameIn<O, "dataSources">>(name: N): DataSourceSteps<DefinitionIn<O, "dataSources", N>>;
  /** In process only. */
  ephemeralResource<N extends NameIn<O, "ephemeralResources">>(
    name: N,
  ): EphemeralSteps<DefinitionIn<O, "ephemeralResources", N>>;
  /** In process only. */
  listResource<N extends NameIn<O, "listResources">>(name: N): ListSteps<DefinitionIn<O, "listResources", N>>;
  /** In process only. */
  action<N extends NameIn<O, "actions">>(name: N): ActionSteps<DefinitionIn<O, "actions", N>>;
  /** Changes the `provider` block for the steps that follow. */
  configure(config: GivenProviderConfig<O>): void;
  /** Interrupts the step in progress, as Ctrl-C does. */
  interrupt(): void;
}

/** The options that a convergence check passes on to its scenarios. */
export const SCENARIO_OPTIONS = ["driver", "cli", "config", "meta", "writeOnly"] as const;

type Body<O extends ProviderOptions, T> = (scenario: Scenario<O>) => T | Promise<T>;

async function startDriver(
  provider: Provider,
  { driver = "in-process", cli, writeOnly }: ScenarioOptions,
): Promise<Driver> {
  if (driver === "in-process") {
    if (cli !== undefined) throw new TypeError('The option cli needs driver: "cli".');
    return new InProcessDriver(provider);
  }
  if (driver !== "cli")
    throw new TypeError(`The driver must be "in-process" or "cli", but is ${JSON.stringify(driver)}.`);
  if (writeOnly === false) throw new TypeError("The option writeOnly needs the in-process driver.");
  return CliDriver.start(provider, cli);
}

function readMeta(provider: Provider, given: unknown): Config | null {
  if (given === undefined) return null;
  const { meta } = modelOf(provider);
  if (!meta) throw new TypeError("The option meta needs a provider whose providerConfig declares meta.");
  const config = readConfig("provider_meta", meta, given);
  if (!isWhollyKnown(config.draft)) throw new TypeError("provider_meta takes only constants, and so no unknown.");
  return config;
}

/**
 * Runs Terraform's lifecycle against the provider, step by step. What the body leaves behind is destroyed.
 *
 * @example
 * ```ts
 * import { attr, defineProvider, defineResource, t } from "tfsmith";
 * import { scenario } from "tfsmith/testing";
 *
 * const disk = defineResource({
 *   attributes: { size: attr.required(t.int32) },
 *   create: ({ planned }) => planned,
 *   read: ({ state }) => state,
 *   update: ({ planned }) => planned,
 *   delete() {},
 * });
 *
 * await scenario(defineProvider({ name: "demo", resources: { disk } }), async (s) => {
 *   const instance = s.resource("disk");
 *   await instance.apply({ size: 10 });
 *   (await instance.plan({ size: 20 })).action; // "update"
 * });
 * ```
 */
export function scenario<O extends ProviderOptions, T>(provider: Provider<O>, body: Body<O, T>): Promise<T>;
export function scenario<O extends ProviderOptions, T>(
  provider: Provider<O>,
  options: NoInfer<ScenarioOptions<O>>,
  body: Body<O, T>,
): Promise<T>;
export async function scenario(
  provider: Provider,
  ...rest: [Body<ProviderOptions, unknown>] | [ScenarioOptions, Body<ProviderOptions, unknown>]
): Promise<unknown> {
  const [options, body] = rest.length === 1 ? [{} as ScenarioOptions, rest[0]] : rest;
  checkOptions("scenario", options, [...SCENARIO_OPTIONS, "destroy"]);
  const model = modelOf(provider);
  const providerBlock = (given: unknown): Config => readConfig(model.config.typeName, model.config.served, given);
  const setting = {
    provider: providerBlock(options.config ?? {}),
    meta: readMeta(provider, options.meta),
    deferral: false,
    writeOnly: options.writeOnly !== false,
  };
  const stage = new Stage(model, await startDriver(provider, options), setting);
  const steps: Scenario = {
    resource: (name) =>
      new ResourceInstance(stage, findModel(model.resources, name), options.destroy !== false) as never,
    dataSource: (name) => dataSourceSteps(stage, findModel(model.dataSources, name)),
    ephemeralResource: (name) => ephemeralSteps(stage, findModel(model.ephemeralResources, name)),
    listResource: (name) => listSteps(stage, findModel(model.listResources, name)),
    action: (name) => actionSteps(stage, findModel(model.actions, name)),
    configure(config): void {
      stage.setting = { ...stage.setting, provider: providerBlock(config) };
    },
    interrupt: () => stage.driver.interrupt(),
  };
  return withCleanUp(
    () => body(steps),
    () => stage.end(),
  );
}
