import fc from "fast-check";
import { Big } from "tfsmith";
import { expect, test } from "vitest";
import { fromStored } from "../../../runtime/values/conversion/stored.js";
import { equalValues } from "../../../runtime/values/equality.js";
import type { TerraformType } from "../../../runtime/values/types/terraform-type.js";
import { terraformType } from "../../../runtime/values/types/type-node.js";
import { isList, isRow, mapRow, Typed, type Value } from "../../../runtime/values/value.js";
import { exactTypes, SEEDED, typedValues } from "../arbitraries.js";
import { refusal } from "./converters.js";

function stored(value: Value): unknown {
  if (value instanceof Typed) return { type: value.type, value: stored(value.value) };
  return isList(value) ? value.map(stored) : isRow(value) ? mapRow(value, stored) : value;
}

test("every value is read back from its stored form", () => {
  const property = fc.property(typedValues(exactTypes, 1), ([node, [value = null]]) => {
    const type = terraformType(node);
    expect(equalValues(type, fromStored(type, stored(value)), value)).toBe(true);
  });
  fc.assert(property, SEEDED);
});

test.each<[TerraformType, unknown, unknown]>([
  [["object", { a: "bool", constructor: "bool" as const }], { a: "true", gone: 1 }, { a: true, constructor: null }],
  [
    ["list", "string"],
    [new Big("1e21"), false, "e\u0301", undefined],
    [`1${"0".repeat(21)}`, "false", "é", null],
  ],
  [["set", "number"], ["1", 1n, 1], [1]],
  [["list", "bool"], new Array(1), [null]],
  [
    "dynamic",
    { type: ["list", "dynamic"], value: [{ type: "bool", value: true }] },
    new Typed(["list", "bool"], [true]),
  ],
])("stored JSON is read as leniently as core reads it (%#)", (type, json, value) => {
  expect(fromStored(type, json)).toEqual(value);
});

const wrapped = (value: unknown) => ({ type: typeof value, value });

test.each<[TerraformType, unknown, RegExp]>([
  [["map", ["list", "number"]], { k: ["x"] }, /^it at \["k"\]\[0\] must be a number$/],
  ["bool", 1, /must be a bool/],
  ["string", {}, /must be a string/],
  [["map", "string"], new Date(0), /must be a map/],
  [["object", {}], [], /must be an object/],
  [["tuple", ["bool"]], [], /exactly 1 element$/],
  [["map", "number"], { é: 1, "e\u0301": 2 }, /Unicode NFC/],
  ["dynamic", "bare", /stored as/],
  [["list", "dynamic"], [wrapped("a"), wrapped(1)], /elements of one type/],
  [["map", "dynamic"], { a: wrapped("a"), b: wrapped(1) }, /elements of one type/],
])("anything else is refused (%#)", (type, json, problem) => {
  expect(refusal(() => fromStored(type, json))).toMatch(problem);
});

test("a dynamic value as deep as can be stored can be read, and endless wrappers cannot", () => {
  let [type, value]: [TerraformType, unknown] = ["bool", true];
  for (let level = 0; level < 128; level++) [type, value] = [["list", type], [value]];
  expect(fromStored("dynamic", { type, value })).toEqual({ type, value });
  const loop = { type: "dynamic", value: {} };
  loop.value = loop;
  expect(refusal(() => fromStored("dynamic", loop))).toMatch(/128 levels/);
});
