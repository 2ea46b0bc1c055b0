import {
  attr,
  block,
  type ConfigOf,
  defineProviderConfig,
  defineResource,
  equivalence,
  fromProvider,
  nested,
  type PlannedOf,
  requiresReplaceIf,
  type StateOf,
  t,
  type Unknown,
} from "tfsmith";
import { expectTypeOf } from "vitest";

const name = attr.required(t.string);

const providerConfig = defineProviderConfig({
  attributes: {
    project: attr.optional(t.string, { default: "main" }),
    region: attr.optional(t.string),
    tags: attr.optional(t.map(t.string), { default: {}, allowUnknown: true }),
  },
  configure({ config }) {
    expectTypeOf(config.project).toEqualTypeOf<string>();
    expectTypeOf(config.tags).toEqualTypeOf<Readonly<Record<string, string>> | Unknown>();
  },
});

const attributes = {
  project: attr.optional(t.string, { default: fromProvider(providerConfig, "project") }),
  region: attr.optional(t.string, { default: fromProvider(providerConfig, "region") }),
  target: attr.required(nested.oneOf("type", { file: { path: name, id: attr.computed(t.string) }, none: {} })),
};
expectTypeOf<PlannedOf<typeof attributes>["project"]>().toEqualTypeOf<string>();
expectTypeOf<PlannedOf<typeof attributes>["region"]>().toEqualTypeOf<string | null>();
// @ts-expect-error no such setting
fromProvider(providerConfig, "zone");
// @ts-expect-error a setting of another type
attr.optional(t.int32, { default: fromProvider(providerConfig, "project") });

declare const target: StateOf<typeof attributes>["target"];
expectTypeOf(target.type).toEqualTypeOf<"file" | "none">();
if (target.type === "file") expectTypeOf(target.id).toEqualTypeOf<string>();
// @ts-expect-error only one shape has it
target.path;

const blocks = { disk: block.list({ attributes: { name } }, { computed: true }) };
expectTypeOf<Extract<PlannedOf<typeof blocks>["disk"], Unknown>>().toEqualTypeOf<Unknown>();
expectTypeOf<StateOf<typeof blocks>["disk"][number]["name"]>().toEqualTypeOf<string>();
expectTypeOf<Extract<ConfigOf<typeof blocks>["disk"], Unknown>>().toBeNever();

defineResource({
  attributes: { serial: attr.computed(t.int64) },
  plan: () => ({ serial: 7 }),
  create: () => ({ serial: 7 }),
  read: ({ state }) => state,
  delete() {},
});

attr.required(t.map(t.int32), { ignoreAdded: (key) => key.startsWith("sys:") });
attr.required(nested.set({ name }), { ignoreAdded: (element) => element.name === "default" });
// @ts-expect-error only its order can be declared on a nested list
attr.required(nested.list({ name }), { equivalent: equivalence.json });

attr.required(t.int32, {
  // @ts-expect-error the planned value may be unknown
  plan: [requiresReplaceIf(({ prior, planned }) => planned < prior, "it shrinks", { allowUnknown: true })],
});
