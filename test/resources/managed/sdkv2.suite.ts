import { attr, block, requiresReplace, t, useState } from "tfsmith";
import { later } from "tfsmith/testing";
import { describe, expect, test } from "vitest";
import { remote } from "../../setup/remote.js";
import { withThing } from "../../setup/thing.js";

const fixed = (type) => attr.optional(type, { plan: [requiresReplace()] });
const note = attr.optional(t.string);
const leaves = {
  zone: fixed(t.string),
  tier: fixed(t.enum(["ssd"])),
  spot: fixed(t.bool),
  size: fixed(t.int32),
  tags: fixed(t.map(t.string)),
};
const zeros = { zone: "", spot: false, size: 0, tags: {} };
const schema = {
  portedFrom: "sdkv2",
  attributes: { note, ...leaves },
  blocks: {
    rule: block.set({ attributes: { name: attr.required(t.string), ...leaves } }, { plan: [requiresReplace()] }),
  },
  timeouts: { create: "5m", delete: "1m" },
};
const both = (values) => ({
  ...values,
  rule: [
    { name: "a", ...values },
    { name: "b", ...values },
  ],
});

/** Resources whose state may come from SDKv2. */
export function sdkv2Suite(driver) {
  const run = (options, body) => withThing(driver, options, body);

  describe("a port from SDKv2", () => {
    test.each([
      ["zeros", { ...zeros, tier: "" }, {}],
      ["nulls", {}, zeros],
    ])("plans nothing for stored %s, but real changes count", (_, stored, written) =>
      run(schema, async (resource) => {
        await resource.upgrade({ version: 0, state: { id: "i-1", ...both(stored) } });
        const config = both(written);
        expect((await resource.plan({ ...config, timeouts: { create: "1h" } })).action).toBe("no-op");
        expect((await resource.plan({ ...config, spot: true })).replacePaths).toEqual(["spot"]);
        expect((await resource.plan(both({ ...written, size: 1 }))).replacePaths).toEqual(["rule", "size"]);
        const updated = await resource.apply({ ...config, note: later("n") });
        expect(updated).toMatchObject({ action: "update", changedPaths: ["note"], state: { id: "i-1" } });
      }),
    );

    test("gives update what the user wrote, not the stored zero", () => {
      const [options, api] = remote(schema);
      api.stored = both(zeros);
      return run(options, async (resource) => {
        await resource.upgrade({ version: 0, state: { id: "i-1", ...both(zeros) } });
        await resource.apply({ ...both({ size: 0 }), note: "n" });
        const asked = { zone: null, spot: null, size: 0, tags: null };
        expect(api.sent).toMatchObject([both(asked)]);
      });
    });

    test("stores the id and the time limits that the old provider looks for, and keeps its private state", () =>
      run({ ...schema, version: 2 }, async (resource) => {
        await resource.upgrade({ version: 2, state: { id: "i-1" }, privateState: { mine: 1 } });
        await resource.apply({ note: "n" });
        expect(resource.privateState("mine")).toBe(1);
        expect((await resource.apply({ zone: "b", timeouts: { delete: "2s" } })).state.id).toMatch(/^[0-9a-f-]{36}$/);
        expect(resource.privateState("e2bfb730-ecaa-11e6-8f88-34363bc7c4c0")).toEqual({ create: 3e11, delete: 2e9 });
        expect(resource.privateState("schema_version")).toBe("2");
      }));

    test('takes "" for unset where the provider may compute the value, and {} too until the object exists', () => {
      const open = (type) => attr.optionalComputed(type, { plan: [useState(), requiresReplace()] });
      const attributes = { note, region: open(t.string), hints: open(t.map(t.string)) };
      const [options] = remote({ portedFrom: "sdkv2", attributes }, ({ note }) => ({
        note,
        region: "north",
        hints: { a: "b" },
      }));
      return run(options, async (resource) => {
        const created = await resource.apply({ region: "", hints: {} }, { allowDiff: true });
        expect(created.state).toMatchObject({ region: "north", hints: { a: "b" } });
        expect((await resource.apply({ region: "", note: "n" })).changedPaths).toEqual(["note"]);
        expect((await resource.plan({ note: "n", hints: {} })).replacePaths).toEqual(["hints"]);
      });
    });

    test("takes a null entry of a map for no entry, at any depth and even if it was unknown", () => {
      const [options, api] = remote(schema);
      return run(options, async (resource) => {
        await resource.apply(both({ tags: { a: "1", b: later(null) } }));
        expect(api.sent[0].tags).toEqual({ a: "1" });
        expect((await resource.plan(both({ tags: { a: "1", c: null } }))).action).toBe("no-op");
        expect((await resource.plan(both({ tags: { a: null } }))).replacePaths).toEqual(["rule", "tags"]);
      });
    });

    test("does not replace for unknown blocks until they are known to force it", () =>
      run({ portedFrom: "sdkv2", blocks: { boot: block.list({ attributes: leaves }) } }, async (resource) => {
        await resource.apply({ boot: [{ size: 1 }] });
        expect((await resource.apply({ boot: later([{ size: 1 }]) })).action).toBe("update");
        await resource.apply({ boot: later([{ size: 2 }]) }, { error: /inconsistent final plan/ });
        expect((await resource.plan({ boot: [{ size: 2 }] })).replacePaths).toEqual(["boot[0].size"]);
      }));

    test("keeps the computed values in a list of one block when that is edited", () => {
      const attributes = { note, serial: attr.computed(t.string, { plan: [useState()] }) };
      const [options] = remote({ portedFrom: "sdkv2", blocks: { boot: block.list({ attributes }) } }, ({ boot }) => ({
        boot: boot.map(({ note }) => ({ note, serial: "s-1" })),
      }));
      return run(options, async (resource) => {
        await resource.apply({ boot: [{ note: "a" }] });
        expect((await resource.apply({ boot: [{ note: "b" }] })).unknownPaths).toEqual([]);
        expect((await resource.apply({ boot: [{ note: later("c") }] })).unknownPaths).toEqual(["boot[0].note"]);
      });
    });

    test("keeps a declared id through an update", () =>
      run({ portedFrom: "sdkv2", attributes: { note, id: attr.optionalComputed(t.string) } }, async (resource) => {
        await resource.apply({});
        expect((await resource.apply({ note: "n" })).unknownPaths).toEqual([]);
      }));

    test("fills in a computed block on any CLI", () => {
      const blocks = { disk: block.list({ attributes: { size: attr.required(t.int32) } }, { computed: true }) };
      const [options] = remote({ portedFrom: "sdkv2", attributes: { note }, blocks }, ({ note, disk }) => ({
        note,
        disk: Array.isArray(disk) ? disk : [{ size: 8 }],
      }));
      return run(options, async (resource) => {
        expect((await resource.apply({})).state.disk).toEqual([{ size: 8 }]);
        expect((await resource.apply({ note: "n" })).state.disk).toEqual([{ size: 8 }]);
        expect((await resource.apply({ disk: [{ size: 9 }] })).state.disk).toEqual([{ size: 9 }]);
      });
    });
  });
}
