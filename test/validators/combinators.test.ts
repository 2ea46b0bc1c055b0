import { t, unknown, v } from "tfsmith";
import { expect, test } from "vitest";
import { Site } from "../../runtime/values/paths/site.js";
import { judge } from "./validate.js";

const fail = (name) => v.check(() => false, `must ${name}`);
const slowly = (name) => v.check(async () => false, `must ${name}`);
const warn = (name) => v.warn(fail(name));

test.each([
  [
    "all keeps everything, in order",
    v.all(slowly("a"), warn("b"), fail("c")),
    ["x must a.", "warning x must b.", "x must c."],
  ],
  [
    "any keeps the first passing one's warnings",
    v.any(v.all(fail("a"), warn("b")), warn("c"), warn("d")),
    ["warning x must c."],
  ],
  ["any waits for an async rule", v.any(slowly("a"), warn("b")), ["warning x must b."]],
  [
    "any joins what failed",
    v.any(v.all(fail("a"), fail("b"), warn("w")), slowly("c")),
    ["x must a and must b, or must c.", "warning x must w."],
  ],
  [
    "anyWithAllWarnings keeps every warning",
    v.anyWithAllWarnings(v.all(fail("a"), warn("b")), warn("c"), warn("d"), fail("e")),
    ["warning x must b.", "warning x must c.", "warning x must d."],
  ],
  ["anyWithAllWarnings fails if all do", v.anyWithAllWarnings(fail("a"), fail("b")), ["x must a, or must b."]],
])("%s", async (_, rule, expected) => {
  expect(await judge(t.string, rule, "text")).toEqual(expected);
  expect(await judge(t.string, rule, unknown)).toEqual([]);
});

test("any keeps errors in different places apart", async () => {
  expect(await judge(t.list(t.string), v.any(v.size({ max: 0 }), v.each(fail("a"))), [""])).toEqual([
    "x must have at most 0 elements, but has 1.",
    "x[0] must a.",
  ]);
});

test("a rule made of rules that do not wait answers at once", () => {
  const site = Site.root(t.list(t.string), ["a"]);
  const rule = v.warn(v.any(v.each(v.uuid()), v.all(v.unique(), fail("a"))));
  expect(rule(site, { scope: site, writeOnlyAllowed: false })).toHaveLength(2);
});

test("paths pass through", () => {
  expect(v.warn(v.any(v.uuid(), v.each(v.conflictsWith("a")), v.alsoRequires("b"))).paths).toEqual(["a", "b"]);
});

test.each([
  [v.any(v.ipAddress(), v.equals("any")), 'Must be an IP address, or must be `"any"`.'],
  [
    v.each(v.length({ min: 1, max: 5 }), v.matches(/`/)),
    "Each element: must have 1 to 5 characters; must match `` /`/ ``.",
  ],
  [v.warn(v.atMost(5)), "Must be at most 5. This is only a warning."],
  [v.requiredIf("protocol", ["tcp", "udp"]), 'Required when `protocol` is `"tcp"` or `"udp"`.'],
  [v.at("a", v.conflictsWith("b", "c")), "`a`: cannot be set together with `b` or `c`."],
])("description %#", (rule, description) => {
  expect(rule.description).toBe(description);
});

test("a wrong key gets the nearest name", async () => {
  const [message] = await judge(t.map(t.string), v.keys(v.oneOf(["alpha", "beta"])), { alpah: "" });
  expect(message).toContain('did you mean "alpha"?');
});
