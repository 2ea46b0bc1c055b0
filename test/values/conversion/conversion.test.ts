import fc from "fast-check";
import { Big, Dynamic, t, unknown } from "tfsmith";
import { describe, expect, test } from "vitest";
import { fromHandler } from "../../../runtime/values/conversion/from-handler.js";
import { toHandler } from "../../../runtime/values/conversion/to-handler.js";
import { equalValues } from "../../../runtime/values/equality.js";
import type { Type } from "../../../runtime/values/types/type.js";
import { nodeOf, type TypeNode, terraformType } from "../../../runtime/values/types/type-node.js";
import { isWhollyKnown, type Value } from "../../../runtime/values/value.js";
import type { ValueError } from "../../../runtime/values/value-error.js";
import { exactTypes, row, rowOf, SEEDED, typedValues } from "../arbitraries.js";
import { refusal, toAuthor, toEngine } from "./converters.js";

const url = t.custom({ base: t.string, name: "URL", parse: (text) => new URL(text), format: (value) => value.href });

test("every value comes back from a handler as it went, nulls and unknowns included", () => {
  const property = fc.property(typedValues(exactTypes, 1, { unknowns: true }), ([node, [value = null]]) => {
    const back = fromHandler(node, toHandler(node, value, { unknown: true }), { unknown: true });
    expect(equalValues(terraformType(node), value, back)).toBe(true);
    if (!isWhollyKnown(value)) expect(refusal(() => toHandler(node, value))).toMatch(/must be known$/);
  });
  fc.assert(property, { ...SEEDED, numRuns: 1500 });
});

test.each<[Type, Value, unknown]>([
  [t.string, "a", "a"],
  [t.bool, false, false],
  [t.number, 1, new Big(1)],
  [t.int32, 7, 7],
  [t.int64, 7, 7n],
  [t.float32, new Big("0.1"), 0.1],
  [t.float64, new Big("0.1"), 0.1],
  [t.enum(["ssd", "hdd"]), "hdd", "hdd"],
  [t.enum({ OFF: 0, ON: 1 }), "OFF", 0],
  [url, "https://a.test/", new URL("https://a.test/")],
  [t.set(t.nullable(t.int64)), [1, null], [1n, null]],
  [t.tuple([t.string, t.list(t.bool)]), ["a", [true]], ["a", [true]]],
  [t.map(t.object({ n: t.int64 })), row({ k: row({ n: 1 }) }), { k: { n: 1n } }],
])("a handler sees and returns the documented form (%#)", (type, value, seen) => {
  expect(toAuthor(type, value)).toEqual(seen);
  expect(toEngine(type, seen)).toEqual(value);
});

test.each<[Type, Value, string]>([
  [t.string, null, "it must not be null"],
  [t.list(t.string), ["a", null], "it at [1] must not be null"],
  [t.set(t.string), [unknown], "it at [*] must be known"],
  [t.map(t.object({ n: t.int32 })), row({ k: row({ n: 0.5 }) }), 'it at ["k"].n must be a whole number'],
  [t.tuple([t.bool]), [true, true], "it must have exactly 1 element"],
  [t.enum(["ssd", "hdd"]), "SSD", 'it must be one of "ssd", "hdd" (did you mean "ssd"?)'],
  [t.sensitive(t.enum(["ssd", "hdd"])), "SSD", 'it must be one of "ssd", "hdd"'],
  [t.list(url), ["nope"], "it at [0] is not a valid URL: Invalid URL"],
  [t.string, 1, "it must be a string"],
  [t.list(t.string), row({}), "it must be a list"],
])("a handler never gets what its type rules out (%#)", (type, value, sentence) => {
  expect(refusal(() => toAuthor(type, value))).toBe(sentence);
});

test.each<[Type, unknown, string]>([
  [t.string, undefined, "it is missing"],
  [t.string, unknown, "it must be known"],
  [t.string, new Big(1), "it must be a string, but is of type number"],
  [t.string, Promise.resolve(""), "it must be a string, but is of type Promise"],
  [t.string, { constructor: { name: "hunter2" } }, "it must be a string, but is of type object"],
  [t.bool, "true", "it must be true or false, but is of type string"],
  [t.number, "1", "it must be a number, but is of type string"],
  [t.enum({ ON: 1 }), "ON", 'it must stand for one of "ON"'],
  [t.list(t.string), "abc", "it must be an array, but is of type string"],
  [t.list(t.string), new Array(1), "it at [0] is missing"],
  [t.map(t.string), ["a"], "it must be a record, but is of type array"],
  [t.map(t.string), new Date(0), "it must be a record, but is of type Date"],
  [t.map(t.string), new Map([[1, "a"]]), "it must have only strings as keys"],
  [t.object({ a: t.nullable(t.string) }), new Big(1), "it must be an object, but is of type number"],
  [t.object({ a: t.list(t.object({ b: t.bool })) }), { a: [{}] }, "it at a[0].b is missing"],
  [t.object({ constructor: t.string }), {}, "it at constructor is missing"],
  [t.dynamic, { "a b": [() => 1] }, 'it at ["a b"][0] must be plain data or a Dynamic, but is of type function'],
  [
    t.custom({ base: t.string, name: "URL", parse: String, format: () => new URL("").href }),
    "",
    "it could not be formatted as URL",
  ],
])("a result of the wrong type is refused at its path (%#)", (type, input, sentence) => {
  expect(refusal(() => toEngine(type, input))).toBe(sentence);
});

