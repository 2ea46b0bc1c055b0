import { attr, block, equivalence, nested, t, unknown } from "tfsmith";
import { expect, test } from "vitest";
import { withThing } from "../../setup/thing.js";

const name = attr.required(t.string);
const found = (options, config) =>
  withThing("in-process", options, async (resource) => {
    const { diagnostics } = await resource.validate(config, { allowErrors: true });
    return diagnostics.map(({ severity, detail, path }) => [severity, path, detail]);
  });

test("types are enforced at every depth, all at once", async () => {
  const attributes = {
    name,
    tags: attr.optional(t.list(t.string)),
    disks: attr.optional(nested.list({ tier: attr.required(t.enum(["ssd", "hdd"])) })),
  };
  expect(
    await found(
      { attributes },
      { name: null, tags: ["a", null, unknown, null], disks: [null, { tier: "sdd" }, unknown] },
    ),
  ).toEqual([
    ["error", "name", "name is required."],
    ["error", "tags[1]", "tags[1] must not be null."],
    ["error", "tags[3]", "tags[3] must not be null."],
    ["error", "disks[0]", "disks[0] must not be null."],
    ["error", "disks[1].tier", expect.stringMatching(/must be one of "ssd", "hdd" .*"ssd"/)],
  ]);
});

test("an absent block demands nothing of its children, and a map of blocks is counted", async () => {
  const blocks = {
    one: block.single({ attributes: { name } }),
    many: block.map({ attributes: { name } }, { minItems: 1, maxItems: 1 }),
  };
  expect(await found({ blocks }, {})).toEqual([["error", "many", "many must have at least 1 block, but has 0."]]);
  expect(await found({ blocks }, { many: { a: { name: "a" }, b: { name: "b" } } })).toEqual([
    ["error", "many", "many must have at most 1 block, but has 2."],
  ]);
  expect(await found({ blocks }, { many: unknown })).toEqual([]);
});

test("only what the user wrote is warned of as deprecated", async () => {
  const options = {
    deprecated: "Use test_other.",
    attributes: { old: attr.optional(t.string, { default: "d", deprecated: "Use name." }) },
    blocks: { older: block.list({}, { deprecated: "Remove it." }) },
  };
  expect(await found(options, {})).toEqual([["warning", "", "test_thing is deprecated: Use test_other."]]);
  expect((await found(options, { old: "x", older: [{}] })).slice(1)).toEqual([
    ["warning", "old", "old is deprecated: Use name."],
    ["warning", "older", "older is deprecated: Remove it."],
  ]);
});

test("a repeated key that is a secret is not shown", async () => {
  const keys = attr.required(nested.list({ key: attr.required(t.string, { sensitive: true }) }, { key: "key" }));
  expect(await found({ attributes: { keys } }, { keys: [{ key: "x" }, { key: "x" }] })).toEqual([
    ["error", "keys[1]", "keys[1] repeats the key key = (sensitive value); each element needs its own."],
  ]);
});

const word = t.custom({ base: t.string, equivalent: equivalence.caseInsensitive });
const same = (path, first, second) => [
  ["error", path, `${path} has two elements that mean the same, ${first} and ${second}; remove one.`],
];

test.each([
  [attr.required(t.set(word)), ["A", "a", "b"], same("x", '"A"', '"a"')],
  [attr.required(t.set(word)), ["A", "a", unknown], same("x", '"A"', '"a"')],
  [attr.required(t.map(t.set(word))), { k: ["A", "a"] }, same('x["k"]', '"A"', '"a"')],
  [attr.required(t.set(t.set(word))), [["A", "a"]], same("x[*]", '"A"', '"a"')],
  [attr.required(t.set(t.object({ word }))), [{ word: "A" }, { word: "a" }], same("x", '{word = "A"}', '{word = "a"}')],
  [attr.required(t.set(word), { sensitive: true }), ["A", "a"], same("x", "(sensitive value)", "(sensitive value)")],
  [attr.required(t.set(word)), ["a", "b", unknown, unknown], []],
  [attr.required(t.set(t.string)), ["A", "a"], []],
  [attr.required(t.list(word), { equivalent: equivalence.unordered }), ["A", "a"], []],
  [attr.required(t.set(word), { equivalent: () => true }), ["A", "a"], []],
])("a plain set may not hold one thing in two spellings (%#)", async (x, value, expected) => {
  expect(await found({ attributes: { x } }, { x: value })).toEqual(expected);
});
