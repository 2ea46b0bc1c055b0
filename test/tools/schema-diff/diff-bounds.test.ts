import { v } from "tfsmith";
import { expect, test } from "vitest";
import { compareRules } from "../../../runtime/tools/schema-diff/compare-rules.js";
import { Place } from "../../../runtime/tools/schema-diff/place.js";

const saved = ({ description, limits }) => ({ text: description, limits });

test.each(
  [
    [v.length({ max: 10 }), v.length({ max: 5 }), "break"],
    [v.between(1, 10), v.between(2, 20), "break"],
    [v.oneOf([1, 2]), v.oneOf([1]), "break"],
    [v.each(v.all(v.atLeast(1), v.atMost(10))), v.each(v.lessThan(10)), "break"],
    [v.length({ min: 1 }), v.length({ max: 5 }), "note"],
    [v.length({ max: 10 }), v.length({ min: 1, max: 20 }), "note"],
  ].map(([old, next, level]) => ({ old: saved(old), next: saved(next), level })),
)("from $old.text to $next.text is a $level, while another check goes", ({ old, next, level }) => {
  const changes = [];
  compareRules(new Place({ changes, format: 2 }, "x"), [old, { text: "Must be a UUID." }], [next]);
  expect(changes).toMatchObject([{ level }]);
});
