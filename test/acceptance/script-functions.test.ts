import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { cliInfo } from "tfsmith/testing";
import { beforeAll, expect, test } from "vitest";
import { hostTarget } from "../../runtime/tools/packaging/executable/targets.js";
import { REQUIREMENT } from "../../runtime/tools/script-functions/install.js";
import { vendorPackages } from "../../runtime/tools/script-functions/vendor.js";
import { folderWith, installingBy, ROOT, start, succeed, tfsmith, writeFiles } from "../cli/command-line.js";
import { scriptProject } from "../scripts/script-project.js";
import { BUILD_FLAGS } from "../setup/runtime.js";

const mirror = folderWith();
const env = installingBy(`filesystem_mirror { path = ${JSON.stringify(mirror)} }`);
const project = scriptProject();
const cli = (...args: string[]) => succeed(cliInfo().path, ["-chdir=infra", ...args], project, env);

beforeAll(async () => {
  const out = join(mirror, "tfsmith.invalid/tfsmith/ts/0.0.1", hostTarget().name);
  expect(await tfsmith(["functions", "build", "--out", out, ...BUILD_FLAGS], mirror)).toMatchObject({
    exitCode: 0,
  });
  await cli("init");
}, 120_000);

test("the functions of the root and of its modules work in validate, plan and test, under -chdir", async () => {
  expect(await cli("validate")).toContain("valid");
  expect(await cli("plan")).toContain('"my-app/18446744073709551616"');
  expect(await cli("test")).toContain("1 passed");
}, 60_000);

test("an edit needs no build and leaves the lock file alone, and errors show their lines", async () => {
  const lock = () => readFileSync(join(project, "infra/.terraform.lock.hcl"), "utf8");
  const before = lock();
  writeFiles(project, {
    "infra/new.tf.ts": 'export const added = (): string => {\n  throw new Error("brand new");\n};',
    "infra/more.tf": ["added()", 'slug("a", 0)', 'vague("x")']
      .map((call, at) => `output "o${at}" { value = provider::ts::${call} }`)
      .join("\n"),
  });
  const { stderr } = await start(cliInfo().path, ["validate"], join(project, "infra"), env).result;
  writeFiles(project, { "infra/more.tf": "" });
  const text = stderr.replace(/\s+/g, " ");
  expect(text).toContain("new.tf.ts:2: brand new");
  expect(text).toContain('Invalid value for "max" parameter: naming.tf.ts:3: must be at least 1');
  expect(text).toContain("naming.tf.ts:14: `Date` has no Terraform type");
  expect(lock()).toBe(before);
}, 60_000);

test("the README's first example, a vendored package, and for_each over a partly unknown result", async () => {
  const [, example] = /```ts\n(\/\/ naming\.tf\.ts\n[\s\S]*?)```/.exec(readFileSync(`${ROOT}README.md`, "utf8"));
  const folder = folderWith({
    "naming.tf.ts": example,
    "more.tf.ts": `import { maxSatisfying } from "semver";
      export const newest = (all: string[], range: string): string | null => maxSatisfying(all, range);
      export function by_name<T extends { name: string }>(all: T[]) {
        return Object.fromEntries(all.map((each) => [each.name, { ...each, host: new URL("//" + each.name, "http://a").host }]));
      }
      const LENGTH = 2, END = "!";
      export const cut = (text: string, length = LENGTH, end = END) => text.slice(0, length) + end;`,
    "main.tf": `${REQUIREMENT}
      resource "terraform_data" "vpc" {}
      resource "terraform_data" "net" {
        for_each = provider::ts::by_name([{ name = "Web", tags = { vpc = terraform_data.vpc.id } }, { name = "db" }])
        input    = each.value
      }
      output "name" { value = provider::ts::slug("My App!") }
      output "newest" { value = provider::ts::newest(["1.2.0", "1.10.1", "2.0.0"], "^1") }
      output "cut" { value = provider::ts::cut("abc", null, null) }
      output "host" { value = terraform_data.net["Web"].output.host }
      output "carried" { value = terraform_data.net["Web"].output.tags.vpc == terraform_data.vpc.id }`,
  });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  await vendorPackages(folder, () => {});
  rmSync(join(folder, "node_modules"));
  const here = (...args: string[]) => succeed(cliInfo().path, args, folder, env);
  await here("init");
  expect(await here("apply", "-auto-approve")).toContain("3 added");
  const { outputs } = JSON.parse(readFileSync(join(folder, "terraform.tfstate"), "utf8"));
  expect(Object.fromEntries(Object.entries(outputs).map(([name, { value }]) => [name, value]))).toEqual({
    name: "my-app",
    newest: "1.10.1",
    cut: "ab!",
    host: "web",
    carried: true,
  });
}, 60_000);
