import { attr, defineProvider, nested, t } from "tfsmith";
import { scenario } from "tfsmith/testing";
import { expect, test } from "vitest";
import { thing } from "../../setup/thing.js";

const secret = attr.optional(t.string, { sensitive: true });
const plain = attr.optional(t.string);
const quote = (stored) => {
  throw new Error(JSON.stringify(stored));
};

const provider = defineProvider({
  name: "test",
  resources: {
    old: thing({ attributes: { name: secret, title: plain } }),
    thing: thing({
      attributes: {
        name: plain,
        pin: attr.optional(t.int32, { sensitive: true }),
        tags: attr.optional(t.map(t.string)),
        one: attr.optional(nested.single({ name: plain, key: secret })),
        many: attr.optional(nested.list({ name: plain, key: secret })),
      },
      version: 1,
      upgrades: { 0: quote },
      moves: [{ type: "test_old", move: ({ stored }) => quote(stored) }],
    }),
  },
});

test.each([
  [
    { name: "public", pin: 4711, tags: { a: "public" } },
    { name: "public", pin: "?", tags: { a: "public" } },
  ],
  [
    { password: "renamed", size: 1, short: "abc" },
    { password: "?", size: "1", short: "abc" },
  ],
  [{ one: [{ name: "public", key: "k1" }] }, { one: [{ name: "public", key: "?" }] }],
  [{ many: { name: "public", key: "k1" } }, { many: { name: "public", key: "?" } }],
  [{ one: "public:secret" }, { one: "?" }],
])("an upgrade that quotes %j shows only what is known to be public", (state, shown) =>
  scenario(provider, async (s) => {
    const { errors } = await s.resource("thing").upgrade({ version: 0, state }, { error: "Could not upgrade" });
    expect(JSON.parse(errors[0].detail.replaceAll("(sensitive value)", "?"))).toEqual(shown);
  }),
);

test("a move from this provider goes by the source's own marks", () =>
  scenario(provider, async (s) => {
    const source = { type: "test_old", version: 0, state: { name: "hush", title: "public" } };
    await s.resource("thing").move(source, { error: '{"name":"(sensitive value)","title":"public"}' });
  }));
