import {
  attr,
  defineEphemeralResource,
  defineProvider,
  defineProviderConfig,
  defineResource,
  equivalence,
  requiresReplace,
  t,
  useState,
} from "tfsmith";
import { workspace } from "tfsmith/testing";
import { expect, test } from "vitest";
import { silentLossSuite } from "../resources/managed/silent-loss.suite.js";

silentLossSuite("cli");

const fixed = { plan: [requiresReplace()] };

function bucket(more) {
  const blobs = new Map();
  const blob = defineResource({
    attributes: {
      name: attr.required(t.string, { ...fixed, equivalent: equivalence.caseInsensitive }),
      content: attr.required(t.string, fixed),
    },
    create({ planned }) {
      blobs.set(planned.name.toLowerCase(), planned.content);
      return planned;
    },
    read: ({ state }) => (blobs.has(state.name.toLowerCase()) ? state : null),
    delete: ({ state }) => blobs.delete(state.name.toLowerCase()),
    ...more,
  });
  return { blobs, provider: defineProvider({ name: "demo", resources: { blob } }) };
}

const page = (name, content) => `resource "demo_blob" "page" {
  name    = "${name}"
  content = "${content}"
  lifecycle { create_before_destroy = true }
}`;

test.each([
  ["identity", { identity: { attributes: { name: t.string } } }],
  ["import id", { import: "{name}" }],
])("create_before_destroy keeps an object that has overwritten one with the same %s", async (proof, more) => {
  const { blobs, provider } = bucket(more);
  await workspace(provider, async (w) => {
    const apply = async (config, ...flags) => {
      await w.write(config);
      const { exitCode, stdout } = await w.run(["apply", "-auto-approve", "-no-color", ...flags]);
      return [exitCode, stdout.replace(/\s+/g, " ").includes(`with the same ${proof}`), Object.fromEntries(blobs)];
    };
    expect(await apply(page("index", "one"))).toEqual([0, false, { index: "one" }]);
    expect(await apply(page("INDEX", "two"))).toEqual([0, true, { index: "two" }]);
    expect(await apply(page("INDEX", "two"), "-replace=demo_blob.page")).toEqual([0, true, { index: "two" }]);
    expect(await apply(page("home", "two"))).toEqual([0, false, { home: "two" }]);
  });
  expect(blobs.size).toBe(0);
});

test.each([
  [{}, /must be replaced.*The state has no value for name/],
  [{ returned: false }, /^(?!.*Warning).*will be updated in-place/],
])("a move that is not refreshed, with %j", (options, shown) => {
  const id = attr.computed(t.string, { plan: [useState()] });
  const handlers = { create: () => ({ id: "1", name: "a" }), read: () => ({ id: "1", name: "a" }), delete() {} };
  const before = defineResource({ attributes: { id, name: attr.required(t.string, fixed) }, ...handlers });
  const after = defineResource({
    attributes: { id, name: attr.required(t.string, { ...fixed, ...options }) },
    moves: [{ type: "demo_before", move: ({ stored }) => ({ id: stored.id }) }],
    ...handlers,
  });
  return workspace(defineProvider({ name: "demo", resources: { before, after } }), async (w) => {
    await w.apply('resource "demo_before" "x" { name = "a" }');
    await w.write('resource "demo_after" "x" { name = "a" }\nmoved {\nfrom = demo_before.x\nto = demo_after.x\n}');
    const { stdout } = await w.run(["plan", "-refresh=false", "-no-color"]);
    expect(stdout.replace(/\s+/g, " ")).toMatch(shown);
  });
});

test("after a failed apply, the lease is closed, and then every client", async () => {
  const open = new Set();
  const late = [];
  const providerConfig = defineProviderConfig({
    configure() {
      const client = { kind: "client" };
      open.add(client);
      return client;
    },
    close: (client) => open.delete(client),
  });
  let logins = 0;
  const login = defineEphemeralResource({
    providerConfig,
    attributes: { password: attr.computed(t.string) },
    open: () => ({ password: `password ${++logins}` }),
    close({ client }) {
      logins--;
      if (!open.has(client)) late.push(client);
    },
  });
  const user = defineResource({
    attributes: { password: attr.required(t.string, { writeOnly: true }) },
    create: () => Promise.reject(new Error("refused")),
    read: () => null,
    delete() {},
  });
  const provider = defineProvider({ name: "demo", providerConfig, ephemeralResources: { login }, resources: { user } });
  await workspace(provider, async (w) => {
    await w.write(
      'ephemeral "demo_login" "a" {}\nresource "demo_user" "a" { password = ephemeral.demo_login.a.password }',
    );
    expect((await w.run(["apply", "-auto-approve"])).exitCode).toBe(1);
  });
  expect({ logins, open: open.size, late }).toEqual({ logins: 0, open: 0, late: [] });
});
