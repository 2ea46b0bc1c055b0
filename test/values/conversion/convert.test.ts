import { Big, Dynamic, t, unknown } from "tfsmith";
import { expect, test } from "vitest";
import { convertValue } from "../../../runtime/values/conversion/convert.js";
import type { TerraformType } from "../../../runtime/values/types/terraform-type.js";
import { Typed } from "../../../runtime/values/value.js";
import { refusal, toEngine } from "./converters.js";

const convert = (input: unknown, to: TerraformType) =>
  convertValue("dynamic", toEngine(t.nullable(t.dynamic), input, { unknown: true }), to);
const options: TerraformType = ["object", { a: "number", b: "bool" }, ["b"]];

test.each<[unknown, TerraformType, unknown]>([
  [1e21, "string", `1${"0".repeat(21)}`],
  ["0.10", "number", new Big("0.1")],
  ["1", "bool", true],
  [new Dynamic("bool", null), "string", null],
  [
    [1, "1", unknown],
    ["set", "string"],
    ["1", unknown],
  ],
  [{ a: "1", extra: 2 }, options, { a: 1, b: null }],
  [{ x: true }, ["map", "string"], { x: "true" }],
  [
    [1, "a"],
    ["list", "dynamic"],
    [new Typed("string", "1"), new Typed("string", "a")],
  ],
  [
    [1, "a"],
    ["tuple", ["dynamic", "string"]],
    [new Typed("number", 1), "a"],
  ],
  [new Dynamic("string", unknown.refine({ prefix: "1" })), "number", unknown],
  [new Dynamic("string", unknown.refine({ prefix: "1" })), "string", unknown.refine({ prefix: "1" })],
])("converts as HCL does (%#)", (input, to, converted) => expect(convert(input, to)).toEqual(converted));

test.each<[unknown, TerraformType, string]>([
  [1, "bool", "it must be a bool"],
  [[], "string", "it must be a string"],
  [{ b: true }, options, "it at a is missing"],
  [[[1], ["x"]], ["list", ["list", "number"]], "it at [1][0] must be a number"],
  [[1], ["tuple", []], "it must be of type tuple([])"],
  ["a", options, "it must be of type object({a = number, b = optional(bool)})"],
  [{ a: 1, b: true }, ["map", "dynamic"], "it must have elements of one type; use a tuple or an object for mixed ones"],
])("refuses as HCL does (%#)", (input, to, sentence) => expect(refusal(() => convert(input, to))).toBe(sentence));
