import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { cliInfo } from "tfsmith/testing";
import { beforeAll, expect, test } from "vitest";
import { REQUIREMENT } from "../../runtime/tools/script-functions/install.js";
import { folderWith, start, succeed, tfsmith, writeFiles } from "../cli/command-line.js";

const mirror = join(folderWith(), "terraform.d/plugins");
const home = folderWith();
const repository = folderWith();
// No other copy of the provider is to be found.
const env = { HOME: home, XDG_DATA_HOME: home, CHECKPOINT_DISABLE: "1" };

/** A root module as a remote run gets it: with the provider inside. */
function uploaded(files: Record<string, string>) {
  const folder = folderWith(files);
  cpSync(mirror, join(folder, "terraform.d/plugins"), { recursive: true });
  const cli = (...args: string[]) => succeed(cliInfo().path, args, folder, env);
  const failure = async (...args: string[]) =>
    (await start(cliInfo().path, args, folder, env).result).stderr.replace(/\s+/g, " ");
  return { folder, cli, failure };
}

const callOf = (label: string, version: string, name: string) => `module "${label}" {
  source = "git::${pathToFileURL(repository)}//app?ref=${version}"
  name   = "${name}"
}
output "${label}" { value = module.${label}.name }\n`;

beforeAll(async () => {
  const install = ["functions", "install", "--mirror", mirror, "--target", "host", "--target", "darwin_arm64"];
  expect(await tfsmith(install, home)).toMatchObject({ exitCode: 0 });
  const git = (...args: string[]) =>
    succeed("git", ["-c", "user.name=a", "-c", "user.email=a@example.com", ...args], repository);
  await git("init");
  for (const [version, rule] of [
    ["v1", "text"],
    ["v2", "text.toLowerCase()"],
  ]) {
    writeFiles(repository, {
      "app/main.tf":
        'variable "name" {}\nmodule "naming" {\nsource = "../naming"\nname = var.name\n}\noutput "name" { value = module.naming.name }',
      "naming/main.tf": `${REQUIREMENT}variable "name" {}\noutput "name" { value = provider::ts::label(var.name) }`,
      "naming/label.tf.ts":
        'import { rule } from "../lib/rule.js";\nexport const label = (text: string): string => rule(text);',
      "lib/rule.ts": `export const rule = (text: string) => ${rule};`,
    });
    await git("add", ".");
    await git("commit", "-m", version);
    await git("tag", version);
  }
});

test("two versions of a module work where they agree, and one that was removed no longer counts", async () => {
  const { folder, cli, failure } = uploaded({ "main.tf": callOf("old", "v1", "web") + callOf("new", "v2", "db") });
  await cli("init");
  expect(await cli("plan")).toMatch(/new = "db"\s+\+ old = "web"/);
  writeFiles(folder, { "main.tf": callOf("old", "v1", "Web") + callOf("new", "v2", "db") });
  expect(await failure("plan")).toContain("for these arguments their results differ");
  writeFiles(folder, { "main.tf": callOf("old", "v1", "Web") });
  expect(await cli("plan")).toContain('old = "Web"');
});

test("a module that only a test uses does not clash in a plan, and is not overruled in the test", async () => {
  const { folder, cli, failure } = uploaded({
    "main.tf": callOf("app", "v2", "Web"),
    "tests/a.tftest.hcl": 'run "own" {\ncommand = plan\nmodule { source = "./tests/setup" }\n}',
    "tests/setup/main.tf": `${REQUIREMENT}output "o" { value = [provider::ts::label("a"), provider::ts::helper()] }`,
    "tests/setup/label.tf.ts": 'export const label = (text: string): string => text, helper = () => "h";',
  });
  await cli("init");
  await cli("validate");
  expect(await cli("plan")).toContain('app = "web"');
  expect(await cli("test")).toContain("1 passed");
  writeFiles(folder, { "tests/setup/main.tf": `${REQUIREMENT}output "o" { value = provider::ts::label("A") }` });
  expect(await failure("test")).toContain("their results differ");
});

test("one lock file serves two platforms, and a provider that is built elsewhere fits it", async () => {
  const { folder, cli } = uploaded({ "main.tf": REQUIREMENT });
  const platform = `${process.platform}_${process.arch === "x64" ? "amd64" : process.arch}`;
  await cli(
    "providers",
    "lock",
    "-fs-mirror=terraform.d/plugins",
    `-platform=${platform}`,
    "-platform=darwin_arm64",
    "tfsmith.invalid/tfsmith/ts",
  );
  const lock = readFileSync(join(folder, ".terraform.lock.hcl"), "utf8");
  expect(lock.match(/"h1:/g)).toHaveLength(2);

  const elsewhere = folderWith();
  const other = folderWith({ "main.tf": REQUIREMENT, ".terraform.lock.hcl": lock });
  expect(await tfsmith(["functions", "install"], elsewhere, { XDG_DATA_HOME: elsewhere })).toMatchObject({
    exitCode: 0,
  });
  await succeed(cliInfo().path, ["init", "-lockfile=readonly"], other, { ...env, XDG_DATA_HOME: elsewhere });
});
