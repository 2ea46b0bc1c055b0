import { Big, Dynamic, FuncError } from "tfsmith";
import { call, checkFunction } from "tfsmith/testing";
import { expect, test } from "vitest";
import { functionModel } from "../../runtime/functions/function-model.js";
import { formatType } from "../../runtime/values/types/terraform-type.js";
import { run, script } from "./script.js";

const TYPES = `
  interface Base { host: string }
  interface Server extends Base { port?: number }
  type Pair<T = string> = [first: T, second: T];
  enum Level { Low = "low", High = "high" }`;

test.each([
  ["string", "string"],
  ["bigint", "number"],
  ["boolean | null", "bool"],
  ['"a" | "b" | undefined', "string"],
  ["0 | 1 | 2 | -1", "number"],
  ["Level", "string"],
  ["readonly (string | null)[]", "list(string)"],
  ["ReadonlySet<number>", "set(number)"],
  ["Record<string, Array<boolean>>", "map(list(bool))"],
  ["Map<string, string>", "map(string)"],
  ["{ [key: string]: bigint }", "map(number)"],
  ["Pair", "tuple([string,string])"],
  ["Pair<number>", "tuple([number,number])"],
  ["Server", "object({host=string,port=optional(number)})"],
  ['Partial<Omit<Server, "port">> & Record<"a", boolean>', "object({a=bool,host=optional(string)})"],
  ["unknown", "any"],
  ["Record<string, unknown>", "any"],
])("%s is %s, and its values come back as they went", async (annotation, expected) => {
  const f = script(`${TYPES}\nexport function f(x: ${annotation}): ${annotation} { return x; }`);
  expect(formatType(functionModel(f).wire.parameters[0].constraint).replaceAll(" ", "")).toBe(expected);
  expect((await checkFunction(f, { runs: 30 })).results).toBeGreaterThan(0);
});

test("arguments arrive in the forms that the annotations promise", async () => {
  const text = `export const f = (a: Set<bigint>, b: Map<string, number>, c: { x?: string; y?: string | null }, d: unknown[]): string =>
    [a.has(2n ** 64n + 1n), b.get("k") + 1, JSON.stringify(c), JSON.stringify(d)].join(" ");`;
  expect(await run(text, [2n ** 64n + 1n], { k: 0.5 }, {}, [1, "a", { b: null }])).toBe(
    'true 1.5 {"y":null} [1,"a",{"b":null}]',
  );
});

test("results keep their digits and their keys", async () => {
  expect(await run("export const f = (): bigint => 3n ** 50n;")).toEqual(new Big((3n ** 50n).toString()));
  const echoed = await run("export const f = <T,>(x: T): T => x;", JSON.parse('{"__proto__": "a"}'));
  expect(echoed.entries()).toEqual([["__proto__", new Dynamic("string", "a")]]);
});

test("default, optional and rest parameters", async () => {
  const f = script(
    "export function f(a = 2, b: string | null = 'x', c?: boolean, ...d: number[]): string { return JSON.stringify([a, b, c === undefined, d]); }",
  );
  expect(await call(f)).toBe('[2,"x",true,[]]');
  expect(await call(f, null, null, false, 1, 2)).toBe("[2,null,false,[1,2]]");
});

test("a number that a double cannot hold is refused, and one that it can is not", async () => {
  const f = script("export const f = (x: number[]): number[] => x;");
  expect(await call(f, [2n ** 60n])).toEqual([new Big((2n ** 60n).toString())]);
  await expect(call(f, [1, 2n ** 53n + 1n])).rejects.toEqual(
    FuncError.argument(0, "x[1] is too large for a number to hold exactly. Declare it as a bigint"),
  );
  await expect(run("export const f = (x: bigint): bigint => x;", 1.5)).rejects.toThrow("x must be a whole number");
});

test("doc comments become descriptions", () => {
  const text =
    "/**\n * Greets\n * you.\n *\n * Write to a@b.\n * @param who - The name.\n * @deprecated Use hi.\n */\nexport function f(who: string): string { return who; }";
  const { declaration, parameters } = functionModel(script(text));
  expect(declaration).toMatchObject({
    summary: "Greets you.",
    markdownDescription: "Greets\nyou.\n\nWrite to a@b.",
    deprecated: "Use hi.",
  });
  expect(parameters[0].docs.description).toBe("The name.");
});

const DOUBLING = Array.from({ length: 25 }, (_, n) => `type T${n + 1} = [T${n}, T${n}];`).join("");

test.each([
  ["export function f(x: Date): string {}", "`Date` has no Terraform type"],
  ["export function f(x: { at: Uint8Array }[]): string {}", "`Uint8Array` has no Terraform type"],
  ["export function f(x: () => string): string {}", "`() => string` has no Terraform type"],
  ["class A {} export function f(x: A): string {}", "`A` has no Terraform type"],
  ["export function* f() {}", "a generator gives no data"],
  ["@sealed class A {} export function f() {}", "decorators are not supported"],
  ["export function f(: string {}", "syntax error"],
  ['export { f } from "./gone.js";', 'the import of "./gone.js" names no file'],
  [`type T0 = string; ${DOUBLING} export function f(x: T25): string {}`, "past 10000 parts"],
  [
    `type D<T> = [T, T]; export function f(x: ${"D<".repeat(40)}string${">".repeat(40)}): string {}`,
    "past 10000 parts",
  ],
])("what cannot be mapped has its file, line and fix (%#)", async (text, message) => {
  const { message: actual } = await run(`\n${text}`).catch((error) => error);
  expect(actual).toMatch(/^a\.tf\.ts:2: /);
  expect(actual).toContain(message);
});

test.each([
  ["string", "1", "the result must be a string, but is a number"],
  ["number", "NaN", "the result must be a finite number, but is NaN"],
  ["{ a: string[] }", "({ a: [undefined] })", "the result.a[0] must be a string, but is undefined"],
  ["unknown", "[new Date(0)]", "the result[0] must be plain data, but is a Date"],
  ["unknown", "globalThis", "the result"],
  ["unknown", "{ const a = []; a.push(a); return a; }", "the result holds itself"],
])("a result that is not %s is refused", (type, body, message) =>
  expect(run(`export const f = (): ${type} => ${body};`)).rejects.toThrow(`a.tf.ts:1: ${message}`),
);

test("types and functions may come from other files", async () => {
  const files = {
    "lib/index.ts": 'export * from "./shout"; export * from "./index.js";',
    "lib/shout.ts":
      'import type { Word as W } from "../word.js"; import marks from "./marks.json"; export function shout({ text }: W): string { return text + marks[0]; }',
    "lib/marks.json": '["!"]',
    "word.ts": "export interface Word { text: string }",
  };
  expect(await call(script('import { shout } from "./lib"; export { shout as f };', files), { text: "a" })).toBe("a!");
});

const TEXT = "// é\nexport function f(): string {\n  return `é\n`;\n}\n";

test.each([
  ["a byte order mark", Buffer.from(`\ufeff${TEXT}`)],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16 without a mark", Buffer.from(TEXT, "utf16le").swap16()],
])("a file with %s", async (_, bytes) => expect(await run(bytes)).toBe("é\n"));

test("another encoding is named as the cause", () =>
  expect(run(Buffer.from(TEXT, "latin1"))).rejects.toThrow("a.tf.ts: it is not text in UTF-8 or UTF-16"));
