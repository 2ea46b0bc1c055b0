import {
  attr,
  block,
  isUnknown,
  nested,
  planModifier,
  requiresReplace,
  requiresReplaceIf,
  t,
  unknown,
  useState,
} from "tfsmith";
import { later } from "tfsmith/testing";
import { describe, expect, test, vi } from "vitest";
import { remote } from "../setup/remote.js";
import { withThing } from "../setup/thing.js";

const name = attr.required(t.string);
const note = attr.optional(t.string);
const tier = attr.required(t.string, { plan: [requiresReplace()] });
const size = attr.required(t.int32, {
  plan: [requiresReplaceIf(({ prior, planned }) => planned < prior, "it shrinks")],
});
const disks = (nesting, attributes, options) => ({ blocks: { disk: block[nesting]({ attributes }, options) } });
const rows = (names, ...all) => ({
  disk: all.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]]))),
});
const sizes = (...all) => ({ disk: all.map((size) => ({ size })) });
const tiers = (...all) => rows(["name", "tier"], ...all);
const labelled = (...all) => rows(["note", "size"], ...all);
const why = ({ warnings }) => warnings.map(({ detail }) => detail).join();

/** Which element is which when a replacement is judged, and what else counts for one. */
export function partnersSuite(driver) {
  const run = (options, body) => withThing(driver, options, body);
  const planOf = (options, before, after) =>
    run(options, async (resource) => {
      await resource.apply(before);
      return resource.plan(after);
    });

  describe("elements with no key", () => {
    test.each([
      [
        "a list trades a fixed value",
        disks("list", { name, tier }),
        tiers(["a", "x"], ["b", "y"]),
        tiers(["a", "y"], ["b", "x"]),
        "replace",
      ],
      [
        "a set trades a fixed value",
        disks("set", { name, tier }),
        tiers(["a", "x"], ["b", "y"]),
        tiers(["a", "y"], ["b", "x"]),
        "replace",
      ],
      [
        "a set renames them all",
        disks("set", { name, tier }),
        tiers(["a", "x"], ["b", "y"]),
        tiers(["c", "y"], ["d", "x"]),
        "update",
      ],
      ["one shrinks to its neighbour's old size", disks("list", { size }), sizes(1, 2), sizes(3, 1), "replace"],
      ["one grows to its neighbour's old size", disks("list", { size }), sizes(1, 2, 3), sizes(3, 4, 5), "update"],
      ["a list only gains", disks("list", { size }), sizes(5, 9), sizes(1, 5, 2, 9), "update"],
      ["a list only reorders", disks("list", { size }), sizes(5, 9), sizes(9, 5), "update"],
      ["a set grows in every reading", disks("set", { size }), sizes(1, 2), sizes(3, 4), "update"],
      [
        "optional labels show a shrinking",
        disks("set", { note, size }),
        labelled(["a", 1], ["b", 2]),
        labelled(["a", 3], ["b", 1]),
        "replace",
      ],
      [
        "optional labels show a growing",
        disks("set", { note, size }),
        labelled(["a", 1], ["b", 3]),
        labelled(["a", 2], ["b", 4]),
        "update",
      ],
    ])("%s", async (_, schema, before, after, action) => {
      const plan = await planOf(schema, before, after);
      expect(plan.action).toBe(action);
      expect(why(plan)).not.toContain("ambiguous");
    });

    test.each([
      ["sizes", disks("set", { size }), sizes(1, 3), sizes(2, 4), "{size = 2}, {size = 4}"],
      [
        "unknown names",
        disks("set", { name, tier }),
        tiers(["a", "x"], ["b", "y"]),
        tiers([later("a"), "x"], [later("b"), "y"]),
        'tier = "x"',
      ],
    ])("two readings of %s replace, and the warning names the elements", async (_, schema, before, after, named) => {
      const plan = await planOf(schema, before, after);
      expect(plan).toMatchObject({ action: "replace", warnings: [{ path: "disk" }] });
      expect(why(plan)).toMatch(/These elements of disk are ambiguous/);
      expect(why(plan)).toContain(named);
    });

    test("one that takes a neighbour's old value does not take its id", async () => {
      const id = attr.computed(t.string, { plan: [useState()] });
      const { planned } = await planOf(disks("list", { size, id }), sizes(1, 2, 3), sizes(3, 2, 5));
      expect(planned.disk.map((disk) => disk.id)).toEqual([unknown, "v2", unknown]);
    });
  });

  describe("a replacement says why", () => {
    test("if the diff marks only a collection", async () => {
      const plan = await planOf(disks("set", { name, tier }, { key: "name" }), tiers(["a", "x"]), tiers(["a", "y"]));
      expect(why(plan)).toContain('disk[name = "a"].tier changes from "x" to "y". Changing it replaces the resource.');
    });

    test("if a condition could not be asked", async () => {
      const sized = (size) => ({ disk: [{ name: "a", size }] });
      const plan = await planOf(disks("set", { name, size }, { key: "name" }), sized(1), sized(later(2)));
      expect(why(plan)).toContain("not known until apply");
    });

    test("but not if the diff shows it", async () => {
      for (const next of [1, later(3)]) {
        const plan = await planOf({ attributes: { size } }, { size: 2 }, { size: next });
        expect(plan).toMatchObject({ action: "replace", warnings: [] });
      }
    });
  });

  test("a condition may ask to see unknown values", async () => {
    const condition = vi.fn(({ planned }) => !isUnknown(planned) && planned === 0);
    const x = attr.required(t.int32, { plan: [requiresReplaceIf(condition, "it is 0", { allowUnknown: true })] });
    expect((await planOf({ attributes: { x } }, { x: 1 }, { x: later(2) })).action).toBe("update");
    expect(condition.mock.lastCall[0]).toMatchObject({ prior: 1, planned: unknown });
  });

  describe("a computed value", () => {
    const moving = (plan) => {
      const where = { project: "blue" };
      return [
        where,
        {
          attributes: {
            note,
            project: attr.computed(t.string, { plan: [planModifier(() => where.project, ""), plan] }),
          },
        },
      ];
    };

    test.each([
      [requiresReplace(), "green", "replace"],
      [requiresReplace(), unknown, "update"],
      [requiresReplaceIf(({ planned }) => planned === "red", "it is red"), "red", "replace"],
      [requiresReplaceIf(({ planned }) => planned === "red", "it is red"), "green", "update"],
    ])("that a modifier plans counts if it is known (%#)", (rule, project, action) => {
      const [where, options] = moving(rule);
      return run(options, async (resource) => {
        await resource.apply({});
        where.project = project;
        expect((await resource.plan({ note: "n" })).action).toBe(action);
      });
    });

    test("that the hook plans counts even beside a change that may come to nothing", () => {
      let project = "blue";
      const attributes = { note, project: attr.optionalComputed(t.string, { plan: [requiresReplace()] }) };
      return run({ attributes, plan: () => ({ project }) }, async (resource) => {
        await resource.apply({ note: "n" });
        project = "green";
        expect(await resource.apply({ note: later("n") })).toMatchObject({ action: "replace", state: { project } });
      });
    });

    test("does not count for its parent's rule, nor where state only lacks it", async () => {
      const revision = attr.computed(t.int32, {
        plan: [planModifier(({ prior, changing }) => (changing ? (prior ?? 0) + 1 : undefined), "")],
      });
      const spec = attr.required(nested.single({ name, revision }), { plan: [requiresReplace()] });
      expect(
        (await planOf({ attributes: { spec, note } }, { spec: { name: "a" } }, { spec: { name: "a" }, note: "n" }))
          .action,
      ).toBe("update");
      await run(moving(requiresReplace())[1], async (resource) => {
        await resource.upgrade({ version: 0, state: {} });
        expect((await resource.plan({})).action).toBe("update");
      });
    });
  });

  describe("on an imported object, null against empty", () => {
    const fixed = (type) => attr.optional(type, { plan: [requiresReplace()] });
    const attributes = {
      tags: fixed(t.map(t.string)),
      on: fixed(t.bool),
      rules: fixed(nested.set({ name, ports: attr.optional(t.list(t.int32)), id: attr.computed(t.string) })),
      etag: attr.computed(t.string),
    };
    const written = { tags: {}, on: false, rules: [{ name: "a", ports: [] }] };
    const answer = () => ({ tags: {}, rules: [{ name: "a", ports: [], id: "1" }], etag: "e" });

    test.each([
      ["with", {}],
      ["without", { update: undefined }],
    ])("never replaces, %s an update handler", (_, more) => {
      const [options, api] = remote({ attributes, ...more }, answer);
      api.stored = answer();
      return run(options, async (resource) => {
        await resource.import("any");
        expect((await resource.plan({ rules: [{ name: "a" }] })).action).toBe("no-op");
        expect((await resource.apply(written)).action).toBe("update");
        expect((await resource.apply({ rules: [{ name: "a" }] })).action).toBe("update");
        expect((await resource.plan({ ...written, on: true })).action).toBe("replace");
      });
    });

    test("but on one that was created it does, and the warning names the option for SDKv2", async () => {
      const plan = await planOf({ attributes: { tags: attributes.tags } }, { tags: {} }, {});
      expect(plan.action).toBe("replace");
      expect(why(plan)).toContain('portedFrom: "sdkv2"');
    });
  });

  test("a refresh leaves a stored null, and handlers get an empty collection for it", () => {
    const read = vi.fn(({ state }) => ({ items: [...state.items] }));
    return run({ attributes: { items: attr.computed(t.list(t.string)) }, read }, async (resource) => {
      await resource.upgrade({ version: 0, state: { items: null } });
      expect(await resource.refresh()).toMatchObject({ state: { items: null }, changedPaths: [] });
    });
  });
}
