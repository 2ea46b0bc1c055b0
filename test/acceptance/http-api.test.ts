import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cliInfo } from "tfsmith/testing";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { folderWith, installingBy, ROOT, start, tfsmith, writeFiles } from "../cli/command-line.js";
import { startApi, TOKEN } from "./http-api-server.js";

const [SHOP, ADOPT] = ["main.tf", "adopt.tf"].map((name) =>
  readFileSync(`${ROOT}test/acceptance/edge/${name}`, "utf8"),
);
const APPLY = ["apply", "-auto-approve"];
const PATIENTLY = { timeout: 120_000, interval: 100 };

let installation: NodeJS.ProcessEnv;

beforeAll(async () => {
  const project = folderWith();
  const built = await tfsmith(["build", "test/acceptance/edge/main.ts", "--out", join(project, "out")], ROOT);
  expect(built).toMatchObject({ exitCode: 0 });
  installation = installingBy(
    `dev_overrides { "example.invalid/acme/edge" = ${JSON.stringify(join(project, "out"))} }`,
  );
});

async function setUp() {
  const api = await startApi();
  onTestFinished(api.close);
  const folder = folderWith({
    "main.tf": SHOP,
    "provider.tf": `
      terraform {
        required_providers { edge = { source = "example.invalid/acme/edge" } }
      }
      variable "token" {
        type    = string
        default = null
      }
      provider "edge" {
        url   = "${api.url}"
        token = var.token
      }`,
  });
  const begin = (args: string[], env = {}) =>
    start(cliInfo().path, args, folder, { ...installation, EDGE_TOKEN: TOKEN, ...env });
  /** What the command printed, with the CLI's line breaks undone. */
  async function ended(running, exitCode: number) {
    const result = await running.result;
    const output = (result.stdout + result.stderr).replace(/\s+/g, " ");
    expect(result.exitCode, output).toBe(exitCode);
    return output;
  }
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  const state = () => JSON.parse(read("terraform.tfstate"));
  return {
    api,
    begin,
    ended,
    read,
    state,
    run: (args: string[], exitCode = 0, env = {}) => ended(begin(args, env), exitCode),
    write: (files) => writeFiles(folder, files),
    shop: () => state().resources.find(({ name, mode }) => name === "shop" && mode === "managed")?.instances[0],
  };
}

test("creates, converges, updates, mends drift, looks up and destroys", async () => {
  const { api, run, write, shop, state } = await setUp();
  const ids = () => Object.fromEntries(shop().attributes.listeners.map(({ port, id }) => [port, id]));
  for (const name of ["a", "b", "c", "d", "far"]) api.add(name, [{ port: 1, protocol: "HTTP", host: name }]);
  write({
    "data.tf": `
      data "edge_balancer" "far" { name = "Far" }
      output "far" { value = data.edge_balancer.far }`,
  });
  api.faults.throttle = { matching: /^POST/, times: 1 };
  api.faults.beforeAnswer = ({ method, socket }) => {
    if (method === "POST" && api.requests.filter(({ status }) => status === 201).length === 1) socket.destroy();
  };
  await run(APPLY);

  expect(api.requests[0].agent).toMatch(/^Terraform\/\d\S+ terraform-provider-edge\/dev tfsmith$/);
  const posts = api.requests.filter(({ method }) => method === "POST");
  expect(posts.map(({ status }) => status)).toEqual([429, 201, 201]);
  expect(posts[1].at - posts[0].at).toBeGreaterThan(950);
  const [created, ...duplicates] = api.named("shop");
  expect(duplicates).toEqual([]);
  const polls = api.requests.filter(({ path }) => path.endsWith(`/${created.id}`));
  expect(polls.map(({ status }) => status)).toEqual([404, 200, 200, 200]);
  expect(shop().attributes).toMatchObject({ id: created.id, name: "Shop" });
  expect(shop().attributes.listeners.toSorted((a, b) => a.port - b.port)).toMatchObject([
    { port: 80, protocol: "http", host: "shop.example.com" },
    { port: 443, protocol: "https", host: "Shop.Example.com" },
  ]);
  expect(api.requests.map(({ path }) => path)).toContain("/balancers?cursor=at%2B4");
  expect(state().outputs.far.value).toMatchObject({ name: "Far", listeners: [{ protocol: "http", host: "FAR" }] });

  created.hidden = 1;
  expect(await run(["plan", "-detailed-exitcode"])).toContain("No changes");

  const before = ids();
  write({ "main.tf": SHOP.replace('"Shop.Example.com" },', '"New.Example.com" }, { port = 8443, host = "Admin" },') });
  expect(await run(APPLY)).toContain("0 added, 1 changed, 0 destroyed");
  expect(ids()).toEqual({ ...before, 8443: expect.stringMatching(/^l/) });

  const wanted = structuredClone(created.listeners);
  created.listeners[1].host = "ELSEWHERE";
  expect(await run(APPLY)).toContain("0 added, 1 changed, 0 destroyed");
  expect(created.listeners).toEqual(wanted);

  api.balancers.delete(created.id);
  expect(await run(APPLY)).toContain("1 added, 0 changed, 0 destroyed");
  await run(["destroy", "-auto-approve"]);
  expect(api.named("shop")).toEqual([]);
});

