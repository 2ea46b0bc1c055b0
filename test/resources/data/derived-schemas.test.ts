import { attr, attributesOf, block, defineDataSource, defineProvider, t } from "tfsmith";
import { scenario } from "tfsmith/testing";
import { expect, test } from "vitest";
import { thing, withThing } from "../../setup/thing.js";

test("a data source can be derived from blocks that store no attributes", async () => {
  const resource = thing({
    attributes: { name: attr.required(t.string) },
    blocks: {
      flag: block.single({}),
      login: block.list({ attributes: { password: attr.optional(t.string, { writeOnly: true }) } }),
    },
  });
  const found = { flag: {}, login: [{}] };
  const attributes = attributesOf(resource, { required: ["name"] });
  const dataSources = { thing: defineDataSource({ attributes, read: ({ config }) => ({ ...config, ...found }) }) };
  await scenario(defineProvider({ name: "test", dataSources }), async (s) => {
    expect((await s.dataSource("thing").read({ name: "a" })).state).toEqual({ name: "a", ...found });
  });
  expect(() => attributesOf(resource, { required: ["name"], optional: ["name"] })).toThrow(
    "both required and optional",
  );
});

test("generated configuration leaves out only the defaults that are sure, and what the resource names", () => {
  const attributes = {
    fixed: attr.optional(t.list(t.string), { default: [] }),
    varying: attr.optional(t.list(t.string), { default: () => ["x"] }),
    named: attr.optionalComputed(t.string),
  };
  const state = { fixed: [], varying: [], named: "n" };
  return withThing("in-process", { attributes, omitFromConfig: () => ["named"] }, async (resource) => {
    await resource.apply(state);
    const { config } = await resource.generateConfig();
    expect(config).toEqual({ fixed: null, varying: [], named: null });
    expect((await resource.plan(config)).action).toBe("no-op");
  });
});
