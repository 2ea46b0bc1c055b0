import * as tfsmith from "tfsmith";
import { attr, attributesOf, block, fromEnv, nested, param, t, v } from "tfsmith";

declare function never(): never;

export const types = [
  t.string,
  t.number,
  t.dynamic,
  t.list(t.string),
  t.map(t.bool),
  t.tuple([t.int64]),
  t.object({ a: t.optional(t.int32, 1), b: t.optional(t.string) }),
  t.enum({ a: 1 }),
  t.custom({ base: t.string, parse: (text) => new URL(text), format: (url) => url.href }),
] as const;
export const rules = [v.each(v.length({ max: 1 })), v.size({ min: 1 }), v.atLeastSumOf("a")] as const;
export const parts = [fromEnv("A"), tfsmith.useState(), tfsmith.equivalence.json, tfsmith.unknown.refinements] as const;

export const attributes = {
  id: attr.computed(t.string),
  name: attr.required(t.string),
  boot: attr.computed(t.nullable(nested.single({ image: attr.computed(t.string) }))),
};
export const blocks = { user: block.list({ attributes: { login: attr.required(t.string) } }) };
export const providerConfig = tfsmith.defineProviderConfig({
  meta: { module: attr.optional(t.string) },
  configure: ({ terraformVersion }: tfsmith.ConfigureContext<unknown>) => ({ terraformVersion }),
});

type Members = typeof attributes & typeof blocks;
type Config = typeof providerConfig;

export const patiently = ({ signal }: tfsmith.Context): tfsmith.RetryOptions => ({ signal });
export const version = ({ client }: tfsmith.ClientContext<Config>) => client.terraformVersion;
export const users = ({ changes, save }: tfsmith.UpdateContext<Members>) => ({ changes, save, ...changes("user") });

export const resource = tfsmith.defineResource({
  providerConfig,
  attributes,
  blocks,
  identity: { attributes: { id: t.string } },
  create: (_: tfsmith.CreateContext<Members, Config>) => never(),
  read: ({ state }: tfsmith.ReadContext<Members, Config>) => state,
  update: (context) => ({ ...context.prior, name: version(context), user: users(context).added }),
  delete: (_: tfsmith.DeleteContext<Members>) => never(),
  import: (_: tfsmith.ImportContext<Config, { id: string }>) => null,
  plan: (_: tfsmith.PlanContext<Members, Config>) => undefined,
  planDestroy: (_: tfsmith.PlanDestroyContext<Members, Config>) => undefined,
  moves: [{ type: "old", move: (_: tfsmith.MoveContext) => ({}) }],
});

export const provider = tfsmith.defineProvider({
  name: "all",
  providerConfig,
  functions: {
    any: tfsmith.defineFunction({
      parameters: [param(t.dynamic, { allowUnknown: true }), param(t.int32, { default: 1 })],
      returns: t.dynamic,
      run: never,
    }),
  },
  resources: { resource, bare: tfsmith.defineResource({ create: never, read: never, delete: never }) },
  dataSources: {
    resource: tfsmith.defineDataSource({ attributes: attributesOf(resource, { required: ["id"] }), read: never }),
  },
  ephemeralResources: { lease: tfsmith.defineEphemeralResource({ attributes, open: never }) },
  listResources: { resource: tfsmith.defineListResource({ resource, list: never }) },
  actions: { restart: tfsmith.defineAction({ blocks, invoke: never }) },
});

export const optional = <T extends tfsmith.AttributeType>(type: T) => attr.optional(type);
export const listOf = <A extends tfsmith.Attributes>(own: A) => attr.optional(nested.list(own));
export const resourceOf = <A extends tfsmith.Attributes>(own: A) =>
  tfsmith.defineResource({ attributes: own, create: never, read: never, delete: never });
export const extended = <E extends tfsmith.Attributes>(extra: E) =>
  tfsmith.defineDataSource({
    attributes: tfsmith.withAttributes({}, extra),
    read: ({ warn }) => {
      throw new Error(String(warn));
    },
  });
