import { decode, ExtData, encode } from "@msgpack/msgpack";
import Big from "big.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { numberText } from "../../runtime/values/numbers/numbers.js";
import { MAX_DEPTH } from "../../runtime/values/types/terraform-type.js";
import { Unknown, unknown } from "../../runtime/values/unknown.js";
import { Typed } from "../../runtime/values/value.js";
import { ValueError } from "../../runtime/values/value-error.js";
import { decodeValue, encodeValue, fromDynamicValue } from "../../runtime/wire/msgpack.js";
import { row, typedValues } from "./typed-values.js";

const SEEDED = { seed: 6, numRuns: 1000 };
const bytes = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const hex = (type, value) => Buffer.from(encodeValue(type, value)).toString("hex");
const again = (type, value) => decodeValue(type, encodeValue(type, value));
const wrapped = (type, value) => encode([Buffer.from(JSON.stringify(type)), value]);

function problem(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof ValueError) return error.about("it");
    throw error;
  }
  return undefined;
}

describe("any value", () => {
  test("comes back as it went", () => {
    const roundTrip = ([type, value]) => void expect(again(type, value)).toEqual(value);
    fc.assert(fc.property(typedValues({ unknowns: true }), roundTrip), SEEDED);
  });

  test("is refused if cut short, and read or refused if damaged", () => {
    const damaged = ([type, value], position, byte) => {
      const whole = Buffer.from(encodeValue(type, value));
      const at = position % whole.length;
      if (at > 0) expect(problem(() => decodeValue(type, whole.subarray(0, at)))).toMatch(/is cut short$/);
      whole[at] = byte;
      problem(() => decodeValue(type, whole));
    };
    fc.assert(fc.property(typedValues({ unknowns: true }), fc.nat(), fc.nat(255), damaged), SEEDED);
  });

  test.each([0, 1, 12, 13, 15, 16, 31, 32, 255, 256, 65535, 65536])("of length %i has the shortest form", (length) => {
    const keys = Array.from({ length }, (_, index) => `k${index}`);
    for (const [type, value] of [
      ["string", "x".repeat(length)],
      ["string", "é".repeat(length)],
      [["list", "string"], keys],
      [["map", "bool"], Object.fromEntries(keys.map((key) => [key, true]))],
    ]) {
      expect(Buffer.compare(encodeValue(type, value), encode(value))).toBe(0);
      expect(JSON.stringify(decodeValue(type, encode(value))) === JSON.stringify(value)).toBe(true);
    }
  });
});

describe("numbers", () => {
  test("integers at every width's edge have the shortest form", () => {
    for (const power of [0, 5, 7, 8, 15, 16, 31, 32, 52]) {
      for (const value of [2 ** power - 1, 2 ** power, -(2 ** power), -(2 ** power) - 1]) {
        expect(hex("number", value)).toBe(Buffer.from(encode(value)).toString("hex"));
        expect(decodeValue("number", encode(value))).toBe(value);
      }
    }
  });

  test.each([
    ["9007199254740993", 9007199254740993n],
    ["9223372036854775807", 2n ** 63n - 1n],
    ["-9223372036854775808", -(2n ** 63n)],
    ["9223372036854775808"],
    ["-9223372036854775809"],
    ["18446744073709551616"],
    ["1000000000000000000000000"],
    ["0.1"],
    ["0.00000001"],
    ["1234567890123456789.01234567890123456789"],
    [`0.${"3".repeat(155)}`],
  ])("%s is exact", (text, sent = text) => {
    expect(decode(encodeValue("number", new Big(text)), { useBigInt64: true })).toBe(sent);
    expect(numberText(decodeValue("number", encode(sent, { useBigInt64: true })))).toBe(text);
  });

  test("a float goes back as it came, and every width is read", () => {
    for (const float of [0.5, 0.1, 2 ** -30, Infinity, -Infinity])
      expect(hex("number", decodeValue("number", encode(float)))).toBe(Buffer.from(encode(float)).toString("hex"));
    expect(decodeValue("number", encode(0.1, { forceFloat32: true }))).toBe(0.10000000149011612);
    expect(decodeValue("number", bytes("cb 8000000000000000"))).toBe(0);
    expect(decodeValue("number", bytes("d3 0000000000000005"))).toBe(5);
    expect(numberText(decodeValue("number", bytes("cf ffffffffffffffff")))).toBe("18446744073709551615");
  });

  test("a whole float past 2^53 goes back with all its digits", () => {
    expect(decode(encodeValue("number", decodeValue("number", encode(2 ** 64))))).toBe("18446744073709551616");
  });

  test("NaN and absurd numbers are refused both ways", () => {
    expect(problem(() => encodeValue("number", NaN))).toBe("it must be a number, not NaN");
    expect(problem(() => decodeValue("number", encode(NaN)))).toBe("it must be a number, not NaN");
    for (const text of ["1e999999999", "1e-999999999", "7".repeat(5000)]) {
      expect(problem(() => decodeValue("number", encode(text)))).toMatch(/at most 4096 digits/);
      expect(problem(() => encodeValue("number", new Big(text)))).toMatch(/at most 4096 digits/);
    }
  });
});

