import assert from "node:assert/strict";
import { copyFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { findCli } from "../../runtime/testing/cli/find-cli.js";
import { printProgress } from "../../runtime/tools/shared/progress.js";
import { type Contender, isSelfContained } from "../contenders.js";
import { ENVIRONMENT, freshFolder, run } from "../setting.js";
import { type Effort, interleave } from "../statistics.js";
import { compared, type Table } from "../table.js";
import { WORKLOADS, type Workload } from "./workloads.js";

const STATE = "terraform.tfstate";

/** A working directory in which the CLI finds one contender. */
interface Directory {
  readonly path: string;
  readonly contender: Contender;
  cli(...args: string[]): string;
}

function directoryFor(name: string, { config, files, env: own }: Workload, contender: Contender): Directory {
  const path = freshFolder("plans", name, contender.name);
  const source = basename(contender.executable).replace("terraform-provider-", "example.com/tfsmith/");
  const override = `"${source}" = ${JSON.stringify(dirname(contender.executable))}`;
  const all = {
    ...files,
    "main.tf": `terraform {\n  required_providers {\n    bench = { source = "${source}" }\n  }\n}\n${config}`,
    "cli.tfrc": `provider_installation {\n  dev_overrides {\n    ${override}\n  }\n}\n`,
  };
  for (const [file, text] of Object.entries(all)) writeFileSync(join(path, file), text);
  const env = { ...ENVIRONMENT, ...own, TF_CLI_CONFIG_FILE: join(path, "cli.tfrc") };
  const cli = findCli();
  return { path, contender, cli: (...args) => run(cli, [...args, "-no-color"], { cwd: path, env }) };
}

function apply({ cli, contender }: Directory, { result }: Workload): void {
  cli("apply", "-auto-approve");
  assert.equal(JSON.parse(cli("output", "-json")).result.value, result, `${contender.name} gave a wrong result`);
}

/** Gives every directory the applied state. Where that would take minutes, one contender's state serves for all. */
function prepare(directories: readonly Directory[], workload: Workload): void {
  const quick = directories.find(({ contender }) => isSelfContained(contender.name));
  if (!workload.slow || !quick) {
    for (const directory of directories) apply(directory, workload);
    return;
  }
  apply(quick, workload);
  for (const { path } of directories) if (path !== quick.path) copyFileSync(join(quick.path, STATE), join(path, STATE));
}

/** Seconds for one plan. The CLI fails if it would change a resource or the output, which it computes anew. */
function timePlan({ cli }: Directory): number {
  const start = performance.now();
  cli("plan", "-detailed-exitcode");
  return (performance.now() - start) / 1000;
}

/** Times `terraform plan` for each named workload and each contender, with everything already applied. */
export async function timePlans(
  names: readonly string[],
  contenders: readonly Contender[],
  effort: Effort,
): Promise<Table> {
  const rows = [["terraform plan", ...contenders.map(({ name }) => name)]];
  for (const name of names) {
    const workload = WORKLOADS[name] as Workload;
    printProgress(`Planning ${workload.title}`);
    const directories = contenders.map((contender) => directoryFor(name, workload, contender));
    prepare(directories, workload);
    const own = workload.slow ? { ...effort, seconds: effort.seconds / 2 } : effort;
    rows.push([workload.title, ...compared(await interleave(directories, own, timePlan), "s", effort.runs)]);
  }
  return rows;
}
