import fc from "fast-check";
import { Big, Dynamic, unknown } from "tfsmith";
import { mergePatch, parseJson, stringifyJson } from "tfsmith/http";
import { expect, test } from "vitest";
import { SEEDED } from "../values/arbitraries.js";

test.each([
  ["9007199254740991", 9007199254740991],
  ["9007199254740993", 9007199254740993n],
  ["-9223372036854775808", -9223372036854775808n],
  ["1e20", 10n ** 20n],
  ["0.30000000000000004", 0.30000000000000004],
  ["0.12345678901234567890123", new Big("0.12345678901234567890123")],
  ["1e-400", new Big("1e-400")],
  ['\ufeff["12345678901234567890", 0, 1.5]', ["12345678901234567890", 0, 1.5]],
])("%s is read exactly", (text, value) => {
  expect(parseJson(text)).toEqual(value);
  expect(parseJson(stringifyJson(value))).toEqual(value);
});

test("ordinary JSON is written as JSON.stringify does, and read back", () => {
  const property = fc.property(fc.jsonValue(), (value) => {
    const text = JSON.stringify(value);
    expect(stringifyJson(value)).toBe(text);
    expect(JSON.stringify(JSON.parse(stringifyJson(parseJson(text))))).toBe(text);
  });
  fc.assert(property, SEEDED);
});

test("no key is special, and no error quotes the text", () => {
  const text = '{"__proto__":{"id":12345678901234567890}}';
  expect(stringifyJson(parseJson(text))).toBe(text);
  expect(() => parseJson("hunter2")).toThrow(/^The text is not valid JSON$/);
  expect(() => parseJson("1e999999999")).toThrow(SyntaxError);
});

test("a handler's values are written as their data, and an unknown never", () => {
  const value = {
    id: unknown,
    any: new Dynamic(["list", "number"], [new Big("1.5")]),
    at: new Date(0),
    set: new Set([1]),
  };
  expect(stringifyJson(value)).toBe('{"any":[1.5],"at":"1970-01-01T00:00:00.000Z","set":[1]}');
  expect(() => stringifyJson({ ids: ["a", unknown] })).toThrow("ids[1] is not known until apply");
  expect(() => stringifyJson({ ratio: 0 / 0 })).toThrow("ratio is NaN");
  const loop = { self: {} };
  loop.self = loop;
  expect(() => stringifyJson(loop)).toThrow("holds itself");
});

test("a merge patch has what changed, clears what was removed, and leaves unknowns alone", () => {
  const prior = { id: 7n, at: "then", size: 1n, note: "x", tags: { a: "1", b: "2" }, ports: [1], same: [{ id: 1 }] };
  const planned = {
    id: 7,
    at: unknown,
    size: new Big(2),
    note: null,
    tags: { a: "1" },
    ports: [1, 2],
    same: [{ id: unknown }],
  };
  expect(stringifyJson(mergePatch(prior, planned))).toBe('{"size":2,"note":null,"tags":{"b":null},"ports":[1,2]}');
});

test("applying the patch as RFC 7396 says gives the planned object", () => {
  const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
  const apply = (target, patch) => {
    if (!isObject(patch)) return patch;
    const result = isObject(target) ? { ...target } : {};
    for (const [key, value] of Object.entries(patch))
      if (value === null) delete result[key];
      else result[key] = apply(result[key], value);
    return result;
  };
  const { object } = fc.letrec((tie) => ({
    object: fc.dictionary(fc.constantFrom("a", "b", "c"), tie("value"), { maxKeys: 3 }),
    value: fc.oneof({ maxDepth: 3 }, fc.nat(2), fc.array(fc.nat(1), { maxLength: 2 }), tie("object")),
  }));
  fc.assert(
    fc.property(object, object, (prior, planned) => {
      expect(apply(prior, mergePatch(prior, planned))).toEqual(planned);
    }),
    SEEDED,
  );
});