describe("text", () => {
  test.each([1, 20, 40, 300])("of %i characters keeps a byte order mark, is well-formed and is NFC", (length) => {
    const tail = "x".repeat(length);
    expect(again("string", `\ufeff${tail}`)).toBe(`\ufeff${tail}`);
    expect(Object.keys(again(["map", "bool"], row([[`\ufeff${tail}`, true]])))).toEqual([`\ufeff${tail}`]);
    expect(hex("string", `\ud800${tail}`)).toBe(hex("string", `\ufffd${tail}`));
    expect(decodeValue("string", encode(`e\u0301${tail}`))).toBe(`é${tail}`);
  });

  test("bytes that are not UTF-8 become U+FFFD", () => {
    expect(decodeValue("string", bytes("a3 61 ff 62"))).toBe("a\ufffdb");
  });

  test.each([0, 5, 31, 32, 255, 256, 0xc500, 0xffff, 0x10000, 0xc500 + 0x10000, 0xc50000])(
    "of %i bytes is told from binary, whatever comes before it",
    (length) => {
      const [type, text] = [["tuple", ["number", "string"]], "x".repeat(length)];
      for (const before of [0xc4, 0xc5c5, 0xc6c6c6c6]) {
        expect(decodeValue(type, encode([before, text]))[1] === text).toBe(true);
        expect(problem(() => decodeValue(type, encode([before, Buffer.from(text)])))).toBe(
          "it at [1] must be a string",
        );
      }
    },
  );

  test("__proto__ and its kin are ordinary keys", () => {
    const read = decodeValue(["map", "number"], encode(JSON.parse('{"__proto__":1}')));
    expect(Object.entries(read)).toEqual([["__proto__", 1]]);
    expect("toString" in read).toBe(false);
    expect(decode(encodeValue(["object", { constructor: "bool" }], {}))).toEqual({ constructor: null });
  });
});

describe("unknowns", () => {
  const bound = (value, inclusive) => ({ value: new Big(value), inclusive });

  test.each([
    ["string", {}, "d4 00 00"],
    ["string", { notNull: true, prefix: "ab" }, "c7 07 0c 82 01c2 02a26162"],
    ["number", { min: bound(1, true), max: bound(5, false) }, "c7 09 0c 82 039201c3 049205c2"],
    [["set", "bool"], { minLength: 0, maxLength: 2 }, "c7 05 0c 82 0500 0602"],
  ])("%j refined by %j", (type, refinements, expected) => {
    expect(hex(type, new Unknown(refinements))).toBe(expected.replaceAll(" ", ""));
    expect(decodeValue(type, bytes(expected))).toEqual(new Unknown(refinements));
  });

  test("refinements that core would refuse are left out or cut", () => {
    const all = { prefix: "a", min: bound(1, true), minLength: 1 };
    for (const type of ["bool", "dynamic", ["tuple", []]]) expect(hex(type, new Unknown(all))).toBe("d40000");
    expect(again("string", new Unknown({ prefix: `a${"😀".repeat(300)}` })).refinements.prefix).toBe(
      `a${"😀".repeat(63)}`,
    );
    expect(again("number", new Unknown({ notNull: true, max: bound("1e2000", true) })).refinements).toEqual({
      notNull: true,
    });
  });

  test.each([
    ["number", { min: bound(2, true), max: bound(1, true) }],
    ["number", { min: bound(1, true), max: bound(1, false) }],
    [["list", "bool"], { minLength: 2, maxLength: 1 }],
    [["list", "bool"], { minLength: -1 }],
    [["list", "bool"], { maxLength: 1.5 }],
  ])("%j cannot be refined by %j", (type, refinements) => {
    expect(problem(() => encodeValue(type, new Unknown(refinements)))).toMatch(/no value can meet/);
  });

  test("any short extension is a plain unknown, and a refinement from the future is passed over", () => {
    expect(decodeValue("bool", bytes("c7 00 05"))).toBe(unknown);
    expect(decodeValue("bool", bytes("c7 05 0c 82 01c2 09c0")).refinements).toEqual({ notNull: true });
  });
});

