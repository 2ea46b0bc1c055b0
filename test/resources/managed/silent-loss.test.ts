import { attr, defineFunction, defineProvider, param, t } from "tfsmith";
import { call, scenario } from "tfsmith/testing";
import { expect, test } from "vitest";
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

test("an instance with the right fields is an object, but a collection or a promise is not", async () => {
  const giving = (fields, run) =>
    call(defineFunction({ parameters: [param(t.string)], returns: t.object(fields), run }), "https://Example.com/a");
  expect(await giving({ hostname: t.string }, (url) => new URL(url))).toEqual({ hostname: "example.com" });
  expect(await giving({ message: t.string }, () => new Error("no"))).toEqual({ message: "no" });
  await expect(giving({ size: t.int32 }, () => new Map([["size", 5]]))).rejects.toThrow("must be an object");
  await expect(giving({ year: t.nullable(t.int32) }, () => new Date(0))).rejects.toThrow("must be an object");
});
