import { attr, defineFunction, defineProvider, t } from "tfsmith";
import { checkParity } from "tfsmith/testing";
import { expect, test } from "vitest";
import { thing } from "../../setup/thing.js";

// The comparisons themselves are tested against providers in Go, in test/external/go.
const provider = defineProvider({
  name: "demo",
  resources: { thing: thing({ attributes: { serial: attr.computed(t.string), size: attr.optional(t.int32) } }) },
  functions: { one: defineFunction({ returns: t.int32, run: () => 1 }) },
});

test.each([
  [{}, /exactly one of resource, dataSource and function/],
  [{ resource: "thing", function: "one" }, /exactly one/],
  [{ resource: "thing", original: undefined }, /needs original/],
  [{ resource: "thing", original: "no/such/file" }, /is not a file/],
  [{ resource: "thnig" }, /no resource type named "demo_thnig"/],
  [{ resource: "thing", calls: [] }, /calls/],
  [{ resource: "thing", varies: ["serail"] }, /"serail", which demo_thing lacks.*"serial"/],
  [{ resource: "thing", configs: [{ size: [] }] }, /size/],
  [{ function: "one", runs: -1 }, /must not be negative/],
])("checkParity refuses %j", async (options, message) => {
  await expect(checkParity(provider, { original: process.execPath, ...options })).rejects.toThrow(message);
});
