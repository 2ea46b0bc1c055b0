import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { FuncError, log } from "tfsmith";
import { call, scriptFunction } from "tfsmith/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderWith, ROOT } from "../cli/command-line.js";
import { run, script } from "./script.js";

const body = (code: string) => run(`export function f(): string {\n${code}\n}`);

test("a throw shows its line, and can blame an argument", async () => {
  const files = {
    "lib.ts":
      "type A = string;\n\nexport function fail(argument) {\n  throw Object.assign(new Error('no good'), { argument });\n}",
  };
  const f = script(
    'import { fail } from "./lib.js"; export const f = (a: string, b: unknown): string => fail(b);',
    files,
  );
  await expect(call(f, "", "b")).rejects.toEqual(FuncError.argument(1, "lib.ts:4: no good"));
  await expect(call(f, "", 0)).rejects.toEqual(FuncError.argument(0, "lib.ts:4: no good"));
  await expect(call(f, "", "other")).rejects.toEqual(new FuncError("lib.ts:4: no good"));
  await expect(body("return null.x;")).rejects.toThrow(/^a\.tf\.ts:2: TypeError: /);
  await expect(body("throw 'text';")).rejects.toThrow("a.tf.ts:1: text");
  await expect(run("export const f = (): string => '';\nthrow new Error('at load');")).rejects.toThrow(
    "a.tf.ts:2: at load",
  );
});

test("nothing of the host is there", async () => {
  const names = ["process", "fetch", "setTimeout", "performance", "crypto", "std", "os", "WebAssembly"];
  const found = `return ${JSON.stringify(names)}.filter((name) => name in Function("return this")()).join();`;
  expect(await body(found)).toBe("");
});

test.each(["Date.now()", "new Date()", "Date()", "new (new Date(0).constructor)()", "Math.random()"])(
  "%s is refused",
  (code) => expect(body(`return String(${code});`)).rejects.toThrow(/^a\.tf\.ts:2: .* is not available/),
);

test.each([
  "Date.now()",
  "Math.random()",
  "fetch('a')",
  "process.env.HOME",
  "setTimeout(f)",
  "new Headers()",
  "import.meta.url",
])("%s is refused even if that is caught, since Node would have gone on", (code) =>
  expect(body(`try { return String(${code}); } catch { return ""; }`)).rejects.toThrow(
    /^a\.tf\.ts:2: .* is not available/,
  ),
);

test.each([
  ["JSON.parse(x)", "SyntaxError: unexpected token: (hidden)"],
  ["(0, eval)(x.slice(0, 7))", "ReferenceError: (hidden) is not defined"],
  ["Buffer.from('', x.toUpperCase())", "TypeError: Unknown encoding: (hidden)"],
  ["{ throw new TypeError('not ' + x); }", "TypeError: not hunter2 p@ss"],
])("the error of %s repeats an argument only if its author does", async (code, message) =>
  expect((await run(`export const f = (x: string) => ${code};`, "hunter2 p@ss").catch((error) => error)).message).toBe(
    `a.tf.ts:1: ${message}`,
  ),
);

test("console writes to the log, once, with the line", async () => {
  const warn = vi.spyOn(log, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  await body('console.warn("%d of", 2, { a: [1n] }, f); for (let n = 0; n < 3e6; n++); return "";');
  expect(warn.mock.calls).toEqual([["2 of { a: [ 1n ] } [Function: f]", { at: "a.tf.ts:2" }]]);
});

test("dates work, in UTC wherever the machine is", async () => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(new Date(0).getHours()).toBe(9);
  expect(
    await body(
      'return [new Date(0).getHours(), new Date(2030, 0, 2).toISOString(), Date.parse("1970-01-01T00:00")].join();',
    ),
  ).toBe("0,2030-01-02T00:00:00.000Z,0");
});

test("a call leaves nothing for the next, in its file or in another", async () => {
  const f = script(`const seen = []; const table = Array.from({ length: 1e5 }, (_, n) => "n" + n);
    export function f(x: string): string { seen.push(x.repeat(1e6).length); table.reverse(); String.prototype.trim = () => "!"; return seen + table[0]; }`);
  const other = script('export const f = (): string => " a ".trim();');
  for (const text of ["a", "bb", "c"]) {
    expect(await call(f, text)).toBe(`${text.length * 1e6}n99999`);
    expect(await call(other)).toBe("a");
  }
});

