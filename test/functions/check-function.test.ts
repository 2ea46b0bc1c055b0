import { DefinitionError, defineFunction, defineProvider, param, t, v } from "tfsmith";
import { expect, test } from "vitest";
import type { Type } from "../../runtime/values/types/type.js";

const sound = { returns: t.string, run: () => "" };

function problems(functions: Record<string, object | undefined>): readonly string[] {
  const defined = Object.entries(functions).map(([name, options]) => [name, defineFunction(options as never)]);
  try {
    defineProvider({ name: "demo", functions: Object.fromEntries(defined) });
    return [];
  } catch (error) {
    if (error instanceof DefinitionError) return error.problems;
    throw error;
  }
}

const taking = (type: unknown, options?: object) => ({ parameters: [param(type as Type, options)] });
const named = (name: string, options?: object) => param(t.string, { name, ...options });
const nested = (levels: number): Type => (levels === 0 ? t.bool : t.list(nested(levels - 1)));
const digits = t.custom({ base: t.string, parse: (text) => String(BigInt(text)), format: String });

test.each<[object, string]>([
  [{ returns: undefined }, "has no return type"],
  [{ run: undefined }, "has no run function"],
  [{ returns: t.list }, "result, has no type"],
  [{ returns: t.sensitive(t.string) }, "uses t.sensitive"],
  [{ sumary: "x" }, 'Did you mean "summary"?'],
  [{ summary: 1 }, "has a summary that is not text"],
  [{ deprecated: true }, "is deprecated without a message"],
  [{ deprecated: "" }, "is deprecated without a message"],
  [{ parameters: param(t.string) }, "not in an array"],
  [{ parameters: [t.string] }, "parameter 1, was not made with param"],
  [{ parameters: [named("")] }, "has an invalid name"],
  [{ parameters: [named("1st")] }, "has an invalid name"],
  [{ parameters: [named("a")], variadic: named("a") }, '"a", repeats the name'],
  [{ parameters: [named("param2"), param(t.bool)] }, '"param2", repeats the name'],
  [{ parameters: [named("a", { default: "" }), named("b")] }, '"b", is required, but follows an optional one'],
  [{ parameters: [named("a_or_b"), named("a", { default: "" })], variadic: named("b") }, 'named "a_or_b"'],
  [{ variadic: named("a", { default: "" }) }, 'has the option "default"'],
  [taking(t.string, { allowNul: true }), 'Did you mean "allowNull"?'],
  [taking(t.int32, { default: 0.5 }), "has a default that must be a whole number"],
  [taking(digits, { default: "x" }), "has a default that is not valid"],
  [taking(t.object({ a: t.optional(t.list(t.bool), [1] as never) })), "has a default that at [0] must be true"],
  [taking(t.string, { validators: [() => true] }), "was not made with v"],
  [taking(t.string, { validators: v.length({ max: 1 }) }), "not in an array"],
  [taking(undefined), "has no type"],
  [taking(t.map(undefined as never)), "a part of its type is missing"],
  [taking(t.custom({ equivalent: () => true } as never)), "a part of its type is missing"],
  [taking(t.tuple(t.string as never)), "Write t.tuple([...])"],
  [taking(t.optional(t.string)), "uses t.optional outside an object"],
  [taking(t.list(t.optional(t.string))), "uses t.optional outside an object"],
  [taking(t.enum([])), "is an enum with no members"],
  [taking(t.enum("ab" as never)), "is an enum with no members"],
  [taking(t.enum({ "": undefined })), 'maps "" to nothing'],
  [taking(t.object({ "e\u0301": t.bool })), "Unicode NFC"],
  [taking(t.custom({ base: t.nullable(t.string), equivalent: () => true })), "t.nullable(t.custom(...))"],
  [taking(nested(129)), "more than 128 levels"],
])("a mistake is refused with its place and its fix (%#)", (options, problem) => {
  const found = problems({ f: { ...sound, ...options } });
  expect(found).toEqual([expect.stringContaining(problem)]);
  expect(found[0]).toMatch(/^function "f"/);
});

test("all problems are reported at once", () => {
  expect(problems({ "not ok": sound, empty: undefined, fine: { ...sound, ...taking(nested(128)) } })).toEqual([
    expect.stringMatching(/^function "not ok" has an invalid name/),
    expect.stringMatching(/^function "empty" has no run function/),
    expect.stringMatching(/^function "empty" has no return type/),
  ]);
});
