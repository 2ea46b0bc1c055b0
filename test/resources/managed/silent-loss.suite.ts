import {
  attr,
  block,
  defineDataSource,
  defineProvider,
  defineResource,
  nested,
  requiresReplace,
  t,
  unknown,
  useState,
} from "tfsmith";
import { scenario } from "tfsmith/testing";
import { describe, expect, test } from "vitest";

const fixed = { plan: [requiresReplace()] };
const echo = {
  create: ({ planned }) => planned,
  read: ({ state }) => state,
  update: ({ planned }) => planned,
  delete() {},
};
const told = ({ warnings }) => warnings.map(({ summary, detail }) => `${summary}: ${detail}`).join("\n");

/** What a provider would otherwise lose, or make up, without a word. */
export function silentLossSuite(driver) {
  const withThing = (attributes, more, body) => {
    const thing = defineResource({ ...echo, attributes, ...more });
    return scenario(defineProvider({ name: "demo", resources: { thing } }), { driver }, (s) =>
      body(s.resource("thing")),
    );
  };

  describe("masks", () => {
    const secret = (type, more = {}) => ({ value: attr.optional(type, { sensitive: true, ...more }) });
    const login = t.object({ user: t.string, password: t.sensitive(t.string) });

    test.each([
      ["a map", secret(t.map(t.string)), { a: "one", b: "two" }, { a: "***", b: "new" }, { a: "one", b: "new" }],
      ["a list", secret(t.list(t.string)), ["one", "two"], ["<redacted>", "new"], ["one", "new"]],
      ["a list behind one mask", secret(t.list(t.string)), ["one", "two"], ["***"], ["one", "two"]],
      ["a set", secret(t.set(t.string)), ["one", "two"], ["***", "***", "new"], ["new", "one", "two"]],
      [
        "an object",
        { value: attr.optional(login) },
        { user: "ada", password: "p" },
        { user: "***", password: "***" },
        { user: "***", password: "p" },
      ],
      [
        "a list of objects that have moved",
        { value: attr.optional(t.list(login)) },
        [
          { user: "ada", password: "one" },
          { user: "bob", password: "two" },
        ],
        [{ user: "bob", password: "***" }],
        [{ user: "bob", password: "two" }],
      ],
    ])("in %s, a mask hides no drift in the other parts", (_, attributes, value, answer, kept) =>
      withThing(attributes, { read: () => ({ value: answer }) }, async (thing) => {
        await thing.apply({ value }, { allowDiff: true });
        const { state, warnings } = await thing.refresh();
        expect(Array.isArray(kept) ? state.value.toSorted() : state.value).toEqual(
          Array.isArray(kept) ? kept.toSorted() : kept,
        );
        expect(warnings).toEqual([]);
      }),
    );

    test("a dynamic value keeps its secret too", () => {
      const read = () => ({ value: { a: "***", b: "new" } });
      return withThing(secret(t.dynamic), { read }, async (thing) => {
        await thing.apply({ value: { a: "one", b: "two" } }, { allowDiff: true });
        expect((await thing.plan({ value: { a: "one", b: "new" } })).action).toBe("no-op");
      });
    });

    test.each([
      [{}, "s3cr3t", ""],
      [{ echoed: true }, "s3cr3t", "The last value is kept"],
      [{ echoed: true, masked: true }, "s3cr3t", ""],
      [{ masked: false }, "Redacted", ""],
    ])("with %j, text like a mask gives %s", (options, value, warning) =>
      withThing(secret(t.string, options), { read: () => ({ value: "Redacted" }) }, async (thing) => {
        await thing.apply({ value: "s3cr3t" }, { allowDiff: true });
        const refreshed = await thing.refresh();
        expect(refreshed.state).toEqual({ value });
        expect(told(refreshed)).toEqual(warning && expect.stringContaining(warning));
      }),
    );

    test.each([
      [t.map(t.string), {}, { password: "s3cr3t", note: "Redacted" }, "same", "stored as it came"],
      [t.map(t.string), { masked: false }, { note: "Redacted" }, "same", ""],
      [t.string, {}, "***", null, "masked: false"],
      [t.string, { masked: true }, "***", null, ""],
    ])("a data source has no earlier value (%#)", (type, options, value, stored, warning) => {
      const attributes = { value: attr.computed(type, { sensitive: true, ...options }) };
      const found = defineDataSource({ attributes, read: () => ({ value }) });
      return scenario(defineProvider({ name: "demo", dataSources: { found } }), { driver }, async (s) => {
        const read = await s.dataSource("found").read({});
        expect(read.state).toEqual({ value: stored && value });
        expect(told(read)).toEqual(warning && expect.stringContaining(warning));
      });
    });
  });

  describe("after an import", () => {
    const login = attr.required(t.string, fixed);
    const importing = (attributes, more, body) =>
      withThing({ login, ...attributes }, { import: "{login}", ...more }, async (thing) => {
        await thing.import("ada");
        await body(thing);
      });

    test.each([
      ["a missing text", attr.required(t.string, fixed), "a"],
      ["an optional value", attr.optional(t.string, fixed), "a"],
      ["a made-up zero", attr.required(t.int32, fixed), 1],
      ["a made-up set", attr.required(t.set(t.string), fixed), ["a"]],
      ["a made-up default", attr.optional(t.int32, { default: 1, ...fixed }), 2],
      ["a missing object", attr.optional(nested.single({ image: attr.required(t.string, fixed) })), { image: "a" }],
      ["a missing map", attr.optional(nested.map({ image: attr.required(t.string, fixed) })), { a: { image: "a" } }],
    ])("a replacement for %s says so", (_, value, given) =>
      importing({ value }, {}, async (thing) => {
        const plan = await thing.plan({ login: "ada", value: given });
        expect(plan.action).toBe("replace");
        expect(told(plan)).toMatch(/The state has .* for value.*returned: false/);
      }),
    );

    test("so does one for a part of an element, and one that the plan hook asks for", async () => {
      const disks = attr.required(nested.set({ name: attr.required(t.string), image: attr.optional(t.string) }), fixed);
      const read = ({ state }) => ({ login: state.login, disks: [{ name: "a" }, { name: "b" }] });
      await importing({ disks }, { read }, async (thing) => {
        const plan = (image, name) => thing.plan({ login: "ada", disks: [{ name: "a", image }, { name }] });
        expect(told(await plan("debian", "b"))).toContain("returned: false");
        expect(told(await plan(null, "c"))).toBe("");
      });
      await importing(
        { value: attr.optional(t.string) },
        { plan: ({ replace }) => replace("value") },
        async (thing) => {
          expect(told(await thing.plan({ login: "ada", value: "a" }))).toContain("returned: false");
        },
      );
    });

    test("so does one for a block, and one for a field of a plain object", async () => {
      const blocks = { boot: block.single({ attributes: { image: attr.required(t.string, fixed) } }) };
      await importing({}, { blocks }, async (thing) => {
        expect(told(await thing.plan({ login: "ada", boot: { image: "a" } }))).toContain("The state has null for boot");
      });
      const disk = attr.optional(t.object({ name: t.string, image: t.nullable(t.string) }), fixed);
      await importing({ disk }, { read: () => ({ login: "ada", disk: { name: "a" } }) }, async (thing) => {
        expect(told(await thing.plan({ login: "ada", disk: { name: "a", image: "x" } }))).toContain("returned: false");
        expect(told(await thing.plan({ login: "ada", disk: { name: "b", image: null } }))).toBe("");
      });
    });

    test.each([
      [{}, "replace", "The state has null for value"],
      [{ returned: false }, "update", ""],
    ])("with %j, an update that ignores a value leaves it lacking", (options, action, warning) => {
      const attributes = { value: attr.optional(t.string, { ...fixed, ...options }), note: attr.optional(t.string) };
      return importing(attributes, {}, async (thing) => {
        const config = { login: "ada", value: "a", note: "new" };
        await thing.apply(config, { ignoreChanges: ["value"] });
        const plan = await thing.plan(config);
        expect([plan.action, told(plan)]).toEqual([action, warning && expect.stringContaining(warning)]);
      });
    });

    test("the plan hook does not replace for a part of what is taken on", () => {
      const boot = attr.optional(nested.single({ image: attr.required(t.string) }), { returned: false });
      return importing({ boot }, { plan: ({ replace }) => replace(["boot", "image"]) }, async (thing) => {
        expect((await thing.apply({ login: "ada", boot: { image: "a" } })).action).toBe("update");
        expect((await thing.plan({ login: "ada", boot: { image: "b" } })).action).toBe("replace");
      });
    });

    test("a value that was read, or written since, replaces with no warning", () =>
      importing({ value: attr.optional(t.string, fixed), note: attr.optional(t.string) }, {}, async (thing) => {
        expect(await thing.plan({ login: "bob" })).toMatchObject({ action: "replace", warnings: [] });
        await thing.apply({ login: "ada", note: "a" });
        expect(await thing.plan({ login: "ada", note: "a", value: "a" })).toMatchObject({
          action: "replace",
          warnings: [],
        });
      }));

    const unreturned = { returned: false, ...fixed };
    const disks = (options) =>
      attr.required(nested.set({ name: attr.required(t.string), image: attr.optional(t.string, options) }), fixed);

    test.each([
      ["a text", attr.required(t.string, unreturned), undefined, "a", "b"],
      ["a set", attr.required(t.set(t.string), unreturned), [], ["a"], ["b"]],
      ["a default", attr.optional(t.int32, { default: 1, ...unreturned }), 0, undefined, 2],
      [
        "a part of an element",
        disks({ returned: false }),
        [{ name: "a" }],
        [{ name: "a", image: "x" }],
        [{ name: "a", image: "y" }],
      ],
      [
        "an object whose part replaces",
        attr.optional(nested.single({ image: attr.required(t.string, fixed) }), { returned: false }),
        undefined,
        { image: "x" },
        { image: "y" },
      ],
    ])("with returned: false, %s is taken on, and later changes replace", (_, value, answer, first, second) => {
      const id = attr.computed(t.string, { plan: [useState()] });
      const read = ({ state }) => ({ login: state.login, id: "1", made: "today", value: answer });
      return importing({ value, id, made: attr.computed(t.string) }, { read, update: undefined }, async (thing) => {
        const config = (given) => ({ login: "ada", ...(given !== undefined && { value: given }) });
        expect(await thing.plan(config(first))).toMatchObject({ action: "update", warnings: [] });
        expect((await thing.apply(config(first))).state).toMatchObject({ value: first ?? 1, made: "today" });
        expect(await thing.plan(config(second))).toMatchObject({ action: "replace", warnings: [] });
      });
    });

    test("an unknown is taken on too, and update sees no change in what is taken on", () => {
      const seen = [];
      const update = ({ prior, planned }) => {
        seen.push([prior.value, planned.value]);
        return planned;
      };
      const attributes = { value: attr.required(t.string, unreturned), note: attr.optional(t.string) };
      return importing(attributes, { update }, async (thing) => {
        expect((await thing.plan({ login: "ada", value: unknown })).action).toBe("update");
        await thing.apply({ login: "ada", value: "a", note: "new" });
        expect(seen).toEqual([["a", "a"]]);
      });
    });

    test("what replaces nothing is sent by update", () => {
      const sent = [];
      const update = ({ prior, planned }) => {
        sent.push([prior.value, planned.value]);
        return { login: planned.login };
      };
      return importing({ value: attr.required(t.string, { returned: false }) }, { update }, async (thing) => {
        expect((await thing.apply({ login: "ada", value: "a" })).state.value).toBe("a");
        expect(sent).toEqual([[null, "a"]]);
      });
    });

    test.each([
      [attr.optional(t.int32, fixed), ""],
      [attr.required(t.int32, fixed), ""],
      [attr.optional(t.int32, { default: 1, ...fixed }), "change the trigger again"],
    ])("a trigger is taken on with no option (%#)", (version, warning) =>
      importing(
        { version, password: attr.required(t.string, { writeOnly: { trigger: "version" } }) },
        {},
        async (thing) => {
          const config = (number) => ({ login: "ada", password: "correct horse", version: number });
          const plan = await thing.plan(config(2));
          expect([plan.action, told(plan)]).toEqual(["update", warning && expect.stringContaining(warning)]);
          await thing.apply(config(2));
          expect((await thing.plan(config(3))).action).toBe("replace");
        },
      ),
    );
  });

  describe("a handler's slips", () => {
    test.each([
      ["a template", (owner) => `OWNER ${owner}`, true],
      ["a query", (owner) => String(new URLSearchParams({ owner })), true],
      ["JSON, which leaves it out", (owner) => JSON.stringify({ owner }), false],
    ])("an unknown in %s", (_, request, warns) => {
      const create = async ({ planned }) => {
        await Promise.resolve();
        request(planned.owner);
        return { owner: "root" };
      };
      return withThing({ owner: attr.optionalComputed(t.string) }, { create }, async (thing) => {
        expect(told(await thing.apply({}))).toEqual(warns ? expect.stringContaining("Unknown in the plan: owner") : "");
      });
    });

    test.each([
      [{ conection_limit: 99 }, "conection_limit"],
      [{ connectionLimit: 99 }, "connectionLimit"],
      [{ rules: [{ port: 1, prot: 2 }] }, "rules.port"],
      [{ limits: { memory: 1, memroy: 2 } }, "limits.memory"],
      // What is left of an API's answer beside the attributes is no slip.
      [{ connectionLimit: 1, connection_limits: [1], created_by: "ada", rules: [{ port: 1, sort: 2 }] }, ""],
    ])("a result with %j", (extra, named) => {
      const attributes = {
        connection_limit: attr.optional(t.int32),
        limits: attr.optional(t.object({ memory: t.int32 })),
        created_at: attr.optional(t.string),
        rules: attr.optional(nested.list({ port: attr.required(t.int32) })),
      };
      return withThing(attributes, { read: ({ state }) => ({ ...state, ...extra }) }, async (thing) => {
        await thing.apply({ connection_limit: 1, limits: { memory: 1 }, rules: [{ port: 1 }] });
        expect(told(await thing.refresh())).toEqual(named && expect.stringContaining(named));
      });
    });

    test.each([[{ Status: "UP", status: "up" }], [{ http_port: 80, https_port: 443 }]])(
      "a result with %j is no slip",
      (result) => {
        const attributes = { status: attr.optional(t.string), http_port: attr.optional(t.int32) };
        return withThing(attributes, { read: () => result }, async (thing) => {
          await thing.apply({}, { allowDiff: true });
          expect(told(await thing.refresh())).toBe("");
        });
      },
    );

    test("a plan hook's misspelt key is told, and so is a path that it makes up", () => {
      const attributes = { disk: attr.optional(t.object({ size: t.int32 })), serial: attr.computed(t.string) };
      const plan = ({ replace }) => {
        replace(["disk", "kind"]);
        return { serail: "a" };
      };
      return withThing(attributes, { plan }, async (thing) => {
        expect(told(await thing.plan({}))).toMatch(/"kind", which disk does not have.*"serail"/s);
      });
    });

    test("a timeout names its limit, whatever the handler throws", () => {
      const create = ({ signal }) =>
        new Promise((_, reject) => signal.addEventListener("abort", () => reject(new Error("statement cancelled"))));
      return withThing({}, { timeouts: { create: "10ms" }, create }, async (thing) => {
        const { errors } = await thing.apply({}, { allowErrors: true });
        expect(errors.map(({ detail }) => detail)).toEqual([expect.stringContaining("10ms"), "statement cancelled"]);
      });
    });

    test.each(["demo_thi", "demo", "create", "password", "admin", "provider", "result", "planned"])(
      "the secret %s leaves no hole in our own words",
      (password) => {
        const attributes = {
          password: attr.required(t.string, { sensitive: true }),
          admin_role: attr.required(t.string),
        };
        const create = () => ({ password: "other", admin_role: "b" });
        return withThing(attributes, { create }, async (thing) => {
          const { errors } = await thing.apply({ password, admin_role: "a" }, { allowErrors: true });
          const text = errors.map(({ summary, detail }) => `${summary} ${detail}`).join("\n");
          expect(text).toContain(
            "password was planned as (sensitive value), but the handler returned (sensitive value).",
          );
          expect(text.match(/\(sensitive value\)/g)).toHaveLength(2);
        });
      },
    );

    test("and is still hidden in anyone else's", () => {
      const create = () => Promise.reject(new Error("the login demo was refused"));
      return withThing({ password: attr.required(t.string, { sensitive: true }) }, { create }, async (thing) => {
        expect((await thing.apply({ password: "demo" }, { allowErrors: true })).errors).toMatchObject([
          { summary: "Could not create demo_thing", detail: "the login (sensitive value) was refused" },
        ]);
      });
    });
  });
}
