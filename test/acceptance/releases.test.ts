import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderWith, installingBy, ROOT, succeed, tfsmith } from "../cli/command-line.js";
import { startDepot } from "../releases/depot.js";
import { unpackReleases } from "../releases/unpack.js";
import { ensureCli } from "../setup/ensure-cli.js";
import { RUNTIME } from "../setup/runtime.js";

const releases = unpackReleases();
const holding = (part: string) => releases.filter(({ folder }) => existsSync(join(folder, part)));
const overriding = (source: string, out: string) =>
  installingBy(`dev_overrides { "${source}" = ${JSON.stringify(out)} }`);

describe.each(releases)("netkit $version, built with today's tfsmith,", ({ version, folder }) => {
  const entry = join(folder, "provider-example/main.ts");

  test("runs its demo, and opens what it stored", async () => {
    const out = join(folderWith(), "out");
    expect(await tfsmith(["build", entry, "--out", out], ROOT)).toMatchObject({ exitCode: 0 });
    const env = overriding("example.com/tfsmith/netkit", out);

    const demo = folderWith({ "main.tf": readFileSync(join(folder, "provider-example/demo/main.tf")) });
    expect(await succeed(ensureCli(), ["apply", "-auto-approve"], demo, env)).toMatch(/Resources: [1-9]\d* added/);
    expect(await succeed(ensureCli(), ["plan"], demo, env)).toContain("No changes.");

    const stored = folderWith();
    cpSync(`${ROOT}test/provider-example/fixtures/${version}`, stored, { recursive: true });
    const plan = await succeed(ensureCli(), ["plan"], stored, { ...env, NETKIT_DIR: join(stored, "network") });
    expect(plan).toContain("No changes.");
  });

  test("has the schema that its file from tfsmith schema holds", async () => {
    const file = join(folderWith(), "now.json");
    expect(await tfsmith(["schema", entry, "--out", file], ROOT)).toMatchObject({ exitCode: 0 });
    const stored = join(folder, "netkit.schema.json");
    expect(await tfsmith(["diff", stored, file], ROOT)).toMatchObject({ exitCode: 0 });
    expect(await tfsmith(["diff", file, stored], ROOT)).toMatchObject({ exitCode: 0 });
  });
});

describe.each(holding("generated"))("the project that $version generated", ({ folder }) => {
  /** Builds the project, and runs it on its stored state, against the server's data of that time. */
  async function opensItsState(project: string) {
    const out = join(folderWith(), "out");
    expect(await tfsmith(["build", join(project, "src/main.ts"), "--out", out], ROOT)).toMatchObject({ exitCode: 0 });
    const depot = await startDepot(JSON.parse(readFileSync(join(project, "servers.json"), "utf8")));
    onTestFinished(depot.stop);
    const before = structuredClone(depot.servers);
    const env = { ...overriding("example.com/tfsmith/depot", out), DEPOT_ENDPOINT: depot.url };
    const cli = (...args: string[]) => succeed(ensureCli(), args, join(project, "infra"), env);

    expect(await cli("plan")).toContain("No changes.");
    expect(await cli("apply", "-auto-approve", "-var=title=Front")).toContain("0 added, 1 changed, 0 destroyed");
    expect(depot.servers).toEqual({ ...before, s1: { ...before.s1, displayName: "Front" } });
    expect(await cli("plan", "-var=title=Front")).toContain("No changes.");
  }

  function copy(name: string) {
    cpSync(join(folder, "generated"), join(folder, name), { recursive: true });
    return join(folder, name);
  }

  test("opens its state, and changes only what it is asked to", () => opensItsState(copy("as-it-was")));

  test("does so after it is generated again", async () => {
    const project = copy("again");
    const generated = await tfsmith(["generate", "openapi.yaml", "--name", "depot", "--out", "src"], project);
    expect(generated).toMatchObject({ exitCode: 0 });
    expect(await tfsmith(["schema", "src/main.ts", "--out", "now.json"], project)).toMatchObject({ exitCode: 0 });
    expect(await tfsmith(["diff", "depot.schema.json", "now.json"], project)).toMatchObject({ exitCode: 0 });
    await opensItsState(project);
  });
});

test.each(holding("scripts"))("the *.tf.ts files of $version give the results in their state", async ({ folder }) => {
  const out = join(folderWith(), "out");
  const built = await tfsmith(["functions", "build", "--out", out, "--runtime", RUNTIME], ROOT);
  expect(built).toMatchObject({ exitCode: 0 });
  const env = overriding("tfsmith.invalid/tfsmith/ts", out);
  await succeed(ensureCli(), ["get"], join(folder, "scripts/infra"), env);
  expect(await succeed(ensureCli(), ["plan"], join(folder, "scripts/infra"), env)).toContain("No changes.");
});
