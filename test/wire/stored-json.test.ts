import Big from "big.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromStored } from "../../runtime/values/conversion/stored.js";
import { equalValues } from "../../runtime/values/equality.js";
import { MAX_DEPTH } from "../../runtime/values/types/terraform-type.js";
import { unknown } from "../../runtime/values/unknown.js";
import { Typed } from "../../runtime/values/value.js";
import { formatStored, parseStored } from "../../runtime/wire/stored-json.js";
import { row, typedValues } from "./typed-values.js";

const parse = (text) => parseStored(Buffer.from(text));

test("any known value comes back from state", () => {
  const roundTrip = ([type, value]) =>
    equalValues(type, fromStored(type, parse(`{"v":${formatStored(type, value)}}`).v), value);
  fc.assert(fc.property(typedValues({ unknowns: false }), roundTrip), { seed: 6, numRuns: 1000 });
});

test("it takes and refuses the same texts as JSON.parse", () => {
  const pieces = fc.constantFrom(...'- 0 1 9 . e E + , : [ ] { } " \\ true null "a" \\"'.split(" "), " ");
  const doubles = (value) => {
    if (value instanceof Big) return Number(value);
    if (typeof value !== "object" || value === null) return value;
    return Object.entries(value).map(([key, part]) => [key, doubles(part)]);
  };
  const outcome = (read) => {
    try {
      return JSON.stringify(doubles(read()));
    } catch {
      return "refused";
    }
  };
  const agree = (parts) => {
    const text = `{"v":${parts.join("")}}`;
    return outcome(() => parse(text)) === outcome(() => JSON.parse(text));
  };
  fc.assert(fc.property(fc.array(pieces, { maxLength: 5 }), agree), { seed: 6, numRuns: 20_000 });
});

test("numbers keep every digit, and text that looks like one is left alone", () => {
  const stored = parse('{"a":9007199254740993,"b":[1,-0.10000000000000000001,1E+30],"c":"x\\\\","d":"\\" 12"}');
  expect([stored.a, ...stored.b].map((number) => number.toFixed())).toEqual([
    "9007199254740993",
    "1",
    "-0.10000000000000000001",
    `1${"0".repeat(30)}`,
  ]);
  expect([stored.c, stored.d]).toEqual(["x\\", '" 12']);
});

test("__proto__ is an ordinary key, and nothing is inherited", () => {
  const stored = parse('{"__proto__":{"admin":true}}');
  expect(Object.keys(stored)).toEqual(["__proto__"]);
  expect([stored.admin, stored.constructor]).toEqual([undefined, undefined]);
});

test("a dynamic value at the limit of nesting is read, though its type is twice as deep", () => {
  const wrap = ([type, value]) => [["object", { a: type }], row([["a", value]])];
  const deepest = new Typed(...Array.from({ length: MAX_DEPTH - 1 }).reduce(wrap, ["bool", true]));
  const type = ["object", { v: "dynamic" }];
  expect(fromStored(type, parse(formatStored(type, { v: deepest }))).v).toEqual(deepest);
});

test("a very long string with many escapes is read", () => {
  expect(parse(JSON.stringify({ a: '"\\'.repeat(3_000_000) })).a).toHaveLength(6_000_000);
});

test.each([
  ["", /flatmap format of Terraform 0.11/],
  ["[]", /^must be an object$/],
  ["1", /^must be an object$/],
  ['{"password":hunter2}', /^is not valid JSON$/],
  ['{"a":1e999999999}', /at most 4096 digits/],
  ["[".repeat(1_000_000), /more than 128 levels/],
])("bad state is refused in words: %#", (text, problem) => {
  expect(() => parse(text)).toThrow(problem);
});

test("state is written as core writes it", () => {
  const keys = ["😀", "\uffff", "9", "10", "<&>"];
  expect(formatStored(["map", "number"], row(keys.map((key) => [key, new Big("1e21")])))).toBe(
    `{${["10", "9", "\\u003c\\u0026\\u003e", "\uffff", "😀"].map((key) => `"${key}":1${"0".repeat(21)}`).join()}}`,
  );
  expect(formatStored("dynamic", new Typed(["object", { b: "bool", a: "string" }], { b: true }))).toBe(
    '{"value":{"a":null,"b":true},"type":["object",{"a":"string","b":"bool"}]}',
  );
  expect(() => formatStored(["list", "bool"], [unknown])).toThrow("is unknown");
  expect(() => formatStored("number", Infinity)).toThrow("finite");
});
