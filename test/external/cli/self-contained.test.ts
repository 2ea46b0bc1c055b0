import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { findCli } from "../../../runtime/testing/cli/find-cli.js";
import { PINS } from "../../../runtime/tools/packaging/executable/runtimes.js";
import { hostTarget } from "../../../runtime/tools/packaging/executable/targets.js";
import { folderWith, installingBy, succeed, tfsmith } from "../../cli/command-line.js";
import { probeModule, probeProject } from "../../cli/probe.js";

const SOURCE = "tfsmith.invalid/test/probe";
const host = hostTarget().name;
const { spec } = PINS.node[host];
const project = probeProject();

const withoutNode = {
  PATH: (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => !existsSync(join(folder, "node")))
    .join(delimiter),
  NODE_OPTIONS: "--require /missing --no-such-flag",
};

beforeAll(async () => {
  const built = await tfsmith(["build", "--out", `built/${host}`, "--target", host], project, {
    MARK: "marked at build",
  });
  expect(built).toMatchObject({ exitCode: 0, stderr: expect.stringContaining("with a start-up snapshot") });
});

test("nothing of the build, and no effect of the author's code, is frozen into the snapshot", async () => {
  const executable = join(project, "built", host, "terraform-provider-probe");
  const started = Date.now();
  const run = async () =>
    JSON.parse((await succeed(executable, [], "/", { ...withoutNode, PROBE: "1" })).split("\n")[1]);
  const [first, second] = [await run(), await run()];
  expect(first).toMatchObject({ mark: null, node: `v${spec.split("@")[1]}`, legacy: "terraform-provider-probe/" });
  expect(first.time).toBeGreaterThanOrEqual(started);
  expect(first.random).not.toBe(second.random);
  expect(first.pid).not.toBe(second.pid);
  const bytes = readFileSync(executable);
  expect(["marked at build", "tfsmith-cli-test"].filter((trace) => bytes.includes(trace))).toEqual([]);
});

test("installs from a mirror, locks and applies, twice, with no Node on PATH", async () => {
  const args = ["release", "--from", "built", "--target", host, "--out", "release", "--unsigned"];
  expect(await tfsmith([...args, "--mirror", "mirror", "--source", SOURCE], project)).toMatchObject({ exitCode: 0 });
  const env = {
    ...withoutNode,
    ...installingBy(`filesystem_mirror { path = ${JSON.stringify(join(project, "mirror"))} }`),
  };
  const module = folderWith({ "main.tf": probeModule(SOURCE), "package.json": "not even JSON" });
  const cli = (...args: string[]) => succeed(findCli(), args, module, { ...env, MARK: "at run" });
  const lock = () => readFileSync(join(module, ".terraform.lock.hcl"), "utf8");
  const apply = async () => {
    await cli("apply", "-auto-approve");
    return JSON.parse(await cli("output", "-json", "facts"));
  };

  await cli("init");
  const locked = lock();
  expect(locked).toMatch(/version += "1.2.3"[\s\S]*"h1:/);
  expect(await apply()).toMatchObject({
    mark: "at run",
    stack: expect.stringContaining("at trace (src/trace.ts:6:10)"),
  });
  const installed = join(module, ".terraform/providers", SOURCE, "1.2.3", host);
  expect(readdirSync(installed)).toEqual(
    expect.arrayContaining(["LICENSE.node.txt", "terraform-provider-probe_v1.2.3"]),
  );

  rmSync(join(module, ".terraform"), { recursive: true });
  await cli("init", "-lockfile=readonly");
  expect(await apply()).toMatchObject({ mark: "at run" });
  expect(lock()).toBe(locked);
});
