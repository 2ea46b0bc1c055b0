import { cpus, loadavg } from "node:os";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { findCli } from "../runtime/testing/cli/find-cli.js";
import { PINS, versionOf } from "../runtime/tools/packaging/executable/runtimes.js";
import { hostTarget } from "../runtime/tools/packaging/executable/targets.js";
import { printProgress } from "../runtime/tools/shared/progress.js";
import { buildContenders, CONTENDERS, type Contender, isSelfContained, TFSMITH_BUILDS } from "./contenders.js";
import { inWorker } from "./in-process/in-worker.js";
import { SHAPES } from "./in-process/shapes.js";
import { writeTable } from "./page.js";
import { timePlans } from "./plans/time-plans.js";
import { timeScripts } from "./plans/time-scripts.js";
import { WORKLOADS } from "./plans/workloads.js";
import { ENVIRONMENT, run } from "./setting.js";
import { timeFirstCalls } from "./start-up/time-first-calls.js";
import { timeHandshakes } from "./start-up/time-handshakes.js";
import { watchMemory } from "./start-up/watch-memory.js";
import type { Effort } from "./statistics.js";
import { formatTable, type Table } from "./table.js";

const PLANS = Object.keys(WORKLOADS);
const PARTS = [...PLANS, "scripts", "handshake", "types", "memory", "scaling", "growth", "drivers", "codec"];

interface Flags {
  readonly runs?: number;
  readonly limit: number;
  readonly providers: readonly string[];
  readonly write?: true;
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}

function machine(): Table {
  const cli = run(findCli(), ["version"], { env: ENVIRONMENT }).split("\n")[0] as string;
  const processor = `${cpus().length} cores of ${cpus()[0]?.model}, ${process.platform} ${process.arch}`;
  const [node, bun] = [PINS.node, PINS.bun].map((pins) => versionOf(pins[hostTarget().name]));
  return [
    ["Machine", "Load at the start", "CLI", "Runtimes"],
    [processor, `${loadavg()[0]?.toFixed(1)}`, cli, `Node ${node}, Bun ${bun}`],
  ];
}

function scalingTable(effort: Effort): Table {
  return Object.keys(SHAPES).flatMap((shape, at) => {
    printProgress(`Scaling a ${shape}`);
    return inWorker({ part: "scaling", shape, effort }).slice(at === 0 ? 0 : 1);
  });
}

async function bench(chosen: readonly string[], { runs, limit, providers, write }: Flags): Promise<void> {
  const wanted = (part: string): boolean => chosen.length === 0 || chosen.includes(part);
  const effort = (usual: number, share = 1): Effort => ({ runs: runs ?? usual, seconds: limit * share });
  const show = (table: Table): void => {
    if (table.length < 2) return;
    console.log(`\n${formatTable(table)}\n`);
    if (write) writeTable(table);
  };
  show(machine());
  const contenders: Contender[] = [...PLANS, "scripts", "handshake", "memory"].some(wanted)
    ? await buildContenders(providers)
    : [];
  if (PLANS.some(wanted)) show(await timePlans(PLANS.filter(wanted), contenders, effort(15)));
  if (wanted("scripts")) for (const table of await timeScripts(contenders, effort(15, 0.75))) show(table);
  if (wanted("handshake")) show(await timeHandshakes(contenders, effort(31)));
  const builds = TFSMITH_BUILDS.filter((name) => providers.includes(name));
  if (wanted("types")) show(await timeFirstCalls(builds, effort(15)));
  if (wanted("memory")) show(await watchMemory(contenders.filter(({ name }) => isSelfContained(name))));
  if (wanted("scaling")) show(scalingTable(effort(3, 0.25)));
  if (wanted("growth")) show(inWorker({ part: "growth", effort: effort(3) }));
  if (wanted("drivers")) show(inWorker({ part: "drivers", effort: effort(9) }));
  if (wanted("codec")) show(inWorker({ part: "codec", effort: effort(15) }));
  printProgress(`Took ${Math.round(process.uptime())} s`);
}

await new Command("npm run bench --")
  .description("Measures tfsmith beside Go and Python. docs/performance.md explains the tables.")
  .addArgument(new Argument("[parts...]", "what to measure; by default everything").choices(PARTS))
  .option("--runs <count>", "how often to measure each figure; by default 3 to 31, by its cost", count)
  .option("--limit <seconds>", "start no further run of a figure whose runs have taken this long", count, 5)
  .addOption(
    new Option("--providers <names...>", "whose plans, start-up and memory to measure; ratios are to the first")
      .choices(CONTENDERS)
      .default(CONTENDERS.filter((name) => name !== "script")),
  )
  .option("--write", "also put each table into docs/performance.md")
  .action(bench)
  .parseAsync();
