import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, installingBy, ROOT, succeed, tfsmith } from "../cli/command-line.js";
import { unpackReleases } from "../releases/unpack.js";
import { ensureCli } from "../setup/ensure-cli.js";

describe.each(unpackReleases())("netkit $version, built with today's tfsmith,", ({ version, folder }) => {
  const entry = join(folder, "provider-example/main.ts");

  test("runs its demo, and opens what it stored", async () => {
    const out = join(folderWith(), "out");
    expect(await tfsmith(["build", entry, "--out", out], ROOT)).toMatchObject({ exitCode: 0 });
    const env = installingBy(`dev_overrides { "example.com/tfsmith/netkit" = ${JSON.stringify(out)} }`);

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
