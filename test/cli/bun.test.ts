import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { buildProvider } from "../../runtime/tools/packaging/build/build-provider.js";
import { builtFor } from "../../runtime/tools/packaging/executable/identify.js";
import { hostTarget } from "../../runtime/tools/packaging/executable/targets.js";
import { CLI_ENV, start as startProvider, until } from "../plugin/launch.js";
import { folderWith, start, writeFiles } from "./command-line.js";

const ENTRY = `import { createServer } from "node:http";
import { defineProvider, secret, serve } from "tfsmith";
import { retry } from "tfsmith/http";
import * as main from "tfsmith";

const attempt = (work) => { try { return work(); } catch (error) { return error.code; } };
const { TASK, FROM_DOTENV = null, NODE_ENV = null } = process.env;
if (TASK === "facts") {
  const planted = attempt(() => require(["plan", "ted"].join("")));
  console.log(JSON.stringify({ FROM_DOTENV, NODE_ENV, planted, preloaded: "preloaded" in globalThis, oneCopy: retry === main.retry }));
} else if (TASK === "fetch") {
  const server = createServer((_, response) => response.end("answered"));
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  const headers = { "x-token": "hunter2" };
  console.log(await (await fetch("http://127.0.0.1:" + server.address().port, { headers })).text());
} else if (TASK === "print") {
  const hidden = secret("hunter2");
  for (const method of ["log", "info", "debug", "warn", "error", "trace", "dir", "dirxml", "count", "group", "write"]) console[method](method + " " + hidden);
  console.table([hidden]);
  console.assert(false, hidden);
  require("node:console").log("imported " + hidden);
}
if (TASK && TASK !== "print") process.exit();
serve(defineProvider({ name: "probe" }));
`;

const FACTS = { FROM_DOTENV: null, NODE_ENV: null, planted: "MODULE_NOT_FOUND", preloaded: false, oneCopy: true };
const project = () => folderWith({ "package.json": '{ "tfsmith": { "runtime": "bun" } }', "main.ts": ENTRY });
const build = async (folder) =>
  (await buildProvider({ entry: join(folder, "main.ts"), out: join(folder, "out") })).files[0];

const terraformFolder = folderWith({
  ".env": "FROM_DOTENV=read",
  "bunfig.toml": 'preload = ["./preload.js"]',
  "preload.js": "globalThis.preloaded = true;",
  "node_modules/planted/index.js": 'module.exports = "loaded";',
});

let executable: string;
beforeAll(async () => {
  executable = await build(project());
});

const run = (TASK, env = {}) => start(executable, [], terraformFolder, { TASK, NODE_ENV: undefined, ...env }).result;

test.each([
  {},
  { BUN_OPTIONS: "--preload ./preload.js" },
  { NODE_OPTIONS: "--require ./preload.js" },
  { BUN_BE_BUN: "1" },
  { BUN_INSPECT_PRELOAD: "./preload.js" },
])("nothing in Terraform's folder is read or run, and neither is %j", async (env) => {
  const { stdout, ...rest } = await run("facts", env);
  expect(rest).toMatchObject({ exitCode: 0, stderr: "" });
  expect(JSON.parse(stdout)).toEqual(FACTS);
});

test("NODE_ENV is the user's, not the build's", async () => {
  expect(JSON.parse((await run("facts", { NODE_ENV: "mine" })).stdout).NODE_ENV).toBe("mine");
});

test("a request's headers are never printed", async () => {
  const env = { BUN_CONFIG_VERBOSE_FETCH: "curl", NO_PROXY: "127.0.0.1", no_proxy: "127.0.0.1" };
  expect(await run("fetch", env)).toMatchObject({ stdout: "answered\n", stderr: "" });
});

test("every method of the console goes to the log, with secrets hidden", async () => {
  const { stdout, stderr, logs } = startProvider([executable], { ...CLI_ENV, TASK: "print", TMPDIR: folderWith() });
  await until(() => stdout.length > 0 && stderr.some((line) => line.includes("imported")));
  expect(stdout[0]).toMatch(/^1\|6\|/);
  expect(logs().filter((entry) => entry["@message"].includes("(sensitive value)"))).toHaveLength(14);
  expect(stderr.join()).not.toContain("hunter2");
});

test("a crash is reported to nobody", async () => {
  let reports = 0;
  const listener = createServer((socket) => {
    reports++;
    socket.destroy();
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void listener.close());
  const BUN_CRASH_REPORT_URL = `http://127.0.0.1:${listener.address().port}`;
  const env = { ...CLI_ENV, PATH: process.env.PATH, TMPDIR: folderWith(), BUN_CRASH_REPORT_URL };
  const { child, stdout, stderr, exited } = startProvider([executable], env);
  await until(() => stdout.length > 0);
  child.kill("SIGSEGV");
  await exited;
  // Bun prints the address to which it would send the report.
  expect(stderr.join("\n")).toContain("unsent://");
  expect(reports).toBe(0);
  expect(readFileSync(executable).includes("bun.report")).toBe(false);
});

test("release --from knows the executable, also if its script is not ASCII", async () => {
  const folder = writeFiles(project(), { "main.ts": `${ENTRY}globalThis.bullet = /•/;` });
  for (const file of [executable, await build(folder)])
    expect(builtFor(readFileSync(file))).toEqual({ target: hostTarget().name, runtime: "bun" });
});

test("another folder gives the same bytes", async () => {
  expect(readFileSync(await build(project())).equals(readFileSync(executable))).toBe(true);
});
