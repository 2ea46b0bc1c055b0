import type { Catalog } from "../../provider/catalog.js";
import { checkLazyEntries } from "../../provider/check-provider.js";
import type { Provider } from "../../provider/define-provider.js";
import { type ProviderModel, providerModel } from "../../provider/provider-model.js";
import type { Model } from "../../resources/shared/model.js";
import { isWhollyKnown } from "../../values/value.js";
import type { Driver, Setting } from "../driver.js";
import { InProcessDriver } from "../in-process/in-process-driver.js";
import { type Config, readConfig } from "../values/given-config.js";
import { checkStepOptions, type StepOptions } from "./expectation.js";

/** What the parts of one scenario share: the driver, the order of steps, and what is left to clean up. */
export class Stage {
  readonly model: ProviderModel;
  readonly driver: Driver;
  setting: Setting;
  /** What undoes each thing that exists, by its owner, oldest first. */
  readonly leftovers = new Map<object, () => Promise<unknown>>();
  private last: Promise<unknown> = Promise.resolve();
  private ended = false;

  constructor(model: ProviderModel, driver: Driver, setting: Setting) {
    this.model = model;
    this.driver = driver;
    this.setting = setting;
  }

  /** Runs a step once those before it are done, since they share one provider. `more` are its own options. */
  async step<T>(
    options: StepOptions,
    work: (setting: Setting) => Promise<T>,
    more: readonly string[] = [],
  ): Promise<T> {
    if (this.ended) throw new Error("The scenario has ended. Await each step inside it.");
    checkStepOptions(options, more);
    const setting = { ...this.setting, deferral: options.deferral === true };
    const result = this.last.then(() => {
      if (setting.deferral) this.inProcess("Deferral");
      return work(setting);
    });
    this.last = result.catch(() => undefined);
    // The caller gets a promise of its own, so a failed step that nobody awaits is an unhandled rejection.
    return result;
  }

  /** The driver, for what only the in-process one can do. */
  inProcess(what: string): InProcessDriver {
    if (this.driver instanceof InProcessDriver) return this.driver;
    throw new TypeError(`${what} needs the in-process driver. For the real CLI, write HCL in a workspace.`);
  }

  /** Cleans up, newest first, and gives what went wrong in that. */
  async end(): Promise<unknown[]> {
    const failures: unknown[] = [];
    await this.last;
    for (const undo of [...this.leftovers.values()].reverse()) await undo().catch((error) => failures.push(error));
    this.ended = true;
    return [...failures, ...(await this.driver.close())];
  }
}

/** Reads the configuration for a step that goes beyond planning, where nothing may stay unknown. */
export function knownConfig({ typeName, served }: Model, given: unknown): Config {
  const config = readConfig(typeName, served, given);
  if (isWhollyKnown(config.final)) return config;
  throw new TypeError(
    `The configuration of ${typeName} holds an unknown, which only validate and plan can take. Use later(value).`,
  );
}

const models = new WeakMap<Provider, ProviderModel>();

/** The provider's model, which all of its scenarios share. Its lazy entries are all checked, used or not. */
export function modelOf(provider: Provider): ProviderModel {
  if (!models.has(provider)) checkLazyEntries(provider.options);
  const model = models.get(provider) ?? providerModel(provider);
  models.set(provider, model);
  return model;
}

/** The model of the definition that the provider lists under `key`. */
export function findModel<M>(catalog: Catalog<M>, key: string): M {
  const name = catalog.fullName(key);
  const model = catalog.get(name);
  if (!model) throw new TypeError(catalog.missing(name));
  return model;
}
