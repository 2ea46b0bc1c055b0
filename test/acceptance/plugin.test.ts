import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { startReattachServer } from "../../runtime/plugin/reattach.js";
import { findCli } from "../../runtime/testing/cli/find-cli.js";
import { bundleProbe } from "../plugin/bundle.js";
import { until } from "../plugin/launch.js";
import { probe } from "../plugin/probe.js";

const SOURCE = "example.com/acme/probe";
const scratch = mkdtempSync(join(tmpdir(), "plugin-"));

beforeAll(async () => {
  await bundleProbe(join(scratch, "bin"));
  const overrides = `"${SOURCE}" = ${JSON.stringify(join(scratch, "bin"))}`;
  writeFileSync(join(scratch, "cli.tfrc"), `provider_installation {\n  dev_overrides {\n    ${overrides}\n  }\n}\n`);
});
afterAll(() => rmSync(scratch, { recursive: true }));

function project(hcl) {
  const cwd = mkdtempSync(join(scratch, "p"));
  const sockets = join(cwd, "s");
  mkdirSync(sockets);
  const required = `terraform {\n  required_providers {\n    probe = { source = "${SOURCE}" }\n  }\n}\n`;
  writeFileSync(join(cwd, "main.tf"), required + hcl);
  const start = (command, more = {}) => {
    const own = {
      TF_CLI_CONFIG_FILE: join(scratch, "cli.tfrc"),
      CHECKPOINT_DISABLE: "1",
      PLUGIN_UNIX_SOCKET_DIR: sockets,
    };
    const env = { PATH: process.env.PATH, HOME: cwd, ...own, ...more };
    const child = spawn(findCli(), [...command.split(" "), "-no-color"], {
      cwd,
      env,
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    const run = { child, output: "", done: once(child, "close").then(([code]) => ({ code, output: run.output })) };
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding("utf8").on("data", (text) => (run.output += text));
    return run;
  };
  const state = () => readFileSync(join(cwd, "terraform.tfstate"), "utf8");
  const outputs = () =>
    Object.fromEntries(Object.entries(JSON.parse(state()).outputs).map(([name, { value }]) => [name, value]));
  return {
    cwd,
    start,
    run: (command, env) => start(command, env).done,
    state,
    outputs,
    sockets: () => readdirSync(sockets),
  };
}

const succeeded = ({ code, output }) => expect(code, output.slice(-3000)).toBe(0);

test("values pass through functions and state unchanged, over mutual TLS and without it", async () => {
  const { cwd, run, state, outputs, sockets } = project(`
    locals {
      values = {
        numbers = [9007199254740993, 18446744073709551616, 1234567890123456789.01234567890123456789, 1 / 3, 0.5, -1e30]
        text    = ["\\ufeffmark", "e\\u0301", "😀", "<&>", "\\ufeff${"x".repeat(300)}"]
        keys    = { __proto__ = 1, constructor = 2, "10" = 3, "9" = 4 }
        mixed   = [null, tostring(null), toset(["b", "a"]), tomap({ a = [1] })]
      }
    }
    resource "probe_item" "a" {
      name  = "a"
      size  = 1 / 3
      extra = local.values
      tags  = { __proto__ = "tag" }
      disks = [{ mount = "/" }]
      rule { port = 80 }
      label "x" { text = "y" }
    }
    output "echoed" { value = provider::probe::echo(local.values) == local.values }
    output "sum" { value = provider::probe::sum(0.1, 0.2) == 0.3 }
    output "refined" { value = provider::probe::prefix("id-\${probe_item.a.origin}") }
    output "printed" { value = provider::probe::misbehave("print me") }
    output "large" { value = provider::probe::length(provider::probe::twice(file("large.txt"))) }
  `);
  writeFileSync(join(cwd, "large.txt"), "x".repeat(4_500_000));
  const applied = await run("apply -auto-approve", { PROBE_PRINT: "1", TF_LOG_PROVIDER: "info" });
  succeeded(applied);
  expect(applied.output).toMatch(/\[INFO\] +provider\.terraform-provider-probe: printed at import/);
  expect(applied.output).toMatch(/\[ERROR\] +provider\.terraform-provider-probe: print me to stderr/);
  expect(outputs()).toEqual({ echoed: true, sum: true, refined: "id-north", printed: "print me", large: 9_000_000 });
  expect(state()).toContain("1234567890123456789.01234567890123456789");
  // As a CLI or a release of the provider from before identities would have left it.
  const withoutIdentity = state().replace(/,\s*"identity": ?\{[^}]*\}|,\s*"identity_schema_version": ?1/g, "");
  expect(JSON.parse(withoutIdentity).resources[0].instances[0].identity).toBeUndefined();
  writeFileSync(join(cwd, "terraform.tfstate"), withoutIdentity);
  succeeded(await run("plan -detailed-exitcode", { TF_DISABLE_PLUGIN_TLS: "1" }));
  succeeded(await run("destroy -auto-approve", { PROBE_PLATFORM: "win32" }));
  expect(JSON.parse(state()).resources).toEqual([]);
  expect(sockets()).toEqual([]);
});

test("the user is told of an error, a stray rejection and a provider that cannot start", async () => {
  const { run } = project(`
    output "a" { value = provider::probe::blame("x") }
    output "b" { value = provider::probe::misbehave("reject") }
  `);
  const words = async (env) => (await run("validate", env)).output.replace(/\s+/g, " ");
  const output = await words();
  expect(output).toContain('Invalid value for "text" parameter: it is to blame.');
  expect(output).toContain("left an error unhandled: rejected on purpose");
  expect(await words({ PROBE_THROW: "1" })).toContain("The provider could not start: broken at import");
});

const SLOW = 'resource "probe_item" "a" { name = "slow" }';

async function slowApply({ start }) {
  const apply = start("apply -auto-approve", { TF_LOG_PROVIDER: "info" });
  await until(() => /creating slowly.*\n/.test(apply.output));
  return apply;
}

test("Ctrl-C reaches the handler as its signal, and what it saved is stored", async () => {
  const slow = project(SLOW);
  const { child, done } = await slowApply(slow);
  process.kill(-child.pid, "SIGINT");
  expect((await done).output).toContain("Terraform asked the provider to stop.");
  expect(JSON.parse(slow.state()).resources[0].instances).toMatchObject([
    { status: "tainted", attributes: { origin: "half" } },
  ]);
  expect(slow.sockets()).toEqual([]);
});

test("the provider does not outlive a CLI that is killed", async () => {
  const slow = project(SLOW);
  const { child } = await slowApply(slow);
  expect(slow.sockets()).toHaveLength(1);
  child.kill("SIGKILL");
  await until(() => slow.sockets().length === 0);
});

test("attached to one process, each alias keeps its own client", async () => {
  const server = await startReattachServer(probe);
  onTestFinished(server.close);
  const aliases = ["east", "west", "south"].map(
    (region) => `
      provider "probe" {
        alias  = "${region}"
        region = "${region}"
      }
      resource "probe_item" "${region}" {
        provider = probe.${region}
        name     = "a"
      }
      output "${region}" { value = probe_item.${region}.origin }`,
  );
  const { run, outputs } = project(aliases.join(""));
  const env = { TF_REATTACH_PROVIDERS: JSON.stringify({ [SOURCE]: server.reattach }), PROBE_THROW: "1" };
  succeeded(await run("apply -auto-approve", env));
  expect(outputs()).toEqual({ east: "east", west: "west", south: "south" });
});
