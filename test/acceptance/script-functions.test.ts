import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cliInfo } from "tfsmith/testing";
import { beforeAll, expect, test } from "vitest";
import { hostTarget } from "../../runtime/tools/packaging/executable/targets.js";
import { folderWith, installingBy, start, succeed, tfsmith, writeFiles } from "../cli/command-line.js";
import { scriptProject } from "../scripts/script-project.js";
import { RUNTIME } from "../setup/runtime.js";

const mirror = folderWith();
const env = installingBy(`filesystem_mirror { path = ${JSON.stringify(mirror)} }`);
const project = scriptProject();
const cli = (...args: string[]) => succeed(cliInfo().path, ["-chdir=infra", ...args], project, env);

beforeAll(async () => {
  const out = join(mirror, "tfsmith.invalid/tfsmith/ts/0.0.1", hostTarget().name);
  expect(await tfsmith(["functions", "build", "--out", out, "--runtime", RUNTIME], mirror)).toMatchObject({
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
