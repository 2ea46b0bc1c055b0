import { secret } from "../../diagnostics/secret.js";
import type { HttpClient } from "../../http/client/create-client.js";
import { defineProvider, type Provider, type ProviderOptions } from "../../provider/define-provider.js";
import { defineDataSource } from "../../resources/data/define-data-source.js";
import { type Data, dataFrom, own, plain } from "../../rest/data.js";
import { decode } from "../../rest/decode.js";
import { createBody } from "../../rest/encode.js";
import { endpointOf } from "../../rest/endpoint.js";
import type { RestOptions, RestUpdate } from "../../rest/options.js";
import { didYouMean } from "../../values/nearest-name.js";
import type { Proposal } from "../convergence/proposals.js";
import { checkOptions } from "../options.js";
import { StepError } from "../scenario/expectation.js";
import { type NameIn, SCENARIO_OPTIONS, type Scenario, type ScenarioOptions, scenario } from "../scenario/scenario.js";
import { findModel, modelOf } from "../scenario/stage.js";
import { borrowedValues } from "./borrowed-values.js";
import { findCauses, findOrphaned } from "./find-causes.js";
import { findUpdate, findWitnesses } from "./find-update.js";
import { sweeperFor } from "./leftovers.js";
import { TestServer } from "./test-server.js";
import { type Trial, type Values, withNewNames } from "./trial.js";
import { AttributeTrial } from "./try-attribute.js";
import { type Found, tryObject } from "./try-object.js";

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
  /** What the resource gives `restApi`. With it, the check asks the server itself, and finds causes before symptoms. */
  readonly routes?: RestOptions;
  /** Other writes that may be its update. */
  readonly otherUpdates?: readonly RestUpdate[];
}

/** Creates the parents, and gives the values that they give the resource. */
async function makeParents(
  provider: Provider,
  steps: Scenario,
  name: string,
  parents: readonly Parent<string>[],
  isRenamed: boolean,
): Promise<Values> {
  const given = new Map<string, unknown>();
  const valuesFor = (resource: string): Values => {
    const fields = findModel(modelOf(provider).resources, resource).schema.fields.filter(
      (field) => field.required && given.has(field.name),
    );
    return Object.fromEntries(
      fields.map(({ name, type }) => [name, type.kind === "string" ? String(given.get(name)) : given.get(name)]),
    );
  };
  for (const { resource, config, gives } of parents) {
    const { state } = await steps
      .resource(resource)
      .apply({ ...valuesFor(resource), ...(isRenamed ? withNewNames(config) : config) });
    for (const [name, source] of Object.entries(gives)) given.set(name, (state as Values)[source]);
  }
  const linked = new Set(parents.flatMap(({ gives }) => Object.keys(gives)));
  return Object.fromEntries(Object.entries(valuesFor(name)).filter(([key]) => linked.has(key)));
}

/** Runs `work` with the provider's own client, which has its login. */
function withClient<T>(
  { options: { name, providerConfig } }: Provider,
  { config }: ScenarioOptions,
  work: (client: HttpClient) => Promise<T>,
): Promise<T> {
  let client: unknown;
  const read = (context: { client: unknown }): object => {
    client = context.client;
    return {};
  };
  const lender = defineProvider({
    name,
    providerConfig,
    dataSources: { client: defineDataSource({ providerConfig, attributes: {}, read } as never) },
  } as never);
  return scenario(lender as Provider, { ...(config && { config }) }, async (steps) => {
    await steps.dataSource("client").read({});
    return work(client as HttpClient);
  });
}

/** Gives the function that puts a singleton back as it is now, since no destroy does. */
async function restorerOf({ server, base }: Trial): Promise<() => Promise<void>> {
  const { endpoint } = server ?? {};
  const reply = endpoint?.options.singleton ? await server?.read(base() as Data) : undefined;
  return async () => {
    if (!reply || !endpoint?.update || !server) return;
    const held = decode(endpoint.fields, reply.body, endpoint.read?.answer);
    const fields = endpoint.fields
      .filter(({ secret }) => !secret)
      .map((field) => ({ ...field, sent: { ...field.sent, create: field.sent.update } }));
    const { body: _, ...create } = endpoint.update;
    const values = dataFrom(fields.map(({ name }) => [name, own(held, name) ?? undefined]));
    if (Object.keys(values).length > 0)
      await server.ask(create, base() as Data, createBody({ ...endpoint, fields, create }, values));
  };
}

function orStopped(path: string): (error: unknown) => Proposal[] {
  return (error) => {
    if (!(error instanceof StepError)) throw error;
    return [{ path, finding: `could not be tried to the end. ${error.message.replace(/\s+/g, " ")}` }];
  };
}

