import {
  attr,
  type Big,
  block,
  defineDataSource,
  defineFunction,
  defineProvider,
  defineProviderConfig,
  defineResource,
  nested,
  param,
  t,
  type Unknown,
  unknown,
} from "tfsmith";
import { call, checkConvergence, checkParity, hcl, later, type PlannedAction, scenario } from "tfsmith/testing";
import { expectTypeOf } from "vitest";

declare const handler: () => never;

const sum = defineFunction({ parameters: [param(t.list(t.number))], returns: t.number, run: handler });
expectTypeOf(await call(sum, [1, 2n])).toEqualTypeOf<Big>();
expectTypeOf(await call(sum, null)).toEqualTypeOf<Big>();
expectTypeOf(await call(sum, [1, unknown])).toEqualTypeOf<Big | Unknown>();
// @ts-expect-error: not numbers
await call(sum, ["a"]);
// @ts-expect-error: too few arguments
await call(sum);

const providerConfig = defineProviderConfig({
  attributes: { host: attr.required(t.string) },
  meta: { module: attr.optional(t.string) },
  configure: handler,
});
const server = defineResource({
  attributes: {
    id: attr.computed(t.string),
    url: attr.required(t.custom({ base: t.string, parse: (text) => new URL(text), format: String })),
    tier: attr.optional(t.enum({ SSD: 1, HDD: 2 }), { default: 1 }),
    disks: attr.optional(nested.list({ mount: attr.required(t.string), serial: attr.computed(t.int64) })),
  },
  blocks: { user: block.set({ attributes: { login: attr.required(t.string) } }) },
  identity: { attributes: { id: t.string } },
  create: handler,
  read: handler,
  update: handler,
  delete: handler,
});
const found = defineDataSource({ attributes: { count: attr.computed(t.int32) }, read: handler });
const provider = defineProvider({ name: "demo", providerConfig, resources: { server }, dataSources: { found } });

const returned = await scenario(provider, { config: { host: later("a") }, meta: { module: "m" } }, async (s) => {
  const r = s.resource("server");
  const applied = await r.apply({
    url: later("u"),
    tier: later("SSD"),
    disks: [later({ mount: "/" })],
    user: later([]),
  });
  expectTypeOf(applied.action).toEqualTypeOf<PlannedAction>();
  expectTypeOf(applied.state.url).toEqualTypeOf<string>();
  expectTypeOf(applied.state.tier).toEqualTypeOf<"SSD" | "HDD">();
  expectTypeOf(applied.state.disks?.[0]?.serial).toEqualTypeOf<bigint | undefined>();
  expectTypeOf(applied.planned.id).toEqualTypeOf<string | Unknown>();
  expectTypeOf(applied.identity).toEqualTypeOf<{ readonly id: string } | null>();
  expectTypeOf((await r.apply({ url: "u" }, { replace: true, allowDiff: true })).state.id).toEqualTypeOf<string>();
  expectTypeOf((await s.dataSource("found").read({})).state.count).toEqualTypeOf<number>();
  expectTypeOf((await r.import({ id: "a" })).state.id).toEqualTypeOf<string>();
  expectTypeOf((await r.plan({ url: unknown }, { error: /x/ })).action).toEqualTypeOf<PlannedAction | null>();

  // @ts-expect-error: a step that may fail may have no state
  (await r.apply({ url: "u" }, { allowErrors: true })).state.id;
  // @ts-expect-error: the object may be gone
  (await r.refresh()).state.id;
  // @ts-expect-error: no such resource
  s.resource("sever");
  // @ts-expect-error: the provider has no actions
  s.action("any");
  // @ts-expect-error: url is required
  await r.plan({});
  // @ts-expect-error: id is computed
  await r.plan({ url: "u", id: "a" });
  // @ts-expect-error: the content of later is checked
  await r.plan({ url: later(1) });
  // @ts-expect-error: an enum is written by its name
  await r.plan({ url: "u", tier: 1 });
  // @ts-expect-error: no such option
  await r.apply({ url: "u" }, { allowError: true });
  // @ts-expect-error: not the identity
  await r.import({ name: "a" });
  return 1;
});
expectTypeOf(returned).toEqualTypeOf<number>();
// @ts-expect-error: host is a string
await scenario(provider, { config: { host: 1 } }, () => {});

await checkConvergence(provider, "server", {
  values: { url: ["https://example.com"], "disks[*].mount": ["/"] },
  before: async (s) => ({ url: (await s.resource("server").apply({ url: "u" })).state.id }),
  where: (config, previous) => config.tier === previous?.tier,
});
// @ts-expect-error: no such path
await checkConvergence(provider, "server", { values: { "disks[*].mont": ["/"] } });
// @ts-expect-error: url is a string
await checkConvergence(provider, "server", { values: { url: [1] } });

// @ts-expect-error: blocks are not a value
hcl.value([hcl.blocks({})]);
// @ts-expect-error: HCL cannot spell an unknown
hcl.value(unknown);

// The parity check.
{
  const disk = defineResource({
    attributes: { size: attr.required(t.int32), serial: attr.computed(t.string) },
    create: handler,
    read: handler,
    update: handler,
    delete: handler,
  });
  const port = defineProvider({ name: "acme", resources: { disk }, functions: { sum } });
  const original = "old";
  await checkParity(port, { original, resource: "disk", configs: [{ size: 1 }], importId: (state) => state.serial });
  await checkParity(port, { original, resource: "disk", where: (config) => config.size !== 1 });
  await checkParity(port, { original, function: "sum", calls: [[[1]]], where: (args) => args.length > 0 });
  // @ts-expect-error: no such resource
  await checkParity(port, { original, resource: "disc" });
  // @ts-expect-error: not a number
  await checkParity(port, { original, resource: "disk", configs: [{ size: "1" }] });
}
