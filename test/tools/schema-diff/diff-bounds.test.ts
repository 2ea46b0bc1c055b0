import { expect, test } from "vitest";
import { compareRules } from "../../../runtime/tools/schema-diff/compare-rules.js";
import { Spot } from "../../../runtime/tools/schema-diff/spot.js";

test.each([
  ["Must have at most 10 characters.", "Must have at most 5 characters.", "break"],
  ["Must be between 1 and 10.", "Must be between 2 and 20.", "break"],
  ["Must be one of `1`, `2`.", "Must be one of `1`.", "break"],
  ["Must have at least 1 character.", "Must have at most 5 characters.", "note"],
  ["Must have at most 10 characters.", "Must have between 1 and 20 characters.", "note"],
])("from %s to %s is a %s, while another check goes", (old, next, level) => {
  const changes = [];
  compareRules(
    new Spot({ changes, detailed: true }, "a"),
    [{ text: old }, { text: "Must be short." }],
    [{ text: next }],
  );
  expect(changes).toMatchObject([{ level }]);
});
