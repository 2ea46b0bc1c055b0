import { call } from "tfsmith/testing";
import { expect, test } from "vitest";
import { functionModel } from "../../runtime/functions/function-model.js";
import { formatType } from "../../runtime/values/types/terraform-type.js";
import { plain, run, script } from "./script.js";

const TYPES = `import type { z } from "zod";
  type To = { type: "nat"; zone: string } | { type: "peer"; id: string };
  interface Folder { name: string; children?: Folder[] }
  type Json = string | number | Json[] | { [key: string]: Json };
  type Endless<T> = { next?: Endless<T[]>; value: T };
  type Itself = Itself | string;
  const PORTS = { web: 80, db: 5432 } as const;
  const STAGES = ["dev", "prod"] as const;
  declare const Server: never;`;

const echo = (annotation: string) =>
  script(`${TYPES}\nexport function f<T extends { name: string }>(x: ${annotation}) { return x; }`);

test.each([
  ["To", "any"],
  ["Folder", "any"],
  ["T[]", "any"],
  ["object", "any"],
  ["[string, number?]", "any"],
  ["{ name: string; [key: string]: string }", "any"],
  ["z.infer<typeof Server>", "any"],
  ["{ to: To; size?: number }", "object({size=optional(number),to=any})"],
  ["keyof typeof PORTS", "string"],
  ["(typeof STAGES)[number][]", "list(string)"],
  ['Folder["name"]', "string"],
  [`\`arn:\${string}\``, "string"],
  ["string | Date", "string"],
])("%s is %s", (annotation, expected) =>
  expect(formatType(functionModel(echo(annotation)).wire.parameters[0].constraint).replaceAll(" ", "")).toBe(expected),
);

test.each([
  ["string | string[]", 1, "1"],
  ["string | number", "1", "1"],
  ["number | boolean", "1e3", 1000],
  ["bigint | number", 2n ** 64n + 1n, 2n ** 64n + 1n],
  ["To", { type: "nat", zone: true, more: 1 }, { type: "nat", zone: "true", more: 1 }],
  ["Folder", { name: 1, children: null }, { name: "1" }],
  ["T", { name: 1, id: 2n ** 53n + 1n }, { name: "1", id: 2n ** 53n + 1n }],
  ["Endless<string>", { value: "a", next: { value: ["b"] } }, { value: "a", next: { value: ["b"] } }],
  ["Itself", "a", "a"],
  ["{ a: string } & Unread", { a: 1, b: 2 }, { a: "1", b: 2 }],
])("%s converts as Terraform would (%#)", async (annotation, given, expected) =>
  expect(plain(await call(echo(annotation), given))).toEqual(expected),
);

test.each([
  ["string | string[]", {}, "x must be a string or an array, but is an object"],
  ["string | string[]", ["a", {}], "x[1] must be a string, but is an object"],
  ["number | boolean", "hunter2", "x must be a number or a boolean, but is a string"],
  ["{ a: string } | { a: boolean; b?: 1 } | { a: 1 }", { a: [] }, "x.a must be a string"],
  ["(string | number)[] | boolean[]", ["true", false], "x could be converted to more than one"],
  ["To[]", [{ type: "vpn" }], 'x[0].type must be one of "nat", "peer"'],
  ["To[]", [{ type: "peer", zone: "a" }], "x[0].id must be a string, but is undefined"],
  [
    "Folder",
    { name: "a", children: [{ name: "b", children: [{}] }] },
    "x.children[0].children[0].name must be a string",
  ],
  ["Json", { secret: [1, null] }, "x[*][1] must be a string or a number or an array or an object, but is null"],
  ["T[]", [{ id: 1 }], "x[0].name must be a string"],
  ["object", "a", "x must be an object or an array, but is a string"],
  ["[string, number?]", [], "x must have a length of 1 to 2, but has 0"],
  ["Record<number, string>", { a: "b" }, "x has a key that must be a number"],
  [`\`\${number}Gi\``, "1.5G", `x must be a string of the form \`\${number}Gi\``],
  ["(typeof PORTS)[keyof typeof PORTS]", 1, "x must be one of 80, 5432"],
  ["{ at?: Date }", { at: "2030" }, "x.at must be left out. a.tf.ts:10: `Date` has no Terraform type"],
])("%s names the path of what does not fit (%#)", (annotation, given, message) =>
  expect(call(echo(annotation), given)).rejects.toThrow(message),
);

test("a result is checked too, and is not converted", async () => {
  await expect(run("export const f = (): string | string[] => [1];")).rejects.toThrow("the result[0] must be a string");
  await expect(run("export const f = async (): Promise<number> => '1';")).rejects.toThrow(
    "the result must be a number",
  );
  await expect(run("export const f = () => ({ at: new URL('a:b') });")).rejects.toThrow(
    "must be plain data, but is a URL",
  );
  await expect(run("export const f = () => new Promise(() => {});")).rejects.toThrow(
    "a promise that nothing will settle",
  );
});

test("a union that holds itself takes time in step with the value", async () => {
  const f = script("type T = { next?: T; a: 1[] } | { next?: T; a: string }; export const f = (x: T) => 1;");
  const nested = Array.from({ length: 45 }).reduce((next) => ({ next, a: 2 }), { a: 2 });
  expect(plain(await call(f, nested))).toBe(1);
});

test("an optional parameter before a required one takes null for its default", async () =>
  expect(await run("export const f = (a = 1, b: string): string => a + b;", null, "b")).toBe("1b"));

test("a default that is not a literal still gives its parameter a type, whose null OpenTofu passes on", () => {
  const f = script('const MAX = 60 * 60; enum A { B = "b" } export const f = (a = MAX, b = A.B, c = !MAX) => 1;');
  expect(functionModel(f).parameters.map(({ type }) => type.kind)).toEqual(["number", "string", "bool"]);
  expect(functionModel(f).wire.variadic.type).toBe("string");
});

test("a large integer in imported JSON is a bigint", async () => {
  const files = {
    "ids.json":
      '{ "big": [-1234567890123456789], "held": 1e18, "text": "\\"1234567890123456789", "x": 0.12345678901234567 }',
  };
  const f = script('import ids from "./ids.json"; export const f = (): string => Object.values(ids).join(" ");', files);
  expect(await call(f)).toBe('-1234567890123456789 1000000000000000000 "1234567890123456789 0.12345678901234566');
});
