import { Big, DefinitionError, Dynamic, defineFunction, FuncError, isUnknown, param, t, unknown } from "tfsmith";
import { call } from "tfsmith/testing";
import { expect, test, vi } from "vitest";

const join = defineFunction({
  parameters: [param(t.string, { name: "separator" }), param(t.string, { name: "prefix", allowNull: true })],
  variadic: param(t.string, { name: "parts" }),
  returns: t.string,
  run(separator, prefix, ...parts) {
    if (parts.includes("")) throw FuncError.argument(2 + parts.indexOf(""), "a part must not be empty");
    return (prefix === null ? parts : [prefix, ...parts]).join(separator);
  },
});

test("gives the result, or rejects with the FuncError", async () => {
  expect(await call(join, "-", null, "a", "b")).toBe("a-b");
  await expect(call(join, "-", "x", "a", "")).rejects.toEqual(FuncError.argument(3, "a part must not be empty"));
});

test("refuses what core would refuse before the call", async () => {
  await expect(call(join, null, null)).rejects.toEqual(FuncError.argument(0, "argument must not be null"));
  await expect(call(join, "-", null, 1)).rejects.toMatchObject({ position: 2, text: /must be a string/ });
  await expect(call(join, unknown)).rejects.toThrow("at least 2 arguments");
});

test("an unknown skips the call, unless the parameter asks for it", async () => {
  const run = vi.fn((list) => list.filter(isUnknown).length);
  const counter = (allowUnknown) =>
    defineFunction({ parameters: [param(t.list(t.string), { allowUnknown })], returns: t.int32, run });
  expect(await call(counter(false), ["a", unknown])).toBe(unknown);
  expect(run).not.toHaveBeenCalled();
  expect(await call(counter(true), ["a", unknown])).toBe(1);
});

test("values are Terraform's: exact numbers, a custom type's base, an enum's name, ordered sets", async () => {
  const url = t.custom({ base: t.string, parse: (text) => new URL(text), format: String });
  const type = t.object({ n: t.number, url, size: t.enum({ BIG: 9 }), set: t.set(t.int32), map: t.map(t.bool) });
  const echo = defineFunction({ parameters: [param(type)], returns: type, run: (value) => value });
  const n = new Big("123456789012345678901234567890.1");
  const given = { n, url: "https://example.com/", size: "BIG", set: [10, 9, 10], map: { a: true } };
  expect(await call(echo, given)).toStrictEqual({ ...given, set: [9, 10] });
  await expect(call(echo, { ...given, set: [2 ** 31] })).rejects.toMatchObject({ position: 0 });
});

test("a dynamic result carries its type", async () => {
  const echo = defineFunction({ parameters: [param(t.dynamic)], returns: t.dynamic, run: (value) => value });
  expect(await call(echo, ["a", 1])).toEqual(new Dynamic(["tuple", ["string", "number"]], ["a", new Big(1)]));
});

test("checks the definition and the result", async () => {
  await expect(call(defineFunction({ returns: t.string }))).rejects.toBeInstanceOf(DefinitionError);
  await expect(call(defineFunction({ returns: t.string, run: () => null }))).rejects.toThrow("must not be null");
});

test("optional parameters of different types each keep their own", async () => {
  const pad = defineFunction({
    parameters: [param(t.string), param(t.int32, { default: 3 }), param(t.string, { default: " " })],
    returns: t.string,
    run: (text, width, filler) => text.padStart(width, filler),
  });
  expect([await call(pad, "a", 5, "x"), await call(pad, "a", null), await call(pad, "a")]).toEqual([
    "xxxxa",
    "  a",
    "  a",
  ]);
});
