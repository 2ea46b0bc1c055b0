import { attr, nested, requiresReplace, t } from "tfsmith";
import { describe, expect, test } from "vitest";
import { withThing } from "../../setup/thing.js";

const note = attr.optional(t.string);

/** What `update` gets under `ignore_changes`. */
export function ignoreChangesSuite(driver) {
  /** Gives what each update would send as JSON: its plan and its configuration. */
  const updates = async (attributes, body, more = {}) => {
    const sent = [];
    const update = ({ planned, config }) => {
      sent.push(JSON.parse(JSON.stringify({ planned, config })));
      return planned;
    };
    await withThing(driver, { attributes: { note, ...attributes }, update, import: () => ({}), ...more }, body);
    return sent;
  };

  describe("ignore_changes", () => {
    test("keeps the new value out of the configuration too", async () => {
      const sent = await updates(
        { size: attr.required(t.int32), rules: attr.required(nested.set({ note })) },
        async (resource) => {
          await resource.apply({ size: 1, rules: [{ note: "old" }] });
          await resource.apply({ size: 2, rules: [{ note: "new" }], note: "n" }, { ignoreChanges: ["size", "rules"] });
        },
      );
      const heeded = { size: 1, rules: [{ note: "old" }], note: "n" };
      expect(sent).toEqual([{ planned: heeded, config: heeded }]);
    });

    test("sends neither the default nor the ignored value for an imported secret", async () => {
      const password = attr.optional(t.string, { sensitive: true, default: "changeme" });
      const sent = await updates({ password }, async (resource) => {
        await resource.import("any");
        const { state, warnings } = await resource.apply(
          { password: "mine", note: "n" },
          { ignoreChanges: ["password"] },
        );
        expect([state.password, warnings[0].summary]).toEqual([null, "An imported secret is left as it is"]);
        await resource.apply({ password: "mine", note: "n" });
      });
      expect(sent.map(({ planned, config }) => [planned.password, config.password])).toEqual([
        [undefined, undefined],
        ["mine", "mine"],
      ]);
    });

    test.each([
      ["a required one", attr.required(t.string, { sensitive: true, plan: [requiresReplace()] })],
      [
        "one with a default",
        attr.optional(t.string, { sensitive: true, default: "changeme", plan: [requiresReplace()] }),
      ],
    ])("tells the user what to do if the provider needs an imported secret: %s", (_, password) =>
      updates(
        { password },
        async (resource) => {
          await resource.import("any");
          expect((await resource.plan({ password: "mine" })).warnings[0].detail).toContain("add it to ignore_changes");
          const { errors } = await resource.apply(
            { password: "mine", note: "n" },
            { ignoreChanges: ["password"], error: "take it out of ignore_changes" },
          );
          expect(errors[0].detail).not.toContain("bug");
        },
        { update: ({ planned }) => `password=${planned.password}` },
      ),
    );

    test.each([
      ["text", t.string, "changeme", (secret) => secret.trim()],
      ["list", t.list(t.string), ["a"], (secret) => [...secret]],
      ["object", t.object({ user: t.string }), { user: "a" }, (secret) => secret.user],
    ])("tells the user the same if the provider reads a part of a %s", (_, type, fallback, use) =>
      updates(
        { secret: attr.optional(type, { sensitive: true, default: fallback }) },
        async (resource) => {
          await resource.import("any");
          await resource.apply({ note: "n" }, { error: "an import cannot recover a secret" });
        },
        { update: ({ planned }) => ({ ...planned, note: use(planned.secret) }) },
      ),
    );

    test.each([[{ key: "name" }], [{}]])(
      "sends no write-only value to another element, nor without its trigger: %j",
      async (options) => {
        const element = {
          name: attr.required(t.string),
          triggered: attr.optional(t.string, { writeOnly: { trigger: "version" } }),
          always: attr.optional(t.string, { writeOnly: true }),
          version: attr.optional(t.int32),
        };
        const key = (name) => ({ name, triggered: `t-${name}`, always: `a-${name}`, version: 1 });
        const sent = await updates({ keys: attr.required(nested.list(element, options)) }, async (resource) => {
          await resource.apply({ keys: [key("a"), key("c")] });
          await resource.apply({ keys: [key("b"), key("d"), key("a")], note: "n" }, { ignoreChanges: ["keys"] });
        });
        expect(sent[0].config.keys).toEqual([
          { ...key("a"), triggered: null },
          { ...key("c"), triggered: null, always: null },
        ]);
      },
    );
  });
}
