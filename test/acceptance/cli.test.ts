import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findCli } from "../../runtime/testing/cli/find-cli.js";
import { folderWith, installingBy, startTfsmith, succeed, tfsmith } from "../cli/command-line.js";
import { probeModule, probeProject } from "../cli/probe.js";
import { BUILD_FLAGS, NODE } from "../setup/runtime.js";

const SOURCE = "tfsmith.invalid/test/probe";
const offline = () => installingBy(`filesystem_mirror { path = ${JSON.stringify(folderWith())} }`);
const factsIn = (folder: string) =>
  JSON.parse(readFileSync(join(folder, "terraform.tfstate"), "utf8")).outputs.facts.value;

test("build leaves a folder that dev_overrides can point at", async () => {
  const project = probeProject({ "main.tf": probeModule(SOURCE) });
  expect(await tfsmith(["build", "src/main.ts", "--out", "out", ...BUILD_FLAGS], project)).toMatchObject({
    exitCode: 0,
    stdout: "",
  });
  const overrides = installingBy(`dev_overrides { "${SOURCE}" = ${JSON.stringify(join(project, "out"))} }`);
  await succeed(findCli(), ["apply", "-auto-approve"], project, overrides);
  expect(factsIn(project).stack).toContain("src/trace.ts:6:");
});

test.each(['"é"', "$x"])("dev runs the CLI and leaves nothing behind in the temporary folder %s", async (odd) => {
  const project = probeProject({ "hcl/main.tf": probeModule(SOURCE) });
  const temporary = join(folderWith({ [`${odd}/.keep`]: "" }), odd);
  const own = offline();
  const before = readFileSync(own.TF_CLI_CONFIG_FILE, "utf8");
  const dev = (...args: string[]) =>
    tfsmith(["dev", ...BUILD_FLAGS, ...args], project, {
      ...own,
      TMPDIR: temporary,
      TSX_DISABLE_CACHE: "1",
      TF_CLI_ARGS: "",
    });

  expect(await dev("--", "-chdir=hcl", "init")).toMatchObject({ exitCode: 0 });
  expect(await dev("src/main.ts", "--", "-chdir=hcl", "plan", "-detailed-exitcode")).toMatchObject({
    exitCode: 2,
    stdout: expect.stringContaining("src/trace.ts:6:"),
    stderr: expect.stringContaining(`stands in for ${SOURCE}`),
  });
  expect(readdirSync(join(project, "hcl"))).not.toContain(".terraform.lock.hcl");
  expect(readdirSync(temporary).filter((name) => name.startsWith("tfsmith"))).toEqual([]);
  expect(readFileSync(own.TF_CLI_CONFIG_FILE, "utf8")).toBe(before);
});

// It does what an editor does: finds a source line in the map, sets a breakpoint there, and goes on once it is hit.
const DEBUGGER = `
import { SourceMap } from "node:module";
const socket = new WebSocket(process.argv[2]);
let id = 0, map;
const send = (method, params) => socket.send(JSON.stringify({ id: ++id, method, params }));
socket.onopen = () => {
  send("Debugger.enable");
  send("Debugger.setInstrumentationBreakpoint", { instrumentation: "beforeScriptWithSourceMapExecution" });
  send("Runtime.runIfWaitingForDebugger");
};
socket.onmessage = ({ data }) => {
  const { method, params } = JSON.parse(data);
  if (method === "Debugger.scriptParsed" && params.url.endsWith("debug.cjs") && params.sourceMapURL) {
    const payload = JSON.parse(atob(params.sourceMapURL.split(",")[1]));
    map = { root: payload.sourceRoot, lines: new SourceMap(payload) };
  }
  if (method !== "Debugger.paused") return;
  const { lineNumber, columnNumber } = params.callFrames[0].location;
  const { originalSource, originalLine } = map.lines.findEntry(lineNumber, columnNumber);
  if (params.reason === "other") console.log(new URL(originalSource, map.root) + ":" + (originalLine + 1));
  send("Debugger.resume");
};`;

async function attachDebugger(port: number | string, project: string) {
  const [{ webSocketDebuggerUrl }] = await (await fetch(`http://127.0.0.1:${port}/json`)).json();
  return succeed(NODE, ["--experimental-websocket", "debugger.mjs", webSocketDebuggerUrl], project);
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

test("dev --debug waits for a debugger, which stops in the author's source", async () => {
  const project = probeProject({
    "main.tf": probeModule(SOURCE),
    "src/trace.ts": 'export function trace(): string {\n  debugger;\n  return "resumed";\n}',
    "debugger.mjs": DEBUGGER,
  });
  const port = await freePort();
  const occupant = createServer().listen(port, "127.0.0.1");
  const args = ["dev", "--debug", "--debug-port", String(port), "--", "apply", "-auto-approve"];
  expect(await tfsmith(args, project, offline())).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("Choose another port"),
  });
  await once(occupant.close(), "close");

  const dev = startTfsmith(args, project, offline());
  onTestFinished(() => dev.kill("SIGTERM"));
  await dev.waitFor("Debugger listening");
  const stops = await attachDebugger(port, project);
  expect(await dev.result).toMatchObject({ exitCode: 0 });
  expect(decodeURI(stops)).toContain(`file://${project}/src/trace.ts:2`);
  expect(factsIn(project).stack).toBe("resumed");
});

test("dev leaves Ctrl-C to the CLI, and passes on SIGTERM", async () => {
  const project = probeProject();
  const script = `for (const s of ["SIGINT", "SIGTERM"]) process.on(s, () => { console.log(s); process.exit(7); });
    console.log("ready"); setInterval(() => {}, 99);`;
  const dev = startTfsmith(["dev", "--cli", NODE, "--", "-e", script], project);
  await dev.waitFor("ready");
  dev.kill("SIGINT");
  dev.kill("SIGTERM");
  expect(await dev.result).toMatchObject({ exitCode: 7, stdout: "ready\nSIGTERM\n" });
});

test("dev --debug without a command serves until Ctrl-C, and then clears up", async () => {
  const project = probeProject({ "debugger.mjs": DEBUGGER });
  const temporary = folderWith();
  const port = String(await freePort());
  const dev = startTfsmith(["dev", "--debug-port", port], project, { TMPDIR: temporary, TSX_DISABLE_CACHE: "1" });
  onTestFinished(() => dev.kill("SIGTERM"));
  await dev.waitFor("Debugger listening");
  const attached = attachDebugger(port, project);
  await dev.waitFor(`TF_REATTACH_PROVIDERS='{"hashicorp/probe"`);
  dev.kill("SIGINT");
  expect(await dev.result).toMatchObject({ exitCode: 0 });
  await attached;
  expect(readdirSync(temporary)).toEqual([]);
});
