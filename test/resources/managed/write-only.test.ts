import { attr, block, nested, t, unknown } from "tfsmith";
import { expect, test } from "vitest";
import { withThing } from "../../setup/thing.js";

const members = {
  name: attr.required(t.string),
  secret: attr.optional(t.string, { writeOnly: { trigger: "v" } }),
  v: attr.optional(t.int32),
};
const entry = (name, v = 1) => ({ name, v, secret: `for-${name}` });

test.each([
  ["a list with no key", nested.list(members), [entry("a"), entry("b")], [entry("c"), entry("a")], ["for-c"]],
  ["a list with no key, edited", nested.list(members), [entry("a")], [entry("b")], ["for-b"]],
  ["a map", nested.map(members), { a: entry("a"), b: entry("b") }, { a: entry("a"), b: entry("b", 2) }, ["for-b"]],
  ["an object that appears", nested.single(members), null, entry("a"), ["for-a"]],
  ["an object that is edited", nested.single(members), entry("a"), entry("b"), []],
])("update gets only the triggered values of %s", (_, type, before, after, expected) => {
  let sent = "no update";
  const update = ({ planned, config }) => {
    sent = JSON.stringify(config).match(/for-\w/g) ?? [];
    return planned;
  };
  return withThing("in-process", { attributes: { it: attr.optional(type) }, update }, async (resource) => {
    await resource.apply({ it: before });
    await resource.apply({ it: after });
    expect(sent).toEqual(expected);
  });
});

test("a nested value that is unknown at plan is refused only on a CLI that is too old", async () => {
  const options = { blocks: { it: block.list({ attributes: members }) } };
  const config = { it: [{ name: "a" }, { name: "b", secret: unknown }] };
  const plan = (writeOnly, step) => withThing("in-process", options, (it) => it.plan(config, step), { writeOnly });
  expect((await plan(true)).action).toBe("create");
  await plan(false, { error: "it[1].secret is write-only, and may get a value" });
});
