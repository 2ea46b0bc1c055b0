import { attr, defineFunction, defineProvider, param, t } from "tfsmith";
import { call, scenario } from "tfsmith/testing";
import { expect, test } from "vitest";
import { Engine } from "../../../runtime/provider/engine.js";
import { thing } from "../../setup/thing.js";
import { silentLossSuite } from "./silent-loss.suite.js";

silentLossSuite("in-process");

function upgraded(step, options) {
  const attributes = { labels: attr.optional(t.map(t.string)) };
  const provider = defineProvider({
    name: "demo",
    resources: { r: thing({ attributes, version: 1, upgrades: { 0: step } }) },
  });
  return scenario(provider, (s) => s.resource("r").upgrade({ version: 0, state: { tags: { a: "b" } } }, options));
}

test("an upgrade step loses nothing in silence", async () => {
  expect((await upgraded(() => ({ labels: new Map([["a", "b"]]) }))).state).toEqual({ labels: { a: "b" } });
  expect((await upgraded(({ tags }) => ({ lables: tags }))).warnings[0].detail).toContain('"lables"');
  await upgraded(() => ({ labels: Promise.resolve({}) }), { error: "returned Promise, which is not JSON" });
});

test.each([
  [null, false],
  ["eu", true],
])("an unset part of the import id against %s", async (zone, isDeleted) => {
  const deleted = [];
  const attributes = { zone: attr.optional(t.string), name: attr.required(t.string) };
  const r = thing({ attributes, import: "{zone}/{name}", delete: ({ state }) => deleted.push(state) });
  const engine = new Engine(defineProvider({ name: "demo", resources: { r } }));
  const model = engine.model.resources.get("demo_r");
  const planned = (state) => ({ state, identity: null, privateData: new Uint8Array() });
  const config = { zone: null, name: "a" };
  await engine.apply(model, { prior: null, config, planned: planned(config) });
  await engine.apply(model, { prior: { zone, name: "a" }, config: null, planned: planned(null) });
  expect(deleted.length > 0).toBe(isDeleted);
});

test("an instance with the right fields is an object, but a collection or a promise is not", async () => {
  const giving = (fields, run) =>
    call(defineFunction({ parameters: [param(t.string)], returns: t.object(fields), run }), "https://Example.com/a");
  expect(await giving({ hostname: t.string }, (url) => new URL(url))).toEqual({ hostname: "example.com" });
  expect(await giving({ message: t.string }, () => new Error("no"))).toEqual({ message: "no" });
  await expect(giving({ size: t.int32 }, () => new Map([["size", 5]]))).rejects.toThrow("must be an object");
  await expect(giving({ year: t.nullable(t.int32) }, () => new Date(0))).rejects.toThrow("must be an object");
});
