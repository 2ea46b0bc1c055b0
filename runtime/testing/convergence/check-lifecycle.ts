import type { Provider, ProviderOptions } from "../../provider/define-provider.js";
import { didYouMean } from "../../values/nearest-name.js";
import { checkOptions } from "../options.js";
import { StepError } from "../scenario/expectation.js";
import { type NameIn, SCENARIO_OPTIONS, type Scenario, type ScenarioOptions, scenario } from "../scenario/scenario.js";
import { findModel, modelOf } from "../scenario/stage.js";
import { type Proposal, proposalReport } from "./proposals.js";
import { neededOf, type Trial, tryAttribute, tryObject, type Values } from "./trial.js";

/** An object that the resource needs. */
interface Parent<Name> {
  readonly resource: Name;
  readonly config: Values;
  /** For attributes of the resource and of later parents, the attribute of this one that gives the value. */
  readonly gives: Readonly<Record<string, string>>;
}

/** What `checkLifecycle` takes. */
export interface LifecycleOptions<O extends ProviderOptions = ProviderOptions>
  extends Omit<ScenarioOptions<O>, "destroy"> {
  /** For each attribute to try, values that the API takes. A required one has its first while others are tried. */
  readonly values: Readonly<Record<string, readonly unknown[]>>;
  /** They are created first, in this order. */
  readonly parents?: readonly Parent<NameIn<O, "resources">>[];
  /** The attributes that no import is expected to recover. */
  readonly unread?: readonly string[];
}

/** Creates the parents, and gives the function that completes a resource's configuration with their values. */
async function makeParents(provider: Provider, steps: Scenario, parents: readonly Parent<string>[]) {
  const given = new Map<string, unknown>();
  const valuesFor = (name: string): Values => {
    const fields = findModel(modelOf(provider).resources, name).schema.fields.filter(
      (field) => field.required && given.has(field.name),
    );
    return Object.fromEntries(
      fields.map(({ name, type }) => [name, type.kind === "string" ? String(given.get(name)) : given.get(name)]),
    );
  };
  for (const { resource, config, gives } of parents) {
    const { state } = await steps.resource(resource).apply({ ...valuesFor(resource), ...config });
    for (const [name, source] of Object.entries(gives)) given.set(name, (state as Values)[source]);
  }
  return valuesFor;
}

const stoppedAt =
  (path: string) =>
  (error: unknown): Proposal[] => {
    if (!(error instanceof StepError)) throw error;
    return [{ path, finding: `could not be tried to the end. ${error.message.replace(/\s+/g, " ")}` }];
  };

/**
 * Takes a resource through its life on a real API, one attribute at a time: create, import, change, clear, and a
 * deletion from outside. Rejects with all that it finds, and with the corrections for `tfsmith generate` that would help.
 */
export function checkLifecycle<O extends ProviderOptions>(
  provider: Provider<O>,
  name: NameIn<O, "resources">,
  options: NoInfer<LifecycleOptions<O>>,
): Promise<void>;
export async function checkLifecycle(provider: Provider, name: string, options: LifecycleOptions): Promise<void> {
  checkOptions("checkLifecycle", options, ["values", "parents", "unread", ...SCENARIO_OPTIONS]);
  const { values, parents = [], unread = [], ...setting } = options;
  const model = findModel(modelOf(provider).resources, name);
  const fields = model.schema.fields.filter(({ configurable }) => configurable);
  const names = fields.map((field) => field.name);
  const stray = [...Object.keys(values), ...unread].find((one) => !names.includes(one));
  if (stray !== undefined)
    throw new TypeError(`${model.typeName} has no attribute "${stray}" to set.${didYouMean(stray, names)}`);
  const tried = fields.flatMap((field) =>
    Object.hasOwn(values, field.name) && values[field.name]?.length ? [[field, values[field.name] ?? []] as const] : [],
  );
  const required = tried.filter(([field]) => field.required).map(([field, [first]]) => [field.name, first]);

  const run = <T>(work: (trial: Trial) => Promise<T>): Promise<T> =>
    scenario(provider, setting, async (steps) => {
      const base = { ...Object.fromEntries(required), ...(await makeParents(provider, steps, parents))(name) };
      return work({ model, base, instance: () => steps.resource(name) });
    });

  let { proposals, isMade } = await run(tryObject);
  const optional = tried.filter(([field]) => !field.required).map(([field, [first]]) => [field.name, first]);
  const needed = isMade ? undefined : await run((trial) => neededOf(trial, Object.fromEntries(optional)));
  if (needed) {
    required.push(...Object.entries(needed));
    ({ proposals, isMade } = await run(tryObject));
    for (const path of Object.keys(needed))
      proposals.push({ path, finding: "is needed to create it", correction: 'mode: "required"' });
  }
  for (const [field, given] of isMade ? tried : []) {
    const found = await run((trial) => tryAttribute(trial, field, given, !unread.includes(field.name))).catch(
      stoppedAt(field.name),
    );
    proposals.push(...found);
    if (found.length === 0 || (await run(tryObject)).isMade) continue;
    proposals.push({
      path: field.name,
      finding: "left an object behind, so the rest was not tried. Delete it by hand",
    });
    break;
  }
  if (proposals.length > 0) throw new Error(proposalReport(model.typeName, proposals));
}
