import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { findCli } from "../../../runtime/testing/cli/find-cli.js";
import { targetsOf } from "../../../runtime/tools/packaging/executable/machine-code.js";
import { RUNTIMES } from "../../../runtime/tools/packaging/executable/runtimes.js";
import { hostTarget, TARGETS } from "../../../runtime/tools/packaging/executable/targets.js";
import { packageTree } from "../../../runtime/tools/packaging/external/package-tree.js";
import { OptionalPackages } from "../../../runtime/tools/packaging/external/platform-packages.js";
import { folderWith, installingBy, ROOT, succeed, tfsmith } from "../../cli/command-line.js";

const INSTALLED = `${ROOT}.cache/external`;
if (!existsSync(INSTALLED)) throw new Error("This test needs libpg-query, ssh2 and argon2. Run .ci/needs/shipping.sh.");

const USES = {
  "libpg-query": ["{ parse }", 'Object.keys((await parse("select 1")).stmts[0].stmt).join()'],
  ssh2: ["ssh2", 'ssh2.utils.parseKey(ssh2.utils.generateKeyPairSync("ecdsa", { bits: 256 }).public).type'],
  "@node-rs/argon2": ["{ hash, verify }", 'String(await verify(await hash("word"), "word"))'],
};
const ANSWER = "SelectStmt ecdsa-sha2-nistp256 true";

const MODULE = `terraform {\n  required_providers { uses = { source = "tfsmith.invalid/test/uses" } }\n}
output "all" { value = provider::uses::all() }`;

function project(names, settings) {
  const folder = folderWith({
    "main.tf": MODULE,
    "main.ts": `${names.map((name) => `import ${USES[name][0]} from "${name}";`).join("\n")}
import { defineFunction, defineProvider, serve, t } from "tfsmith";
const all = defineFunction({ parameters: [], returns: t.string, run: async () => [${names.map((name) => USES[name][1])}].join(" ") });
serve(defineProvider({ name: "uses", functions: { all } }));`,
  });
  cpSync(INSTALLED, folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ version: "1.0.0", type: "module", tfsmith: settings }));
  return folder;
}

const ALL = Object.keys(USES);
const external = ["libpg-query", "@node-rs/argon2"];

test.each(external)("a build that cannot load %s fails, and names the fix", async (name) => {
  const { exitCode, stderr } = await tfsmith(["build", "--out", "out"], project([name], {}));
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining(`"tfsmith": { "external": ["${name}"] }`)]);
});

test("dev runs them, with all three external", async () => {
  const { stdout } = await tfsmith(["dev", "--", "plan", "-no-color"], project(ALL, { external: ALL }));
  expect(stdout).toContain(ANSWER);
});

test.each(RUNTIMES)("a release on %s works unpacked, with the project gone", async (runtime) => {
  const folder = project(ALL, { external, runtime, alpine: true });
  const released = await tfsmith(["release", "--out", "out", "--unsigned", "--target", "host"], folder);
  expect(released).toMatchObject({ exitCode: 0, stderr: expect.stringMatching(/will not run on Alpine.*argon2/) });
  const zip = unzipSync(readFileSync(join(folder, `out/terraform-provider-uses_1.0.0_${hostTarget().name}.zip`)));
  rmSync(join(folder, "node_modules"), { recursive: true });
  const unpacked = folderWith(Object.fromEntries(Object.entries(zip).map(([name, data]) => [name, Buffer.from(data)])));
  for (const name of ["terraform-provider-uses_v1.0.0", "libexec/provider"]) chmodSync(join(unpacked, name), 0o755);

  const env = installingBy(`dev_overrides { "tfsmith.invalid/test/uses" = ${JSON.stringify(unpacked)} }`);
  expect(await succeed(findCli(), ["plan", "-no-color"], folderWith({ "main.tf": MODULE }), env)).toContain(ANSWER);
  const shipped = [...ALL, "@pgsql/types", `@node-rs/argon2-linux-${process.arch}-gnu`];
  const { components } = JSON.parse(Buffer.from(zip["sbom.cdx.json"]));
  expect(components.map(({ name }) => name)).toEqual(expect.arrayContaining(shipped));
  for (const name of shipped) expect(String(Buffer.from(zip["LICENSE.packages.txt"]))).toContain(`\n${name} `);

  // A system without glibc has no loader at that path.
  const launcher = String(Buffer.from(zip["terraform-provider-uses_v1.0.0"])).replaceAll(
    /\/lib(64)?\/ld-linux/g,
    "/none",
  );
  expect(() => execFileSync("sh", ["-c", launcher], { encoding: "utf8" })).toThrow(
    expect.objectContaining({ stdout: expect.stringContaining("native addons that need a recent glibc") }),
  );
});

test.each([true, false])("each target gets its own addon and no other (with a lock file: %s)", async (isLocked) => {
  const folder = project([], {});
  if (!isLocked) rmSync(join(folder, "package-lock.json"));
  const externals = { "@node-rs/argon2": join(folder, "node_modules/@node-rs/argon2") };
  for (const target of isLocked ? TARGETS : TARGETS.slice(0, 1)) {
    const { members } = await packageTree(externals, target, new OptionalPackages(folder, () => {}));
    const addons = members.filter(({ name }) => name.endsWith(".node"));
    expect(addons.map(({ data }) => targetsOf(data))).toEqual([[target.name]]);
  }
});
