import { attr, equivalence, nested, t, unknown } from "tfsmith";
import { expect, test } from "vitest";
import { AS_ANSWERED, AS_CONFIGURED, AS_PLANNED, STRICTLY } from "../../runtime/matching/comparison.js";
import { duplicateObjects } from "../../runtime/matching/duplicates.js";
import { fieldEquivalent } from "../../runtime/matching/equivalent.js";
import { isLeftOut } from "../../runtime/matching/left-out.js";
import { isMask } from "../../runtime/matching/masks.js";
import { Site } from "../../runtime/values/paths/site.js";
import { fieldOf, valueFor } from "./sides.js";

const members = { name: attr.optional(t.string), size: attr.optionalComputed(t.int32) };
const one = fieldOf(attr.optional(nested.single(members)));

// biome-ignore format: one case a line
test.each([
  [{ name: "a", size: 1 }, { name: "a", size: 1 }, [true, true, true, true]],
  [{ name: "a" }, { name: "a", size: 1 }, [false, true, false, false]],
  [{ name: "a", size: unknown }, { name: "a", size: 1 }, [false, false, true, true]],
  [{ name: "", size: 0 }, {}, [false, false, false, true]],
  [{ name: unknown, size: 1 }, { name: "a", size: 1 }, [false, false, false, false]],
])("%j against %j: strictly, as configured, as planned and as answered", (wanted, held, verdicts) => {
  const under = (comparison) => fieldEquivalent(one, valueFor(one, wanted), valueFor(one, held), comparison);
  expect([STRICTLY, AS_CONFIGURED, AS_PLANNED, AS_ANSWERED].map(under)).toEqual(verdicts);
});

test("the order of a list counts, unless it is declared unordered", () => {
  const reordered = (options) => {
    const field = fieldOf(attr.optional(nested.list(members), options));
    const [a, b] = valueFor(field, [{ name: "a" }, { name: "b" }]);
    return fieldEquivalent(field, [a, b], [b, a], STRICTLY);
  };
  expect([reordered({}), reordered({ equivalent: equivalence.unordered })]).toEqual([false, true]);
});

test.each([
  ["a secret", attr.optional(t.string, { sensitive: true }), "p", true],
  ["an echoed secret", attr.optional(t.string, { sensitive: true, echoed: true }), "p", false],
  ["a zero", attr.optional(t.bool), false, true],
  ["a zero, where leaving out means the default", attr.optional(t.bool, { default: true }), false, false],
  ["a zero, where it is declared to mean that", attr.optional(t.bool, { default: true, absent: "zero" }), false, true],
  ["any other value", attr.optional(t.string), "a", false],
])("an answer of null only leaves out %s: %#", (_, attribute, before, verdict) => {
  expect(isLeftOut(fieldOf(attribute), before, null)).toBe(verdict);
});

test.each([
  ["***", undefined, true],
  ["[REDACTED]", "p", true],
  ["***", "***", false],
  ["sk-****1234", "sk-abc1234", true],
  ["sk-****1234", "sk-abc9999", false],
  ["a***b", unknown, false],
])("%s after %s is a mask: %s", (answer, before, verdict) => expect(isMask(answer, before)).toBe(verdict));

test("null and empty are one key", () => {
  const field = fieldOf(attr.optional(nested.list(members, { key: "name" })));
  const site = Site.root(field.type, valueFor(field, [{ name: "" }, { name: "a" }, {}]));
  expect(duplicateObjects(field.nest, site).map((finding) => finding.site.key)).toEqual([2]);
});