test("a result may be a Set, a Map or a class instance, and extra keys are dropped unless asked otherwise", () => {
  class Server {
    client = "not stored";
    get name() {
      return "web";
    }
  }
  const server = t.object({ name: t.string });
  expect(toEngine(t.map(t.set(server)), new Map([["k", new Set([new Server(), new Server()])]]))).toEqual({
    k: [{ name: "web" }],
  });
  expect(refusal(() => toEngine(server, new Server(), { exact: true }))).toBe("it at client is not expected here");
  expect(toEngine(server, { name: "a", other: undefined }, { exact: true })).toEqual({ name: "a" });
});

test("optional fields get their defaults, afresh each time", () => {
  const options = t.object({ note: t.optional(t.string), tags: t.optional(t.list(t.string), ["a"]) });
  const first = toAuthor(options, row({ note: null, tags: null }));
  (first.tags as string[]).push("changed");
  expect(toAuthor(options, row({ note: null, tags: null }))).toEqual({ note: null, tags: ["a"] });
  expect(toEngine(options, {})).toEqual({ note: null, tags: ["a"] });
});

test("a numeric TypeScript enum offers its names only", () => {
  const compiled = { Ssd: 0, Hdd: 1, 0: "Ssd", 1: "Hdd" };
  expect(refusal(() => toAuthor(t.enum(compiled), "0"))).toBe('it must be one of "Ssd", "Hdd"');
  expect(toAuthor(t.enum({ 1: "one", one: "1" }), "1")).toBe("one");
});

test("a custom value that holds an unknown is unknown as a whole", () => {
  const joined = t.custom({
    base: t.list(t.string),
    parse: (parts) => parts.join(),
    format: (text) => text.split(","),
  });
  expect(toAuthor(joined, ["a", unknown], { unknown: true })).toBe(unknown);
});

describe("JavaScript's traps", () => {
  const hostile = rowOf([["__proto__", "p"]]);

  test.each<Type>([t.map(t.string), t.object({ ["__proto__"]: t.string })])("__proto__ is a key (%#)", (type) => {
    const seen = toAuthor(type, hostile) as object;
    expect(Object.entries(seen)).toEqual([["__proto__", "p"]]);
    expect(Object.entries(toEngine(type, seen) as object)).toEqual([["__proto__", "p"]]);
  });

  test("nothing looks present in a record whose keys are the user's", () => {
    expect("constructor" in toAuthor(t.map(t.string), row({}))).toBe(false);
    expect("constructor" in (toAuthor(t.dynamic, toEngine(t.dynamic, { a: 1 })).value as object)).toBe(false);
  });

  test("text becomes well-formed NFC, and a byte order mark stays", () => {
    expect(toEngine(t.list(t.string), ["e\u0301", "a\ud800", "\ufeffa"])).toEqual(["é", "a\ufffd", "\ufeffa"]);
    expect(toEngine(t.set(t.string), ["e\u0301", "é"])).toEqual(["é"]);
    expect(toEngine(t.map(t.bool), { "e\u0301": true })).toEqual({ é: true });
    const stated = new Dynamic(["object", { "e\u0301": "bool" }], { "e\u0301": true });
    expect(toEngine(t.dynamic, stated)).toEqual(toEngine(t.dynamic, { é: true }));
    expect(refusal(() => toEngine(t.map(t.bool), { "e\u0301": true, é: false }))).toMatch(/same in Unicode NFC/);
  });
});

describe("limits", () => {
  const nest = (levels: number): unknown => (levels === 0 ? "x" : [nest(levels - 1)]);

  test("128 levels pass and 129 do not", () => {
    const deepest = toEngine(t.dynamic, nest(128));
    expect(toEngine(t.dynamic, toAuthor(t.dynamic, deepest))).toEqual(deepest);
    expect(refusal(() => toEngine(t.dynamic, nest(129)))).toMatch(/more than 128 levels deep/);
  });

  test("a value that contains itself gets a short refusal", () => {
    const loop: Record<string, unknown> = {};
    Object.assign(loop, { left: loop, right: loop });
    const wrapper = new Dynamic("dynamic", null);
    Object.assign(wrapper, { value: wrapper });
    expect(refusal(() => toEngine(t.dynamic, loop))).toMatch(/^it at (left\.){15}left… is nested .* contains itself$/);
    expect(refusal(() => toEngine(t.dynamic, wrapper))).toMatch(/contains itself/);
    expect(refusal(() => toEngine(t.string, wrapper))).toMatch(/contains itself/);
  });
});

describe("attributes of a schema", () => {
  const field = { block: false, computed: false, writeOnly: false, key: [] };
  const attribute = (type: Type, marks: object = {}) => ({ ...type, field, ...marks }) as Type;

  test("a bad one is salvaged as null with its whole path", () => {
    const disk = t.object({ size: attribute(t.int32), tags: attribute(t.list(t.string)) });
    const type = t.object({ id: attribute(t.string), disks: attribute(t.list(disk)) });
    const salvage: ValueError[] = [];
    const saved = toEngine(type, { id: "i", disks: [{ size: 0.5, tags: ["a", 1] }] }, { salvage });
    expect(saved).toEqual({ id: "i", disks: [{ size: null, tags: null }] });
    expect(salvage.map(({ path }) => path)).toEqual([
      ["disks", 0, "size"],
      ["disks", 0, "tags", 1],
    ]);
  });

  test("a gap in state fails only when it is read, and can be filled", () => {
    const node: TypeNode = nodeOf(t.object({ id: t.string, size: attribute(t.int32, { mayBeMissing: true }) }));
    const state = toHandler(node, row({ id: "i", size: null })) as { size: number };
    expect({ ...state }).toEqual({ id: "i" });
    expect(() => state.size).toThrow('no value for "size"');
    expect(refusal(() => fromHandler(node, state))).toBe("it at size is missing");
    state.size = 1;
    expect(fromHandler(node, state)).toEqual({ id: "i", size: 1 });
  });
});
