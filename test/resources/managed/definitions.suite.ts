import { setTimeout as sleep } from "node:timers/promises";
import {
  attr,
  block,
  defineProviderConfig,
  fromProvider,
  isUnknown,
  nested,
  requiresReplace,
  t,
  useState,
} from "tfsmith";
import { later } from "tfsmith/testing";
import { describe, expect, test, vi } from "vitest";
import { remote } from "../../setup/remote.js";
import { withThing } from "../../setup/thing.js";

const name = attr.required(t.string);
const note = attr.optional(t.string);

/** The options that spare authors code. */
export function definitionsSuite(driver) {
  const run = (options, body, more) => withThing(driver, options, body, more);

  describe("settings of the provider", () => {
    const configure = vi.fn(({ config }) => config);
    const providerConfig = defineProviderConfig({
      attributes: {
        project: attr.optional(t.string, { default: "blue" }),
        labels: attr.optional(t.map(t.string), { allowUnknown: true }),
      },
      configure,
    });
    const attributes = {
      project: attr.optional(t.string, { default: fromProvider(providerConfig, "project"), plan: [requiresReplace()] }),
      labels: attr.optional(t.map(t.string), { default: fromProvider(providerConfig, "labels") }),
    };

    test("are defaults, which replace where the attribute says so", () =>
      run({ providerConfig, attributes }, async (resource, steps) => {
        expect((await resource.apply({})).state).toEqual({ project: "blue", labels: null });
        steps.configure({ project: "green" });
        expect((await resource.plan({ project: "blue" })).action).toBe("no-op");
        expect(await resource.apply({})).toMatchObject({ replacePaths: ["project"], state: { project: "green" } });
      }));

    test("that may be unknown leave the provider configured", () =>
      run({ providerConfig, attributes }, async (resource, steps) => {
        await resource.apply({});
        steps.configure({ labels: { run: later("7") } });
        expect(await resource.plan({})).toMatchObject({
          action: "update",
          unknownPaths: ['labels["run"]'],
          warnings: [],
        });
        expect(isUnknown(configure.mock.lastCall[0].config.labels)).toBe(true);
        expect((await resource.apply({})).state.labels).toEqual({ run: "7" });
      }));
  });

  describe("an import id", () => {
    const attributes = { zone: name, serial: attr.required(t.int64), path: name };

    test("is read into its attributes", () =>
      run({ attributes, import: "{zone}/{serial}/{path...}" }, async (resource) => {
        const { state } = await resource.import("eu/9007199254740993/a/b");
        expect(state).toEqual({ zone: "eu", serial: 9007199254740993n, path: "a/b" });
      }));

    test.each([
      ["eu/1", "<zone>/<serial>/<path>, but it has 2 parts, not 3"],
      ["eu/1/a/b", "it has 4 parts, not 3"],
      ["/1/a", "its zone is empty"],
      ["eu/1.5/a", "its serial must be a whole number"],
    ])("such as %s is refused", (id, error) =>
      run({ attributes, import: "{zone}/{serial}/{path}" }, (resource) =>
        resource.import(id, { error: new RegExp(error.replaceAll(" ", "\\s+")) }),
      ),
    );
  });

  describe("a renamed attribute", () => {
    const schema = {
      attributes: {
        title: attr.required(t.string, { renamedFrom: "name", plan: [requiresReplace()] }),
        id: attr.computed(t.string, { renamedFrom: "uid" }),
      },
      blocks: {
        rule: block.set({ attributes: { port: attr.optional(t.int32, { renamedFrom: "number", default: 80 }) } }),
      },
    };
    const [old, now] = [
      { name: "a", rule: [{ number: 22 }, {}] },
      { title: "a", rule: [{ port: 22 }, {}] },
    ];

    test("works under either name, with no diff between them or from old state", () =>
      run(schema, async (resource) => {
        await resource.upgrade({ version: 0, state: { name: "a", uid: "7", rule: [{ number: 22 }, { number: 80 }] } });
        const plan = await resource.plan(old);
        expect(plan).toMatchObject({ action: "no-op", planned: { name: "a", title: "a", id: "7", uid: "7" } });
        expect(plan.warnings.map(({ detail }) => detail)).toContain(
          "name is now called title. Renaming it changes nothing else.",
        );
        expect(await resource.plan(now)).toMatchObject({ action: "no-op", warnings: [] });
        expect((await resource.apply({ name: "a", rule: [{ number: 23 }] })).state.rule).toEqual([
          { number: 23, port: 23 },
        ]);
        expect(await resource.apply({ name: later("b") })).toMatchObject({ action: "replace", state: { title: "b" } });
      }));

    test("needs exactly one of them", () =>
      run(schema, async (resource) => {
        await resource.validate({ ...old, ...now }, { error: "Set only title" });
        await resource.validate({}, { error: "is required" });
      }));
  });

  describe("one of several shapes", () => {
    const target = attr.required(
      nested.oneOf("type", { file: { path: name, id: attr.computed(t.string) }, pipe: { note }, none: {} }),
    );

    test("is a union in handlers, and one nested attribute in HCL", () => {
      const [options, api] = remote({ attributes: { target } }, ({ target }) => ({ target: { ...target, id: "7" } }));
      return run(options, async (resource) => {
        expect((await resource.apply({ target: { file: { path: "/a" } } })).state.target).toEqual({
          file: { path: "/a", id: "7" },
          pipe: null,
          none: null,
        });
        await resource.apply({ target: { pipe: {} } });
        await resource.apply({ target: { none: later({}) } });
        expect(api.sent.map(({ target }) => JSON.stringify(target))).toEqual([
          '{"type":"file","path":"/a"}',
          '{"type":"pipe","note":null}',
          '{"type":"none"}',
        ]);
        api.stored = { target: { type: "pipe" } };
        expect((await resource.refresh()).state.target).toEqual({ file: null, pipe: { note: null }, none: null });
      });
    });

    test("is exactly one", () =>
      run({ attributes: { target } }, async (resource) => {
        await resource.validate({ target: {} }, { error: "exactly one of file, pipe, none, but has none" });
        await resource.validate({ target: { pipe: {}, none: {} } }, { error: "but has pipe and none" });
      }));
  });

  describe("reads that lag", () => {
    /** An API whose reads show a write only at the third try, and whose handlers end with such a read. */
    function lagging(consistentWithin, lag = 3) {
      const api = { shown: null, written: null, reads: 0 };
      const read = () => {
        if (++api.reads >= lag) api.shown = api.written;
        return api.shown;
      };
      const write = ({ planned, save }) => {
        Object.assign(api, { written: { note: planned.note, id: "7" }, reads: 0 });
        save({ id: "7" });
        return read();
      };
      return {
        attributes: { note, id: attr.computed(t.string, { plan: [useState()] }) },
        consistentWithin,
        create: write,
        update: write,
        read,
      };
    }

    test("are waited out", () =>
      run(lagging("1m"), async (resource) => {
        expect(await resource.apply({ note: "a" })).toMatchObject({ state: { note: "a" }, diagnostics: [] });
        expect(await resource.apply({ note: "b" })).toMatchObject({ state: { note: "b" }, diagnostics: [] });
      }));

    test("for a limited time, after which the object is still stored", () =>
      run({ ...lagging("20ms", Number.POSITIVE_INFINITY), create: () => ({ id: "7" }) }, async (resource) => {
        const created = await resource.apply({}, { allowDiff: true });
        expect(created).toMatchObject({
          tainted: false,
          state: { id: "7" },
          warnings: [{ summary: "test_thing may not be ready" }],
        });
      }));
  });

  test("timeouts may be an attribute, and have a default for the rest", () => {
    const create = async ({ signal }) => sleep(60_000, {}, { signal });
    return run({ attributes: { note }, timeouts: { default: "1h", syntax: "attribute" }, create }, (resource) =>
      resource.apply({ timeouts: { default: "10ms" } }, { error: "longer than 10ms" }),
    );
  });

  test("the plan explains itself, and hides secrets", () => {
    const attributes = {
      name: attr.required(t.string, { plan: [requiresReplace()] }),
      size: attr.optional(t.int32, { default: 1 }),
      key: attr.optional(t.string, { sensitive: true }),
      id: attr.computed(t.string, { plan: [useState()] }),
      etag: attr.computed(t.string),
      url: attr.computed(t.string),
    };
    return run({ attributes, plan: ({ planned }) => ({ url: `/${planned.name}` }) }, async (resource) => {
      await resource.apply({ name: "a", size: 2, key: "hunter22" });
      expect((await resource.plan({ name: "b", key: "hunter23" })).explanation).toEqual([
        'name: "a" -> "b" (configuration)',
        "size: 2 -> 1 (defaults: it is not configured)",
        "key: (sensitive value) -> (sensitive value) (configuration)",
        'etag: "v2" -> (known after apply) (unknowns: it is computed, and the resource changes)',
        'url: "/a" -> "/b" (the plan hook)',
        'name changes from "a" to "b". Changing it replaces the resource. (replacement)',
      ]);
    });
  });
}