/** Goes from the whole to the parts, and stops at the first stage that finds something, since the later rest on it. */
async function inStages(trial: Trial, tried: readonly string[], unread: readonly string[]): Promise<Found> {
  const causes = trial.server ? await findCauses(trial, trial.server) : [];
  if (causes.length > 0) return { proposals: causes };
  const restore = await restorerOf(trial);
  return throughProvider(trial, tried, unread, restore).finally(restore);
}

async function throughProvider(
  trial: Trial,
  tried: readonly string[],
  unread: readonly string[],
  restore: () => Promise<void>,
): Promise<Found> {
  const { server, model, samples } = trial;
  const { proposals, bare } = await tryObject(trial);
  if (!bare || (server && proposals.length > 0)) return { proposals };
  const witnesses = server?.endpoint.update ? await findWitnesses(trial, server.endpoint) : [];
  const update = server ? await findUpdate(trial, server.endpoint, witnesses) : [];
  if (update.length > 0) return { proposals: update };

  // The key of a singleton names what is there, and that of an attachment another resource.
  const isFixed = (name: string): boolean =>
    server?.endpoint.options.singleton === true && server.endpoint.address.includes(name);
  for (const field of model.schema.fields.filter(
    ({ name }) => tried.includes(name) && samples.has(name) && !isFixed(name),
  )) {
    await restore();
    const attribute = new AttributeTrial(trial, field, { bare, witnesses, isRead: !unread.includes(field.name) });
    const found = await attribute.proposals().catch(orStopped(field.name));
    if (server && found.some(({ path }) => path === "")) return { proposals: found };
    proposals.push(...found);
    if (found.length === 0 || server || (await tryObject(trial)).bare) continue;
    proposals.push({
      path: field.name,
      finding: "left an object behind, so the rest was not tried. Delete it by hand",
    });
    break;
  }
  return { proposals, bare };
}

/** Takes a resource through its life on a real API, and gives what it finds. With `only`, other attributes are not tried alone. */
export async function examine(
  provider: Provider,
  name: string,
  options: LifecycleOptions,
  only?: readonly string[],
): Promise<Proposal[]> {
  checkOptions("checkLifecycle", options, [
    "values",
    "parents",
    "unread",
    "routes",
    "otherUpdates",
    ...SCENARIO_OPTIONS,
  ]);
  const { values, parents = [], unread = [], routes, otherUpdates = [], ...setting } = options;
  if (!routes && otherUpdates.length > 0) throw new TypeError("The option otherUpdates needs routes.");
  const model = findModel(modelOf(provider).resources, name);
  const fields = model.schema.fields.filter(({ configurable }) => configurable);
  const names = fields.map((field) => field.name);
  const stray = [...Object.keys(values), ...unread].find((one) => !names.includes(one));
  if (stray !== undefined)
    throw new TypeError(`${model.typeName} has no attribute "${stray}" to set.${didYouMean(stray, names)}`);
  const samples = new Map(Object.entries(values).filter(([, given]) => given.length > 0));
  for (const { name: own, sensitive } of fields)
    if (sensitive) for (const value of samples.get(own) ?? []) if (!/^tf/.test(String(value))) secret(value);
  const required = Object.fromEntries(
    fields.flatMap((field) =>
      field.required && samples.has(field.name) ? [[field.name, samples.get(field.name)?.[0]]] : [],
    ),
  );
  const format = model.declaration.import;

  async function run(server: TestServer | undefined): Promise<Proposal[]> {
    const { proposals, bare } = await scenario(provider, setting, async (steps) => {
      const given = await makeParents(provider, steps, name, parents, server !== undefined);
      const base = (): Values => ({ ...given, ...(server && !routes?.singleton ? withNewNames(required) : required) });
      let borrowed: Promise<readonly Data[]> | undefined;
      const trial: Trial = {
        ...{ provider, name, model, setting, base, samples, server, otherUpdates },
        importId: typeof format === "string" ? format : server?.endpoint.address.map((part) => `{${part}}`).join("/"),
        borrowed: () => (borrowed ??= server ? borrowedValues(server, base() as Data) : Promise.resolve([])),
        sweep: server ? await sweeperFor(server, base() as Data) : async () => {},
      };
      return inStages(trial, only ?? names, unread).catch((error): Found => ({ proposals: orStopped("")(error) }));
    });
    const isOrphan = server && parents.length > 0 && proposals.length === 0;
    return isOrphan && bare?.state ? findOrphaned(server, plain(bare.state)) : proposals;
  }
  if (!routes) return run(undefined);
  const endpoint = endpointOf(model.declaration.attributes as never, routes);
  return withClient(provider, setting, (client) => run(new TestServer(endpoint, client)));
}