describe("dynamic slots", () => {
  test("in a collection are wrapped one by one", () => {
    const sent = encode([[Buffer.from('"bool"'), true], null]);
    expect(decodeValue(["list", "dynamic"], sent)).toEqual([new Typed("bool", true), null]);
    expect(Buffer.compare(encodeValue(["list", "dynamic"], [new Typed("bool", true), null]), sent)).toBe(0);
  });

  test("hold their type as JSON in binary, except for an untyped null or unknown", () => {
    const mark = new ExtData(0, Uint8Array.of(0));
    for (const [value, expected] of [
      [null, encode(null)],
      [unknown, encode(mark)],
      [new Typed("string", null), wrapped("string", null)],
      [new Unknown({}, "number"), wrapped("number", mark)],
      [new Typed(["tuple", ["number", "dynamic"]], [1, null]), wrapped(["tuple", ["number", "dynamic"]], [1, null])],
    ]) {
      expect(Buffer.compare(encodeValue("dynamic", value), expected)).toBe(0);
      expect(decodeValue("dynamic", expected)).toEqual(value);
    }
  });
});

describe("bad input", () => {
  const pair = ["object", { a: "bool", b: ["map", ["set", "string"]] }];

  test.each([
    ["string", encode(1), "it must be a string"],
    ["string", encode(Buffer.from("a")), "it must be a string"],
    ["number", encode("one"), "it must be a number"],
    ["bool", bytes("c1"), "it is not MessagePack"],
    ["bool", bytes("c2 c2"), "it is followed by bytes that are no part of it"],
    ["string", encode(new Date(5e12)), "it is a MessagePack extension that Terraform does not use"],
    [pair, encode([]), "it must be an object"],
    [pair, encode({}), "it at a is missing"],
    [pair, encode({ b: null }), "it at a is missing"],
    [pair, encode({ ab: true, b: null }), "it at ab is not an attribute of this type"],
    [pair, bytes("82 a161 c3 a161 c3"), "it has the same key twice"],
    [pair, bytes("82 a161 c3 a1"), "it is cut short"],
    [["object", { é: "bool" }], bytes("81 a1e9 c3"), 'it at ["\ufffd"] is not an attribute of this type'],
    [pair, encode({ a: true, b: null, toString: 1 }), "it at toString is not an attribute of this type"],
    [pair, encode({ a: true, b: { k: ["x", 1] } }), 'it at b["k"][*] must be a string'],
    [["map", "bool"], bytes("81 01 c2"), "it must have only strings as keys"],
    [["map", "bool"], encode({ é: null, "e\u0301": true }), "it has the same key twice"],
    [["tuple", ["bool"]], encode([]), "it must have exactly 1 element"],
    [["list", "bool"], bytes("dd ffffffff c2"), "it is cut short"],
    ["string", bytes("db ffffffff 61"), "it is cut short"],
    ["dynamic", encode("a"), "it must be a dynamic value"],
    ["dynamic", encode(['"string"', "a"]), "it must be a dynamic value, which starts with its type as JSON"],
    [
      "dynamic",
      wrapped("text", "a"),
      "it has a type that is not a Terraform type, or is nested more than 128 levels deep",
    ],
  ])("%j: %#", (type, input, expected) => {
    expect(problem(() => decodeValue(type, input))).toBe(expected);
  });

  test("what is no value of the type is never written", () => {
    expect(problem(() => encodeValue(pair, { a: true, b: { k: [1] } }))).toBe('it at b["k"][*] must be a string');
    for (const value of [5n, new Date(), new Set(), "a"])
      expect(problem(() => encodeValue("number", value))).toBeDefined();
    expect(problem(() => encodeValue("dynamic", "bare"))).toBe("it must be a dynamic value");
  });

  test("nesting is refused just past the limit, both ways", () => {
    const nest = (depth) =>
      Array.from({ length: depth }).reduce(([type, value]) => [["list", type], [value]], ["bool", true]);
    const [type, value] = nest(MAX_DEPTH);
    expect(again(type, value)).toEqual(value);
    expect(again("dynamic", new Typed(type, value))).toEqual(new Typed(type, value));
    const [deeper, deep] = nest(MAX_DEPTH + 1);
    expect(problem(() => encodeValue(deeper, deep))).toMatch(/more than 128 levels/);
    expect(problem(() => decodeValue(deeper, encode(deep, { maxDepth: 200 })))).toMatch(/more than 128 levels/);

    const wrappers = Buffer.concat([...Array(100_000).fill(wrapped("dynamic", null).subarray(0, -1)), encode(null)]);
    const deepType = Buffer.from(`${'["list",'.repeat(100_000)}"bool"${"]".repeat(100_000)}`);
    for (const input of [wrappers, encode([deepType, []])])
      expect(problem(() => decodeValue("dynamic", input))).toMatch(/more than 128 levels/);
  });
});

test("a message is MessagePack, else JSON, else null", () => {
  const json = Buffer.from("9007199254740993");
  expect(fromDynamicValue("number", { msgpack: encode(1), json })).toBe(1);
  expect(numberText(fromDynamicValue("number", { msgpack: new Uint8Array(), json }))).toBe("9007199254740993");
  for (const empty of [undefined, {}, { msgpack: new Uint8Array() }])
    expect(fromDynamicValue("number", empty)).toBeNull();
});
