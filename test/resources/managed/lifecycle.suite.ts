import { once } from "node:events";
import {
  attr,
  attributesOf,
  Big,
  block,
  defineDataSource,
  defineProvider,
  defineProviderConfig,
  fromEnv,
  nested,
  ProviderError,
  requiresReplace,
  t,
  useState,
} from "tfsmith";
import { later, scenario } from "tfsmith/testing";
import { describe, expect, test, vi } from "vitest";
import { thing, withThing } from "../../setup/thing.js";

const note = attr.optional(t.string);
const id = attr.computed(t.string, { plan: [useState()] });
const fail = (message) => () => {
  throw new Error(message);
};

/** What handlers are given, and what is stored when they succeed or fail. */
export function lifecycleSuite(driver) {
  const run = (options, body, more) => withThing(driver, options, body, more);

  describe("a failed handler", () => {
    test("create stores nothing, unless it saved", () => {
      const deleted = [];
      const create = ({ planned, save }) => {
        if (planned.note === "saves") save({ id: "half" });
        if (planned.note) throw new Error("boom");
        return { id: "whole", ip: "ip" };
      };
      return run(
        {
          attributes: { note, id, ip: attr.computed(t.string) },
          create,
          delete: ({ state }) => deleted.push(state.id),
        },
        async (resource) => {
          expect((await resource.apply({ note: "fails" }, { error: "boom" })).state).toBeNull();
          expect(await resource.apply({ note: "saves" }, { error: "boom" })).toMatchObject({
            tainted: true,
            state: { note: "saves", id: "half", ip: null },
          });
          expect(await resource.apply({})).toMatchObject({ action: "replace", tainted: false, state: { id: "whole" } });
          expect(deleted).toEqual(["half"]);
        },
      );
    });

    test("a handler that reads what was never saved gets an error, not a null", () => {
      const create = ({ save }) => {
        save({});
        throw new Error("boom");
      };
      return run({ attributes: { id }, create, delete: ({ state }) => state.id.length }, async (resource) => {
        await resource.apply({}, { error: "boom" });
        await resource.destroy({ error: 'no value for "id"' });
        resource.forget();
      });
    });

    test("update records only what it saved", () => {
      const update = ({ planned, save, privateState }) => {
        privateState.set("tried", planned.a);
        if (planned.a === "saves") save({ a: planned.a });
        throw new Error("boom");
      };
      return run({ attributes: { a: note, b: note, etag: attr.computed(t.string) }, update }, async (resource) => {
        const { state } = await resource.apply({ a: "1", b: "1" });
        expect(await resource.apply({ a: "2", b: "2" }, { error: "boom" })).toMatchObject({ state, tainted: false });
        expect((await resource.apply({ a: "saves", b: "2" }, { error: "boom" })).state).toEqual({
          ...state,
          a: "saves",
        });
        expect(resource.privateState("tried")).toBe("saves");
      });
    });

    test("update does not record a secret that it left out of what it saved", () => {
      const password = attr.required(t.string, { sensitive: true });
      const update = ({ planned, save }) => {
        save({ note: planned.note, password: null, id: undefined, users: [{ note: "ada" }] });
        throw new Error("boom");
      };
      return run(
        {
          attributes: { note, id, password, users: attr.required(nested.list({ note, password }, { key: "note" })) },
          update,
        },
        async (resource) => {
          const config = (password) => ({ password, users: [{ note: "ada", password }] });
          const { state } = await resource.apply(config("old"));
          expect((await resource.apply({ ...config("new"), note: "n" }, { error: "boom" })).state).toEqual({
            ...state,
            note: "n",
          });
        },
      );
    });

    test("a faulty result erases nothing that was saved or known", () => {
      const create = ({ save }) => {
        save({ id: "7", etag: "e", token: "once" });
        return { id: 7 };
      };
      const attributes = { id, etag: attr.computed(t.string), token: attr.computed(t.string, { sensitive: true }) };
      return run({ attributes, create }, async (resource) => {
        expect((await resource.apply({}, { error: "must be a string" })).state).toEqual({
          id: "7",
          etag: "e",
          token: "once",
        });
      });
    });

    test("an update with a faulty result keeps the id, and one with none records nothing", () => {
      const update = vi.fn().mockReturnValueOnce(null).mockReturnValueOnce({ note: "n" });
      return run({ attributes: { note, id }, update }, async (resource) => {
        await resource.apply({});
        expect((await resource.apply({ note: "n" }, { error: "must not be null" })).state).toEqual({
          note: null,
          id: "v1",
        });
        expect((await resource.apply({ note: "n" }, { error: "missing or null" })).state).toEqual({
          note: "n",
          id: "v1",
        });
      });
    });

    test("read and delete keep the object, and only null forgets it", () => {
      const handlers = { read: vi.fn(({ state }) => state), delete: vi.fn() };
      return run({ attributes: { id }, ...handlers }, async (resource) => {
        const { state } = await resource.apply({});
        handlers.read.mockImplementationOnce(fail("down")).mockReturnValueOnce(undefined);
        expect((await resource.refresh({ error: "down" })).state).toEqual(state);
        expect((await resource.refresh({ error: "result is missing" })).state).toEqual(state);
        handlers.delete.mockImplementationOnce(fail("in use"));
        expect((await resource.destroy({ error: "in use" })).state).toEqual(state);
        handlers.read.mockReturnValueOnce(null);
        expect((await resource.refresh()).state).toBeNull();
      });
    });

    test.each([
      [
        "differs from the plan",
        { note: "other", id: "1" },
        { path: "note", text: 'planned as "n", but the handler returned "other"' },
        { note: "other", id: "1" },
      ],
      ["has a wrong type", { note: 5, id: "1" }, { path: "note", text: "must be a string" }, { note: null, id: "1" }],
      ["lacks an attribute", { note: "n" }, { path: "id", text: "missing or null" }, { note: "n", id: null }],
      ["is missing", undefined, { text: "result is missing" }, { note: "n", id: null }],
    ])("an object whose result %s is still saved", (_, result, error, state) =>
      run({ attributes: { note, id }, create: () => result }, async (resource) => {
        expect(await resource.apply({ note: "n" }, { error })).toMatchObject({ state, tainted: true });
      }),
    );

    test("errors and warnings carry their paths", () => {
      const create = ({ warn }) => {
        warn("Slow disk", { detail: "It spins.", path: ["disks", 0, "note"] });
        throw new AggregateError([
          new ProviderError("Bad tag", { path: ["tags", "env"] }),
          new ProviderError("Bad disk", { path: ["disks", 0, "nope"] }),
        ]);
      };
      return run(
        { attributes: { tags: attr.optional(t.map(t.string)), disks: attr.optional(nested.list({ note })) }, create },
        async (resource) => {
          const { diagnostics } = await resource.apply({ tags: { env: "x" }, disks: [{}] }, { allowErrors: true });
          expect(diagnostics.map(({ severity, summary, path }) => [severity, summary, path])).toEqual([
            ["warning", "Slow disk", "disks[0].note"],
            ["error", "Bad tag", 'tags["env"]'],
            ["error", "Bad disk", "disks[0]"],
          ]);
        },
      );
    });
  });

  describe("time", () => {
    test("an interrupt in mid-create leaves a tainted object", () => {
      let interrupt = () => {};
      const create = async ({ save, signal }) => {
        save({ id: "half" });
        const aborted = once(signal, "abort");
        interrupt();
        await aborted;
        signal.throwIfAborted();
      };
      return run({ attributes: { id }, create }, async (resource, steps) => {
        interrupt = steps.interrupt;
        expect(await resource.apply({}, { error: "Interrupted" })).toMatchObject({
          tainted: true,
          state: { id: "half" },
        });
      });
    });

    test("a timeout ends even a handler that ignores its signal", () => {
      const create = ({ save }) => new Promise(() => save({ id: "half" }));
      return run({ attributes: { id }, timeouts: { create: "1h" }, create }, async (resource) => {
        await resource.plan(
          { timeouts: { create: "soon" } },
          { error: { text: "positive duration", path: "timeouts.create" } },
        );
        expect(await resource.apply({ timeouts: { create: "10ms" } }, { error: "longer than 10ms" })).toMatchObject({
          tainted: true,
          state: { id: "half" },
        });
      });
    });

    test("a new timeout needs no update handler, and makes nothing unknown", () =>
      run(
        { attributes: { etag: attr.computed(t.string) }, timeouts: { delete: "1h" }, update: undefined },
        async (resource) => {
          await resource.apply({});
          expect(await resource.apply({ timeouts: { delete: "2h" } })).toMatchObject({
            action: "update",
            unknownPaths: [],
            state: { etag: "v1" },
          });
        },
      ));
  });

  describe("stored data", () => {
    test("private state lasts through plans and updates, reaches the delete of a replacement, and starts empty", () => {
      const seen = [];
      const step = (name, result) => (context) => {
        seen.push([name, context.privateState.get("last")]);
        context.privateState.set("last", name);
        return result(context);
      };
      const write = ({ planned }) => planned;
      const options = {
        attributes: { note, name: attr.optional(t.string, { plan: [requiresReplace()] }) },
        create: step("create", write),
        update: step("update", write),
        delete: step("delete", () => {}),
      };
      return run(options, async (resource) => {
        for (const config of [{}, { note: "n" }, { name: "other" }]) await resource.apply(config);
        expect(seen).toEqual([
          ["create", undefined],
          ["update", "create"],
          ["delete", "update"],
          ["create", undefined],
        ]);
      });
    });

    test("upgrades are chained, and keep every digit", () => {
      const digits = "123456789012345678901234567890.000000001";
      const upgrades = {
        0: ({ title, ...rest }) => ({ ...rest, name: title, count: 2 }),
        1: ({ size, count, ...rest }) => ({ ...rest, total: size.times(count) }),
      };
      const attributes = {
        name: note,
        total: attr.required(t.number),
        tier: attr.optional(t.string, { default: "ssd", plan: [requiresReplace()] }),
      };
      return run(
        { attributes, blocks: { x: block.list({ attributes: { note } }) }, version: 2, upgrades },
        async (resource) => {
          const total = new Big(digits).times(2);
          expect((await resource.upgrade({ version: 0, state: { title: "a", size: new Big(digits) } })).state).toEqual({
            name: "a",
            total,
            tier: "ssd",
            x: [],
          });
          expect((await resource.plan({ name: "a", total })).action).toBe("no-op");
        },
      );
    });

    test.each([
      [{ version: 0, state: {} }, "can no longer upgrade"],
      [{ version: 1, state: { note: ["a"] } }, "at note must be a string"],
    ])("state that cannot be read is an error: %j", (stored, error) =>
      run({ attributes: { note }, version: 1 }, (resource) => resource.upgrade(stored, { error }), { destroy: false }),
    );

    test("an import may be a stub that read fills in", () => {
      const options = {
        attributes: { id, name: attr.required(t.string) },
        import: ({ id }) => (id === "1" ? { id } : null),
        read: ({ state }) => ({ id: state.id, name: "found" }),
      };
      return run(options, async (resource) => {
        await resource.import("2", { error: "does not exist" });
        expect((await resource.import("1")).state).toEqual({ id: "1", name: "found" });
        expect((await resource.plan({ name: "found" })).action).toBe("no-op");
      });
    });

    test("a resource with no import says so", () =>
      run({ attributes: { id } }, (resource) => resource.import("1", { error: "cannot be imported" })));
  });

  describe("the provider's configuration", () => {
    const providerConfig = defineProviderConfig({
      attributes: { url: attr.optional(t.string, { default: fromEnv("TEST_URL", "default") }) },
      configure: async ({ config }) => ({ url: config.url }),
    });
    const options = {
      providerConfig,
      attributes: { note, url: id },
      create: ({ planned, client }) => ({ ...planned, url: client.url }),
    };

    test("gives handlers a client", () =>
      run(options, async (resource) => expect((await resource.apply({})).state.url).toBe("default")));

    test("may be unknown until apply", () =>
      run(
        options,
        async (resource) => {
          expect((await resource.apply({})).state.url).toBe("late");
          expect(await resource.plan({ note: "n" })).toMatchObject({
            action: "update",
            warnings: [{ summary: "test_thing was not refreshed" }],
          });
        },
        { config: { url: later("late") }, destroy: false },
      ));
  });

  test("a data source is derived from a resource", () => {
    const resource = thing({
      attributes: {
        name: attr.required(t.string, { plan: [requiresReplace()] }),
        note,
        tier: attr.optional(t.string, { default: "ssd" }),
        secret: attr.optional(t.string, { writeOnly: true }),
      },
      blocks: { user: block.set({ attributes: { login: attr.required(t.string) } }, { key: "login" }) },
    });
    const read = ({ config }) => ({ ...config, tier: config.tier ?? "hdd", user: [{ login: "ada" }] });
    const lookUp = defineDataSource({
      attributes: attributesOf(resource, { required: ["name"], optional: ["tier"] }),
      read,
    });
    return scenario(defineProvider({ name: "test", dataSources: { thing: lookUp } }), { driver }, async (steps) => {
      expect((await steps.dataSource("thing").read({ name: "a" })).state).toEqual({
        name: "a",
        note: null,
        tier: "hdd",
        user: [{ login: "ada" }],
      });
    });
  });
}
