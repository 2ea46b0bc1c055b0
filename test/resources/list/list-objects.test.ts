import { attr, defineListResource, defineProvider, t } from "tfsmith";
import { scenario } from "tfsmith/testing";
import { expect, test } from "vitest";
import { Engine } from "../../../runtime/provider/engine.js";
import { vault } from "../../provider/vault.js";
import { thing } from "../../setup/thing.js";

function listing(list, reads = []) {
  const resource = thing({
    attributes: {
      id: attr.computed(t.string),
      note: attr.optional(t.string),
      key: attr.optional(t.string, { sensitive: true }),
    },
    identity: { attributes: { id: t.string } },
    read({ state }) {
      reads.push(state.id);
      return state.id === "gone" ? null : { id: state.id, note: "read" };
    },
  });
  const listResources = { thing: defineListResource({ resource, list }) };
  return defineProvider({ name: "test", resources: { thing: resource }, listResources });
}

test("only a state that leaves something out is read, and only if whole states are wanted", async () => {
  const states = [{ id: "whole", note: null, key: "hush" }, { id: "gone" }, { id: "stub" }];
  const reads = [];
  const provider = listing(() => states.map((state) => ({ displayName: `${state.id} ${state.key}`, state })), reads);
  await scenario(provider, async (s) => {
    const { items } = await s.listResource("thing").list({});
    expect([items.length, items[0].displayName, reads]).toEqual([3, "whole (sensitive value)", []]);
    const whole = await s.listResource("thing").list({}, { includeResource: true, limit: 2 });
    expect(whole.items.map(({ state }) => [state.id, state.note])).toEqual([
      ["whole", null],
      ["stub", "read"],
    ]);
    expect(reads).toEqual(["gone", "stub"]);
  });
});

test.each([
  [undefined, "list must return an array"],
  [[null], "result is missing"],
  [[{ displayName: "a", state: { note: "n" } }], "no identity"],
])("a handler that returns %j is told why that is wrong", (returned, error) =>
  scenario(
    listing(() => returned),
    async (s) => {
      expect((await s.listResource("thing").list({}, { error })).items).toEqual([]);
    },
  ),
);

test("the object that reaches the limit is sent after the handler has ended, with its warnings", async () => {
  const { provider, add, hooks, log } = vault();
  for (const login of ["a", "b", "c"]) add(login);
  hooks.list = ({ warn }) => warn("Stale");
  const engine = new Engine(provider);
  await engine.configure({ config: {}, terraformVersion: "1.15.5" });
  const emit = ({ displayName }, diagnostics = []) =>
    void log.push([displayName, ...diagnostics.map(({ summary }) => summary)]);
  await engine.list(engine.model.listResources.get("vault_user"), {
    config: {},
    limit: 2,
    includeResource: false,
    emit,
  });
  expect(log).toEqual([["User a"], 'listed ""', ["User b", "Stale"]]);
});
