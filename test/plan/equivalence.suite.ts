import { attr, Big, block, equivalence, nested, requiresReplace, t } from "tfsmith";
import { later } from "tfsmith/testing";
import { describe, expect, test } from "vitest";
import { remote } from "../setup/remote.js";
import { withThing } from "../setup/thing.js";

const note = attr.optional(t.string);
const anyCase = { equivalent: equivalence.caseInsensitive };
const THIRD = new Big("0.333333333333333333333333333333333333333");

/** Spellings that make no difference, in the configuration and in an API's answers. */
export function equivalenceSuite(driver) {
  const run = (options, body) => withThing(driver, options, body);

  describe("equivalence", () => {
    test("an API that recases and reorders causes no diff, but real drift shows", () => {
      const schema = {
        attributes: {
          tags: attr.required(t.list(t.custom({ base: t.string, ...anyCase })), { equivalent: equivalence.unordered }),
        },
        blocks: {
          host: block.set({ attributes: { name: attr.required(t.string, anyCase), id: attr.computed(t.string) } }),
        },
      };
      const [options, api] = remote(schema, ({ tags, host }) => ({
        tags: tags.map((tag) => tag.toUpperCase()).reverse(),
        host: host.map(({ name }) => ({ name: name.toUpperCase(), id: name.toLowerCase() })).reverse(),
      }));
      return run(options, async (resource) => {
        const { state } = await resource.apply({ tags: ["a", "b"], host: [{ name: "x" }, { name: "y" }] });
        expect(state).toEqual({
          tags: ["a", "b"],
          host: [
            { name: "x", id: "x" },
            { name: "y", id: "y" },
          ],
        });
        expect((await resource.plan({ tags: ["B", "a"], host: [{ name: "X" }, { name: "y" }] })).action).toBe("no-op");
        api.stored.tags = ["C", "A"];
        expect(await resource.refresh()).toMatchObject({ state: { tags: ["C", "a"], host: state.host } });
      });
    });

    test("a moved list element takes the configured spelling, and does not replace", () => {
      const x = attr.required(
        nested.list({ name: attr.required(t.string, { ...anyCase, plan: [requiresReplace()] }) }, { key: "name" }),
      );
      return run({ attributes: { x } }, async (resource) => {
        await resource.apply({ x: [{ name: "a" }, { name: "b" }] });
        expect(await resource.apply({ x: [{ name: "B" }, { name: "A" }] })).toMatchObject({
          action: "update",
          state: { x: [{ name: "B" }, { name: "A" }] },
        });
        await resource.plan({ x: [{ name: "a" }, { name: "A" }] }, { error: "repeats the key" });
      });
    });

    test("a respelt set element whose partner is found only at apply breaks no promise", () =>
      run(
        { blocks: { x: block.set({ attributes: { name: attr.required(t.string, anyCase), note } }) } },
        async (resource) => {
          await resource.apply({ x: [{ name: "a", note: "n" }] });
          expect((await resource.apply({ x: [{ name: "A", note: later("n") }] })).state.x).toEqual([
            { name: "a", note: "n" },
          ]);
        },
      ));

    test("a function with no canonical form pairs a large set", () => {
      const name = attr.required(t.string, { equivalent: (a, b) => a.trim() === b.trim() });
      const names = (pad) => ({
        x: Array.from({ length: 20 }, (_, index) => ({ name: `${index}${index % 3 ? "" : pad}` })),
      });
      return run(
        { attributes: { x: attr.required(nested.set({ name, id: attr.computed(t.string) })) } },
        async (resource) => {
          await resource.apply(names(""));
          expect((await resource.plan(names(" "))).action).toBe("no-op");
        },
      );
    });

    test("a custom type's own spelling is no change", () => {
      const url = t.custom({ base: t.string, parse: (text) => new URL(text), format: (value) => value.href });
      return run({ attributes: { url: attr.required(url) }, plan: ({ planned }) => planned }, async (resource) => {
        expect((await resource.apply({ url: "HTTP://Example.com" })).state).toEqual({ url: "HTTP://Example.com" });
        expect((await resource.plan({ url: "http://example.com:80/" })).action).toBe("no-op");
      });
    });

    test("numbers that a handler did not change keep their digits", () => {
      const attributes = {
        f64: attr.required(t.float64),
        f32: attr.required(t.list(t.float32)),
        exact: attr.required(t.number),
        note,
      };
      return run({ attributes, plan: ({ planned }) => planned }, async (resource) => {
        // Each apply is checked against a configuration that has all the digits.
        await resource.apply({ f64: THIRD, f32: [0.1, THIRD], exact: THIRD });
        expect((await resource.apply({ f64: THIRD, f32: [0.1, THIRD], exact: THIRD, note: "n" })).state.exact).toEqual(
          THIRD,
        );
      });
    });
  });

  describe("an API's answers", () => {
    const schema = {
      attributes: {
        note,
        tags: attr.optional(t.list(t.string)),
        labels: attr.required(t.map(t.string)),
        more: attr.optional(nested.single({ note })),
        tier: attr.optional(t.string, { default: "ssd" }),
      },
      blocks: { x: block.list({ attributes: { note } }) },
    };

    test("may be empty for null", () => {
      const [options] = remote(schema, (planned) => ({ ...planned, note: "", tags: [], more: { note: "" } }));
      return run(options, async (resource) => {
        const { state } = await resource.apply({ labels: {} });
        expect(state).toEqual({ note: null, tags: null, labels: {}, more: null, tier: "ssd", x: [] });
        resource.forget();
        expect((await resource.import("any")).state).toEqual(state);
      });
    });

    test("may be null for empty, and for a default", () => {
      const [options] = remote(schema, () => ({}));
      return run(options, async (resource) => {
        const config = { note: "", tags: [], labels: {}, more: { note: null } };
        expect((await resource.apply(config)).state).toEqual({ ...config, tier: "ssd", x: [] });
      });
    });

    test("need not echo a secret, at any depth", () => {
      const secret = attr.required(t.string, { sensitive: true });
      const schema = {
        attributes: {
          secret,
          note,
          login: attr.required(nested.single({ secret })),
          token: attr.computed(t.string, { sensitive: true }),
        },
        blocks: { user: block.set({ attributes: { name: attr.required(t.string), secret } }) },
      };
      const [options, api] = remote(schema, ({ note, user }) => ({
        note,
        secret: "",
        user: user.map(({ name }) => ({ name })).reverse(),
        token: note ? null : "once",
      }));
      const config = {
        secret: "s1",
        login: { secret: "s2" },
        user: [
          { name: "a", secret: "s3" },
          { name: "b", secret: "s4" },
        ],
      };
      return run({ ...options, read: () => ({ ...api.stored, token: undefined }) }, async (resource) => {
        await resource.apply(config);
        expect((await resource.apply({ ...config, secret: "s5", note: "n" })).state).toEqual({
          ...config,
          secret: "s5",
          note: "n",
          token: "once",
        });
      });
    });

    test("leave each secret with its own element", () => {
      const user = { login: attr.required(t.string), note, key: attr.required(t.string, { sensitive: true }) };
      const schema = {
        attributes: { keyed: attr.required(nested.set(user, { key: "key" })), plain: attr.required(nested.set(user)) },
      };
      const told = (users) => users.map(({ login }) => ({ login })).reverse();
      const [options, api] = remote(schema, ({ keyed, plain }) => ({ keyed: told(keyed), plain: told(plain) }));
      const [ada, bob] = [
        { login: "ada", note: null, key: "k1" },
        { login: "bob", note: null, key: "k2" },
      ];
      return run(options, async (resource) => {
        await resource.apply({ keyed: [ada, bob], plain: [ada] });
        api.stored.plain = [{ login: "ada", note: "drifted" }];
        expect((await resource.refresh()).state.plain).toEqual([{ ...ada, note: "drifted" }]);
        api.stored.plain = [{ login: "eve" }];
        expect((await resource.refresh()).state.plain).toEqual([{ login: "eve", note: null, key: null }]);
      });
    });

    test("show that an echoed secret was removed", () => {
      const [options, api] = remote(
        { attributes: { key: attr.optional(t.string, { sensitive: true, echoed: true }) } },
        (planned) => planned,
      );
      return run(options, async (resource) => {
        await resource.apply({ key: "k" });
        api.stored = { key: null };
        expect((await resource.plan({ key: "k" })).action).toBe("update");
      });
    });
  });
}
