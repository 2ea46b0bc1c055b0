import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildProvider } from "../../runtime/cli/build/build-provider.js";
import { ownModule } from "../../runtime/cli/own-package.js";
import { printProgress } from "../../runtime/cli/progress.js";
import { findCli } from "../../runtime/testing/cli/find-cli.js";
import { ENVIRONMENT, freshFolder, run, SOURCES } from "../setting.js";
import { type Effort, interleave } from "../statistics.js";
import { compared, type Table } from "../table.js";

const SCRIPT = "export function upper(text: string): string {\n  return text.toUpperCase();\n}\n";
const ENTRIES = { bench: join(SOURCES, "providers/tfsmith/main.ts"), ts: ownModule("scripts/main") };

/** Applies a configuration that makes `count` calls, and returns a function that times its plan, in seconds. */
function planner(name: string, folder: string, count: number): () => number {
  const cwd = freshFolder("scripts", "plans", name);
  const source = `example.com/tfsmith/${name}`;
  const words = Array.from({ length: count }, (_, index) => `word-${index}`).join();
  const calls = `[for word in split(",", file("words")) : provider::${name}::upper(word)]`;
  const files = {
    words,
    "upper.tf.ts": SCRIPT,
    "main.tf": `terraform {\n  required_providers {\n    ${name} = { source = "${source}" }\n  }\n}\noutput "result" {\n  value = join(",", ${calls})\n}\n`,
    "cli.tfrc": `provider_installation {\n  dev_overrides {\n    "${source}" = ${JSON.stringify(folder)}\n  }\n}\n`,
  };
  for (const [file, text] of Object.entries(files)) writeFileSync(join(cwd, file), text);
  const env = { ...ENVIRONMENT, TF_CLI_CONFIG_FILE: join(cwd, "cli.tfrc") };
  const cli = (...args: string[]): string => run(findCli(), args, { cwd, env });
  cli("apply", "-auto-approve");
  assert.equal(JSON.parse(cli("output", "-json")).result.value, words.toUpperCase(), `${name} gave a wrong result`);
  return () => {
    const start = performance.now();
    cli("plan", "-detailed-exitcode");
    return (performance.now() - start) / 1000;
  };
}

/** Times plans that call a function of a `*.tf.ts` file, beside the same function in a compiled provider. */
export async function timeScripts(
  effort: Effort,
  runtimes: readonly ("node" | "bun")[] = ["node", "bun"],
): Promise<Table> {
  const rows = [["terraform plan", "compiled provider", "*.tf.ts file"]];
  for (const runtime of runtimes) {
    printProgress(`Timing script functions on ${runtime}`);
    const built: [name: string, folder: string][] = [];
    for (const [name, entry] of Object.entries(ENTRIES)) {
      const out = freshFolder("scripts", runtime, name);
      await buildProvider({ entry, out, runtime, targets: ["host"] });
      built.push([name, out]);
    }
    for (const [title, count] of [
      ["one call", 1],
      ["2,000 calls", 2000],
    ] as const) {
      const planners = built.map(([name, folder]) => planner(name, folder, count));
      rows.push([
        `${title}, ${runtime}`,
        ...compared(await interleave(planners, effort, (plan) => plan()), "s", effort.runs),
      ]);
    }
  }
  return rows;
}