test("imports stay in the module's folder", async () => {
  const importing = (path: string) => `import x from "${path}"; export const f = (): string => x;`;
  const root = folderWith({
    "secret.json": '"s"',
    "m/up.tf.ts": importing("../secret.json"),
    "m/link.tf.ts": importing("./link.json"),
    "m/node.tf.ts": importing("node:fs"),
    "m/computed.tf.ts": 'export const f = (): string => require("../secret" + ".json");',
  });
  symlinkSync(join(root, "secret.json"), join(root, "m/link.json"));
  const calling = (name: string) => expect(call(scriptFunction(join(root, `m/${name}.tf.ts`), "f"))).rejects;
  await calling("up").toThrow('up.tf.ts:1: the import of "../secret.json" leaves the module\'s folder');
  await calling("link").toThrow("leaves the module's folder");
  await calling("node").toThrow('the import of "node:fs" is not available');
  await calling("computed").toThrow("must name its file in a string literal");
});

test("an import of a name that is not exported is no undefined, and that of a type may be passed on", async () => {
  const files = { "lib.ts": "export type T = string; export const prefix = 'a';" };
  const text =
    'import { T, prefix, prefx } from "./lib.js"; export { T };\nexport const f = (x: T): T => x ? prefix : String(prefx);';
  expect(await call(script(text, files), "x")).toBe("a");
  await expect(call(script(text, files), "")).rejects.toThrow('a.tf.ts:2: "./lib.js" exports nothing named prefx');
});

test("a bundled npm package works", async () => {
  const [{ text }] = buildSync({
    entryPoints: ["semver"],
    absWorkingDir: ROOT,
    bundle: true,
    format: "esm",
    write: false,
  }).outputFiles;
  const f = script(
    'import semver from "./vendor/semver.js"; export const f = (all: string[], range: string): string | null => semver.maxSatisfying(all, range);',
    { "vendor/semver.js": text },
  );
  expect(await call(f, ["1.2.0", "1.10.1", "2.0.0"], "^1")).toBe("1.10.1");
  expect(await call(f, [], "^1")).toBeNull();
});

test.each([
  ["return f() + 1;", "nest past the limit"],
  ["try { return f() + 1; } catch { return ''; }", "nest past the limit"],
  ["try { return String(new Uint8Array(2 ** 30).length); } catch { return ''; }", "256 MiB"],
  ["return [1].map(f).join();", "nest past the limit"],
  ['return JSON.parse("[".repeat(1e6));', "nest past the limit"],
  ["return String(new Uint8Array(2 ** 30).length);", "256 MiB"],
  ["const all = []; for (;;) all.push(new Uint8Array(2 ** 22));", "256 MiB"],
  ['let text = "a"; for (;;) text += text;', "256 MiB"],
])("%s ends at a limit, and the next call works", async (code, message) => {
  await expect(body(code)).rejects.toThrow(message);
  expect(await body("const down = (n) => (n ? down(n - 1) + 1 : 0); return String(down(1000));")).toBe("1000");
});

function allowSeconds(seconds: string) {
  vi.stubEnv("TFSMITH_FUNCTION_SECONDS", seconds);
  onTestFinished(() => void vi.unstubAllEnvs());
}

test.each([
  '"a".repeat(4e6).indexOf("a".repeat(2e6) + "b")',
  '/(a*)*b/.test("a".repeat(99))',
  "{ for (const big = new Uint8Array(5e7); ; ) big.fill(1); }",
  "{ for (;;) await null; }",
])("%s ends at the time limit, and further calls do not wait", async (code) => {
  allowSeconds("0.2");
  const f = script(`export const f = async () => ${code};`);
  await expect(call(f)).rejects.toThrow("a.tf.ts:1: the function was stopped: it ran past the limit of 0.2 seconds");
  await expect(call(f)).rejects.toThrow("in an earlier call");
});

test("time in which the function waits for the processor does not count", async () => {
  const start = performance.now();
  let readings = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => start + 1000 * readings++);
  onTestFinished(() => clock.mockRestore());
  expect(await body('for (let n = 0; n < 1e6; n++); return "done";')).toBe("done");
  expect(readings).toBeGreaterThan(10);
});

test("a limit that is no number is refused", () => {
  allowSeconds("long");
  return expect(body('return "";')).rejects.toThrow("TFSMITH_FUNCTION_SECONDS must be a number");
});
