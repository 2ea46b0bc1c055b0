import { attr, block, equivalence, isUnknown, nested, planModifier, requiresReplace, t, useState } from "tfsmith";
import { describe, expect, test } from "vitest";
import { remote } from "../setup/remote.js";
import { withThing } from "../setup/thing.js";

const name = attr.required(t.string);
const note = attr.optional(t.string);

/** As Go's omitempty, at every depth. */
const omitEmpty = (data) => JSON.parse(JSON.stringify(data, (key, value) => (key === "" || value ? value : undefined)));

/** The habits of real APIs. */
export function answersSuite(driver) {
  const served = (schema, change, body) => {
    const [options, api] = remote(schema, change);
    return withThing(driver, options, (resource) => body(resource, api));
  };

  describe("an API that leaves out false and 0", () => {
    const zeros = { on: attr.optional(t.bool), limit: attr.required(t.int32) };

    test("causes no diff at any depth, but drift to zero shows", () => {
      const attributes = {
        ...zeros,
        used: attr.computed(t.int32),
        plain: attr.optional(t.object({ on: t.bool, n: t.nullable(t.int32) })),
        one: attr.optional(nested.single(zeros)),
        many: attr.optional(nested.set({ name, ...zeros })),
      };
      const zero = { on: false, limit: 0 };
      const config = {
        ...zero,
        plain: { on: false, n: 0 },
        one: zero,
        many: [
          { name: "a", ...zero },
          { name: "b", limit: 0 },
        ],
      };
      return served({ attributes }, omitEmpty, async (resource, api) => {
        expect((await resource.apply(config)).state).toMatchObject({ ...config, used: 0 });
        await resource.apply({ ...config, on: true, limit: 3 });
        api.stored = { ...api.stored, on: undefined, limit: undefined };
        expect((await resource.refresh()).changedPaths).toEqual(["limit", "on"]);
      });
    });

    test("needs absent where the default is not zero, and the error says so", async () => {
      const on = (more) => ({ attributes: { on: attr.optional(t.bool, { default: true, ...more }) } });
      await served(on(), omitEmpty, (resource) => resource.apply({ on: false }, { error: 'absent: "zero"' }));
      await served(on({ absent: "zero" }), omitEmpty, async (resource, api) => {
        await resource.apply({ on: false });
        await resource.apply({});
        api.stored = {};
        expect((await resource.refresh()).state).toEqual({ on: false });
      });
    });

    test("does not make a 0 of an id that a handler forgets", () =>
      served({ attributes: { id: attr.computed(t.int64) } }, omitEmpty, (resource) =>
        resource.apply({}, { error: "missing or null" }),
      ));
  });

  describe("a new enum member", () => {
    const status = t.enum(["ready", "stopped"]);

    test("is stored with a warning, and blocks no plan, update or destroy", () => {
      const attributes = {
        note,
        status: attr.computed(status, { plan: [useState(), planModifier(({ planned }) => planned, "")] }),
        history: attr.computed(t.list(status)),
      };
      const answer = ({ note }) => ({ note, status: "asleep", history: ["ready", "asleep"] });
      return served({ attributes, plan: ({ planned }) => planned }, answer, async (resource, api) => {
        const { state, warnings } = await resource.apply({});
        expect(state).toEqual(answer({ note: null }));
        expect(warnings.map(({ path }) => path)).toEqual(["status", "history[1]"]);
        await resource.apply({ note: "n" });
        expect(isUnknown(api.sent[1].status)).toBe(true);
      });
    });

    test("never reaches a handler whose type denies it", () => {
      const options = {
        attributes: { status: attr.computed(status) },
        create: () => ({ status: "asleep" }),
        delete: ({ state }) => state.status,
      };
      return withThing(driver, options, async (resource) => {
        await resource.apply({});
        await resource.destroy({ error: "Upgrade the provider" });
        resource.forget();
      });
    });
  });

  describe("a masked secret", () => {
    const secret = attr.optional(t.string, { sensitive: true });

    test.each(["***", "••••", "<redacted>", "hu****22"])("such as %s is never stored", (mask) => {
      const attributes = {
        note,
        secret,
        told: attr.optional(t.string, { sensitive: true, echoed: true }),
        users: attr.optional(nested.set({ name, secret })),
      };
      const answer = ({ note }) => ({ note, secret: mask, told: mask, users: [{ name: "a", secret: mask }] });
      return served({ attributes }, answer, async (resource) => {
        const config = { secret: "hunter22", told: "hunter22", users: [{ name: "a", secret: "hunter22" }] };
        expect((await resource.apply(config)).state).toMatchObject(config);
        resource.forget();
        expect(JSON.stringify((await resource.import("any")).state)).not.toContain(mask);
      });
    });

    test("is not mistaken for a generated password with stars in it", () =>
      served(
        { attributes: { made: attr.computed(t.string, { sensitive: true }) } },
        () => ({ made: "a***b" }),
        async (resource) => {
          expect((await resource.apply({})).state.made).toBe("a***b");
        },
      ));

    test("of another form gets no advice that would store it", () =>
      served(
        { attributes: { secret } },
        () => ({ secret: "$hidden$" }),
        async (resource) => {
          const { errors } = await resource.apply({ secret: "hunter22" }, { error: "leave it out of its result" });
          expect(errors[0].detail).not.toMatch(/equivalent|echoed/);
        },
      ));
  });

  describe("what the server adds", () => {
    const adding = ({ tags, readers, rules }) => ({
      tags: { ...tags, "sys:owner": "x" },
      readers: ["admin", ...(readers ?? [])],
      rules: [{ name: "default" }, ...(rules ?? [])],
    });
    const schema = (tags, readers, rules) => ({
      attributes: {
        tags: attr.optional(t.map(t.string), { ignoreAdded: tags }),
        readers: attr.optional(t.set(t.string), { ignoreAdded: readers }),
        rules: attr.optional(nested.set({ name }, { key: "name" }), { ignoreAdded: rules }),
      },
    });
    const config = { tags: { env: "prod" }, readers: ["ada"], rules: [{ name: "web" }] };

    test("is an error that names the option", () =>
      served(schema(), adding, (resource) => resource.apply(config, { error: "needs ignoreAdded" })));

    test("can be left alone, while a change to one's own still shows", () =>
      served(schema(true, true, true), adding, async (resource, api) => {
        await resource.apply({});
        expect((await resource.apply(config)).state).toEqual(config);
        api.stored = { ...api.stored, tags: { env: "test", more: "y" }, readers: ["admin"] };
        expect((await resource.refresh()).state).toEqual({ ...config, tags: { env: "test" }, readers: [] });
      }));

    test("can be told by a test, which also serves an import", () =>
      served(
        schema(
          (key) => key.startsWith("sys:"),
          (reader) => reader === "admin",
          (rule) => rule.name === "default",
        ),
        adding,
        async (resource, api) => {
          await resource.apply(config);
          resource.forget();
          expect((await resource.import("any")).state).toEqual(config);
          api.stored.readers.push("eve");
          expect((await resource.refresh()).changedPaths).toEqual(["readers"]);
        },
      ));
  });

  test.each(["attribute", "block"])(
    "an unordered list %s may be sorted by the API, and reordered by the user",
    (kind) => {
      const attributes = { name, id: attr.computed(t.string) };
      const options = { equivalent: equivalence.unordered, plan: [requiresReplace()] };
      const schema =
        kind === "block"
          ? { blocks: { x: block.list({ attributes }, { key: "name", ...options }) } }
          : { attributes: { x: attr.required(nested.list(attributes, { key: "name" }), options) } };
      const sorted = ({ x }) => ({
        x: x.map(({ name }) => ({ name, id: `id-${name}` })).sort((a, b) => a.name.localeCompare(b.name)),
      });
      return served(schema, sorted, async (resource, api) => {
        const [a, b] = [{ name: "a" }, { name: "b" }];
        expect((await resource.apply({ x: [b, a] })).state.x.map(({ id }) => id)).toEqual(["id-b", "id-a"]);
        // Terraform insists on the configured order of blocks, so that is an update, but one that calls no handler.
        expect(await resource.apply({ x: [a, b] })).toMatchObject({
          action: kind === "block" ? "update" : "no-op",
          unknownPaths: [],
        });
        expect(api.sent).toHaveLength(1);
      });
    },
  );

  test("a secret stays with its element's id, when another computed value moves on", () => {
    const id = attr.computed(t.string, { plan: [useState()] });
    const key = { id, used: attr.computed(t.int32), secret: attr.required(t.string, { sensitive: true }) };
    const withoutSecrets = ({ keys }) => ({ keys: keys.map(({ secret }) => ({ id: secret.at(-1), used: 0 })) });
    return served({ attributes: { keys: attr.required(nested.set(key)) } }, withoutSecrets, async (resource, api) => {
      await resource.apply({ keys: [{ secret: "secret-a" }, { secret: "secret-b" }] });
      api.stored = { keys: [{ id: "b", used: 1 }] };
      expect((await resource.refresh()).state).toEqual({ keys: [{ id: "b", used: 1, secret: "secret-b" }] });
    });
  });

  test("a 64-bit number that a double has held gets a warning", () =>
    served(
      { attributes: { serial: attr.computed(t.int64) } },
      () => ({ serial: 2 ** 60 }),
      async (resource) => {
        expect((await resource.apply({})).warnings).toMatchObject([
          { path: "serial", detail: expect.stringContaining("parseJson") },
        ]);
      },
    ));
}