test("a wrong token is in no message and no log line, although the API repeats it", async () => {
  const { run, read } = await setUp();
  const log = { TF_LOG: "trace", TF_LOG_PATH: "trace.log" };
  expect(await run(["plan"], 1, { EDGE_TOKEN: "" })).toContain("Set token, or EDGE_TOKEN");
  const outputs = [
    await run(APPLY, 1, { ...log, EDGE_TOKEN: "wrong-77ab31" }),
    await run(APPLY, 1, { ...log, TF_VAR_token: "wrong-77ab31" }),
  ];
  for (const output of outputs) expect(output).toContain("POST /balancers answered 401 Unauthorized");
  outputs.push(await run(APPLY, 1, { ...log, EDGE_TOKEN: "wrong\n77ab31" }));
  expect(outputs[2]).toContain("authorization");
  expect(read("trace.log")).toContain("Not valid: Bearer (sensitive value)");
  for (const text of [...outputs, read("trace.log")]) expect(text).not.toContain("77ab31");
});

test("a timeout and Ctrl-C leave the object tainted, and the next apply replaces it", async () => {
  const { api, run, begin, ended, write, shop } = await setUp();
  const expectTainted = () => {
    expect(shop().status).toBe("tainted");
    expect([...api.balancers.keys()]).toEqual([shop().attributes.id]);
  };
  write({ "main.tf": SHOP.replace(/}\n$/, 'timeouts { create = "8s" }\n}\n') });
  api.faults.throttle = { matching: /^GET/, times: 100 };
  const timedOut = await run(APPLY, 1);
  expect(timedOut).toContain("Timed out trying to create edge_balancer");
  expect(timedOut).toMatch(/longer than 8s.*GET \S+ last answered 429.*was waiting for the balancer to start/);
  expectTainted();

  // The hardest moment: the object exists, and the provider does not know its id yet.
  write({ "main.tf": SHOP });
  api.faults.throttle.times = 0;
  const apply = begin(APPLY, { TF_LOG: "debug" });
  api.faults.beforeAnswer = async ({ method }) => {
    if (method !== "POST") return;
    apply.kill("SIGINT");
    await apply.waitFor("Stopping operation");
    await new Promise((resolve) => setTimeout(resolve, 1000));
  };
  expect(await ended(apply, 1)).toMatch(/Error: Interrupted.*was waiting for the balancer to start/);
  expectTainted();

  api.faults.beforeAnswer = () => undefined;
  expect(await run(APPLY)).toContain("1 added, 0 changed, 1 destroyed");
  expect([...api.balancers.keys()]).toEqual([shop().attributes.id]);
});

test("after a killed CLI the provider ends, and the object is adopted without a duplicate", async () => {
  const { api, run, begin, read, write, shop } = await setUp();
  api.faults.pending = 1000;
  const apply = begin(APPLY, { TF_LOG: "debug", TF_LOG_PATH: "debug.log" });
  await vi.waitFor(() => expect(api.requests.map(({ method }) => method)).toContain("GET"), PATIENTLY);
  const pid = Number([...read("debug.log").matchAll(/plugin started: .* pid=(\d+)/g)].at(-1)[1]);
  expect(isRunning(pid)).toBe(true);
  apply.kill("SIGKILL");
  await apply.result;
  await vi.waitFor(() => expect(isRunning(pid)).toBe(false), PATIENTLY);

  const [orphan] = api.named("shop");
  orphan.pending = 0;
  expect(await run(APPLY, 1)).toMatch(/A balancer of this name exists.*import it with the id "Shop"/);
  expect(shop()).toBeUndefined();

  write({ "adopt.tf": ADOPT });
  expect(await run(APPLY)).toContain("1 imported, 0 added, 0 changed, 0 destroyed");
  expect([shop().attributes.id, ...api.balancers.keys()]).toEqual([orphan.id, orphan.id]);
  expect(await run(["plan", "-detailed-exitcode"])).toContain("No changes");
});

// A container may have no process that reaps orphans, and a zombie still takes signals.
function isRunning(pid: number) {
  // Small Linux images have no ps.
  if (process.platform === "linux") {
    const { stdout } = spawnSync("cat", [`/proc/${pid}/status`], { encoding: "utf8" });
    return /^State:\s+[^Z\s]/m.test(stdout);
  }
  const { stdout } = spawnSync("ps", ["-o", "state=", "-p", String(pid)], { encoding: "utf8" });
  return /^[^Z]/.test(stdout.trim());
}
