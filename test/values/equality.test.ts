import fc from "fast-check";
import { Big, t, unknown } from "tfsmith";
import { expect, test } from "vitest";
import { distinctElements, equalValues, hashValue } from "../../runtime/values/equality.js";
import type { TerraformType } from "../../runtime/values/types/terraform-type.js";
import { terraformType } from "../../runtime/values/types/type-node.js";
import { Typed, type Value } from "../../runtime/values/value.js";
import { row, SEEDED, typedValues, typesOf } from "./arbitraries.js";

test("two values hash alike exactly when they are equal", () => {
  let equal = 0;
  const pairs = typedValues(typesOf([t.string, t.number, t.bool, t.dynamic], 2), 6, { few: true, unknowns: true });
  const property = fc.property(pairs, ([node, [first = null, ...others]]) => {
    const type = terraformType(node);
    for (const other of others) {
      const same = equalValues(type, first, other);
      expect(equalValues(type, other, first)).toBe(same);
      expect(hashValue(type, first) === hashValue(type, other)).toBe(same);
      if (same) equal++;
    }
  });
  fc.assert(property, SEEDED);
  expect(equal).toBeGreaterThan(100);
});

test.each<[TerraformType, Value, Value, boolean]>([
  ["number", 0.1, new Big("0.1"), true],
  ["number", 0, -0, true],
  ["number", 2 ** 64, new Big("18446744073709551616"), true],
  ["number", 1e23, new Big("1e23"), false],
  [["set", "string"], ["a", "b"], ["b", "a"], true],
  [["set", "string"], ["a", "b"], ["c", "a"], false],
  [["list", "string"], ["a", "b"], ["b", "a"], false],
  [["set", "string"], ['a,1"b', "c"], ["a", 'b,1"c'], false],
  [["list", "string"], [], null, false],
  [["map", "bool"], row({ a: true, b: false }), row({ b: false, a: true }), true],
  [["map", "bool"], row({ a: null }), row({ constructor: null }), false],
  ["dynamic", new Typed("string", null), null, true],
  ["dynamic", new Typed(["list", "bool"], []), new Typed(["set", "bool"], []), false],
])("equality follows core (%#)", (type, a, b, equal) => {
  expect(equalValues(type, a, b)).toBe(equal);
  expect(hashValue(type, a) === hashValue(type, b)).toBe(equal);
});

test("a set merges equal elements, but none that holds an unknown", () => {
  expect(distinctElements("number", [1, new Big(1), null, null, unknown, unknown])).toEqual([
    1,
    null,
    unknown,
    unknown,
  ]);
  expect(distinctElements(["list", "bool"], [[unknown], [unknown]])).toHaveLength(2);
});
