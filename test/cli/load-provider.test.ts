import { join } from "node:path";
import { expect, test } from "vitest";
import { call } from "../../runtime/testing/index.js";
import { loadProvider } from "../../runtime/tools/shared/load-provider.js";
import { folderWith, tfsmith } from "./command-line.js";

const IMPORTS = 'import { Big, defineFunction, defineProvider, serve, t } from "tfsmith";\n';
const SERVE = 'serve(defineProvider({ name: "demo" }));';
const load = (code: string, files = {}) =>
  loadProvider(join(folderWith({ "main.ts": IMPORTS + code, ...files }), "main.ts"));

test("gives a provider whose values are of the caller's own classes", async () => {
  const provider = await load(`
    const third = defineFunction({ parameters: [], returns: t.number, run: () => new Big("0.3") });
    serve(defineProvider({ name: "demo", functions: { third } }));`);
  expect(String(await call(provider.options.functions.third))).toBe("0.3");
});

test.each([
  ["after top-level await", `await new Promise((done) => setTimeout(done, 5)); ${SERVE}`],
  ["from a timer", `setTimeout(() => { ${SERVE} }, 5);`],
  ["only as the main script", `if (process.argv[1] === import.meta.filename) ${SERVE}`],
  ["before it waits for ever", `${SERVE} await new Promise(() => {});`],
  ["with its own require and __dirname", `const require = 1, __dirname = 2; if (require < __dirname) ${SERVE}`],
])("finds a provider that is served %s", async (_, code) => {
  expect((await load(code)).options.name).toBe("demo");
});

test("leaves the process as it was, and no timer running, even when loads overlap", async () => {
  const borrowed = () => [process.argv, process.exit, process.stdout.write, Error.prepareStackTrace];
  const before = borrowed();
  const code = `setInterval(() => { globalThis.ticked = true; }, 20); ${SERVE}`;
  await Promise.all([load(code), load(code)]);
  await new Promise((done) => setTimeout(done, 60));
  expect(borrowed()).toEqual(before);
  expect(globalThis).not.toHaveProperty("ticked");
});

test.each([
  ['serve(defineProvider({ name: "A_" }));', /^The provider "A_" is defined wrongly:\n- .*name.*\n +at main.ts:2:7$/],
  ['serve(defineProvider({ name: "a", resources: { b: () => 1 } }));', /wrongly:\n- resource "b" was not made with/],
  ["const x = ;", /does not build[\s\S]*main.ts:2:10/],
  ['import "left-out";', /Could not resolve "left-out"[\s\S]*install the package/],
  ['import "tfsmith/testing";', /is for tests/],
  ['import "./addon.node";', /native addon/],
  ['throw new Error("no token");', /failed as it loaded: no token\n +at main.ts:2:7$/],
  [SERVE + SERVE, /called twice/],
  ["process.exit(0);", /it called process.exit\(0\)/],
  ['serve({ name: "demo" });', /needs the result of defineProvider/],
  ['require("node:fs").readFileSync(new URL("data.txt", import.meta.url));', /ENOENT[\s\S]*is one file/],
])("explains what is wrong with %s", async (code, message) => {
  await expect(load(code, { "addon.node": "" })).rejects.toThrow(message);
});

test("refuses a missing entry, a folder, and a project with another version of tfsmith", async () => {
  await expect(loadProvider(join(folderWith(), "main.ts"))).rejects.toThrow("does not exist");
  await expect(loadProvider(folderWith())).rejects.toThrow("is not a file");
  const other = { "node_modules/tfsmith/package.json": '\uFEFF{ "version": "0.0.1" }' };
  await expect(load(SERVE, other)).rejects.toThrow("the project has 0.0.1");
});

test("reads an entry with a byte order mark and CRLF, and names one in UTF-16", async () => {
  const text = `\uFEFF${IMPORTS}${SERVE}\n`.replaceAll("\n", "\r\n");
  expect((await load("", { "main.ts": text })).options.name).toBe("demo");
  await expect(load("", { "main.ts": Buffer.from(text, "utf16le") })).rejects.toThrow(/main.ts.*UTF-16/s);
});

test("the command ends whatever the entry leaves open, and keeps its prints off stdout", async () => {
  const folder = folderWith({
    "open.ts": `${IMPORTS} console.log("a"); process.stdout.write("b"); require("node:timers").setInterval(() => {}, 9); ${SERVE}`,
    "unserved.ts": "export {};",
    "rejecting.ts": 'Promise.reject(new Error("stray"));',
  });
  const [open, unserved, rejecting] = await Promise.all(
    ["open.ts", "unserved.ts", "rejecting.ts"].map((entry) => tfsmith(["build", entry, "--out", "out"], folder)),
  );
  expect(open).toMatchObject({ exitCode: 0, stdout: "" });
  expect(unserved).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("does not call serve()") });
  expect(rejecting).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("failed as it loaded: stray") });
});
