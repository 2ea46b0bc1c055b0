import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cliInfo, hcl, scenario, workspace } from "tfsmith/testing";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { NODE } from "../setup/runtime.js";
import { cloud } from "../testing/cloud.js";

afterEach(() => vi.unstubAllEnvs());

test("runs any command, keeps the user's settings out, and cleans up after a broken configuration", async () => {
  vi.stubEnv("TF_VAR_name", "leaked");
  vi.stubEnv("TF_CLI_ARGS_apply", "-no-such-flag");
  vi.stubEnv("TF_WORKSPACE", "other");
  const { provider, log } = cloud();
  const directory = await workspace(provider, async (w) => {
    w.write(
      hcl.join('variable "name" {}', hcl.resource("cloud_server", "a", { name: hcl.raw("var.name"), old: true })),
    );
    await expect(w.apply()).rejects.toThrow(/apply command failed with exit code 1.*No value for required variable/s);

    const planned = await w.run(["plan", "-json", "-out=plan", "-detailed-exitcode", "-var", "name=a"]);
    expect(planned).toMatchObject({ exitCode: 2, stderr: "" });
    expect(planned.diagnostics[0]).toMatchObject({ severity: "warning", summary: "Deprecated attribute" });
    expect((await w.json(["show", "-json", "plan"])).resource_changes[0].change.after.name).toBe("a");
    expect((await w.run(["apply", "plan"])).stdout).toContain("Apply complete! Resources: 1 added");
    expect((await w.run(["console", "-var=name=a"], { input: "cloud_server.a.id" })).stdout).toContain('"s1"');

    w.write({ "broken.tf": "resource {" });
    expect((await w.run(["validate", "-json"])).diagnostics[0].range.filename).toBe("broken.tf");
    expect(() => w.write({ "../outside.tf": "" })).toThrow("not a file in the workspace");
    expect(() => w.read("nothing")).toThrow("has no file");
    return w.directory;
  });
  expect(log).toEqual(["create a north", "delete a"]);
  expect(existsSync(directory)).toBe(false);
});

test("a signal reaches a running command, under a source address of the test's own", async () => {
  const { provider, faults, servers } = cloud();
  const source = "example.invalid/acme/cloud";
  let directory = "";
  const failing = workspace(provider, { source }, async (w) => {
    directory = w.directory;
    const creating = new Promise((entered) => {
      faults.create = (signal) => {
        entered();
        return new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
      };
    });
    const required = hcl.block("terraform", [], { required_providers: hcl.blocks({ cloud: { source } }) });
    w.write(hcl.join(required, hcl.resource("cloud_server", "a", { name: "a" })));
    const apply = w.start(["apply", "-auto-approve"]);
    await Promise.all([apply.waitFor(/Creating/), creating]);
    apply.kill();
    expect(await apply.result).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("Interrupted") });
    await expect(apply.waitFor("never")).rejects.toThrow("ended before it printed never");
    expect(w.read("terraform.tfstate")).toContain('"tainted"');
    throw new Error("mine");
  });
  await expect(failing).rejects.toThrow("mine");
  expect([servers.size, existsSync(directory)]).toEqual([0, false]);
});

test("tells the CLI's flavour and version", () => {
  const cli = cliInfo();
  expect(cli.flavor).toBe(/tofu/.test(cli.path) ? "opentofu" : "terraform");
  expect(["1", "1.8", cli.version.replace(/-.*/, ""), "1.999", "2.0"].map(cli.atLeast)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
  expect(() => cliInfo("no-such-cli")).toThrow("not an executable file");
});

test("the CLI driver says what it cannot do", async () => {
  await scenario(cloud().provider, { driver: "cli" }, async (s) => {
    const server = s.resource("server");
    await expect(server.plan({ name: "a" }, { deferral: true })).rejects.toThrow("needs the in-process driver");
    await expect(server.move({ type: "x", version: 0, state: {} })).rejects.toThrow("needs the in-process driver");
  });
});

test("the clean-up starts from the latest state, with the variables of the last apply", async () => {
  const { provider, log } = cloud();
  await workspace(provider, { source: "example.invalid/Acme/cloud" }, async (w) => {
    w.write({
      "main.tf": hcl.join('variable "name" {}', hcl.resource("cloud_server", "a", { name: hcl.raw("var.name") })),
      "terraform.tfstate": JSON.stringify({ version: 4, serial: 1, lineage: "given", resources: [] }),
    });
    expect((await w.run(["apply", "-auto-approve", "-var", "name=a"])).exitCode).toBe(0);
    expect((await w.run(["taint", "cloud_server.a"])).exitCode).toBe(0);
  });
  expect(log).toEqual(["create a north", "delete a"]);
});

test.each([
  ["process.exit(3)", [3, null]],
  ['process.kill(process.pid, "SIGTERM")', [null, "SIGTERM"]],
  // The lock library listens for signals, and raises one again when it is the only listener.
  ['import("proper-lockfile").then(() => process.kill(process.pid, "SIGTERM"))', [null, "SIGTERM"]],
])("nothing is left behind by %s", async (ending, ended) => {
  const temporary = mkdtempSync(join(tmpdir(), "ending-"));
  onTestFinished(() => rmSync(temporary, { recursive: true }));
  const script = `
    import { defineProvider } from "./runtime/index.ts";
    import { workspace } from "./runtime/testing/index.ts";
    await workspace(defineProvider({ name: "demo" }), () => new Promise(() => { ${ending}; }));`;
  const child = spawn(NODE, ["--import=tsx", "--input-type=module", "--eval", script], {
    env: { ...process.env, TMPDIR: temporary, TSX_DISABLE_CACHE: "1" },
    stdio: "inherit",
  });
  expect(await once(child, "exit")).toEqual(ended);
  expect(readdirSync(temporary).filter((name) => name.startsWith("tfsmith"))).toEqual([]);
});
