import { cpus, loadavg } from "node:os";
import { Argument, Command, InvalidArgumentError, Option } from "commander";
import { printProgress } from "../runtime/cli/progress.js";
import { findCli } from "../runtime/testing/cli/find-cli.js";
import { buildContenders, CONTENDERS, type Contender, TFSMITH_BUILDS } from "./contenders.js";
import { inWorker } from "./in-process/in-worker.js";
import { SHAPES } from "./in-process/shapes.js";
import { timePlans } from "./plans/time-plans.js";
import { WORKLOADS } from "./plans/workloads.js";
import { ENVIRONMENT, NODE, run } from "./setting.js";
import { timeFirstCalls } from "./start-up/time-first-calls.js";
import { timeHandshakes } from "./start-up/time-handshakes.js";
import { watchMemory } from "./start-up/watch-memory.js";
import type { Effort } from "./statistics.js";
import { formatTable, type Table } from "./table.js";

const PLANS = Object.keys(WORKLOADS);
const PARTS = [...PLANS, "handshake", "types", "memory", "scaling", "growth", "drivers", "codec"];

interface Flags {
  readonly runs?: number;
  readonly limit: number;
  readonly providers: readonly string[];
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}

function machine(): string {
  const cli = run(findCli(), ["version"], { env: ENVIRONMENT }).split("\n")[0];
  const processor = `${cpus().length} cores of ${cpus()[0]?.model}, ${process.platform} ${process.arch}`;
  return `${cli}, Node ${run(NODE, ["--version"])}, ${processor}, load ${loadavg()[0]?.toFixed(1)}`;
}

function scalingTable(effort: Effort): Table {
  return Object.keys(SHAPES).flatMap((shape, at) => {
    printProgress(`Scaling a ${shape}`);
    return inWorker({ part: "scaling", shape, effort }).slice(at === 0 ? 0 : 1);
  });
}

async function bench(chosen: readonly string[], { runs, limit, providers }: Flags): Promise<void> {
  const wanted = (part: string): boolean => chosen.length === 0 || chosen.includes(part);
  const effort = (usual: number): Effort => ({ runs: runs ?? usual, seconds: limit });
  const show = (table: Table): void => console.log(`\n${formatTable(table)}\n`);
  console.log(machine());
  const contenders: Contender[] = [...PLANS, "handshake", "memory"].some(wanted)
    ? await buildContenders(providers)
    : [];
  if (PLANS.some(wanted)) show(await timePlans(PLANS.filter(wanted), contenders, effort(9)));
  if (wanted("handshake")) show(await timeHandshakes(contenders, effort(31)));
  if (wanted("types"))
    show(
      await timeFirstCalls(
        TFSMITH_BUILDS.filter((name) => providers.includes(name)),
        effort(21),
      ),
    );
  if (wanted("memory")) show(await watchMemory(contenders.filter(({ name }) => name === "bun" || name === "node")));
  if (wanted("scaling")) show(scalingTable(effort(3)));
  if (wanted("growth")) show(inWorker({ part: "growth", effort: effort(3) }));
  if (wanted("drivers")) show(inWorker({ part: "drivers", effort: effort(9) }));
  if (wanted("codec")) show(inWorker({ part: "codec", effort: effort(21) }));
}

await new Command("npm run bench --")
  .description("Measures tfsmith beside Go and Python. docs/performance.md explains the tables.")
  .addArgument(new Argument("[parts...]", "what to measure; by default everything").choices(PARTS))
  .option("--runs <count>", "how often to measure each figure; by default 3 to 31, by its cost", count)
  .option("--limit <seconds>", "start no further run of a figure whose runs have taken this long", count, 15)
  .addOption(
    new Option("--providers <names...>", "whose plans, start-up and memory to measure; ratios are to the first")
      .choices(CONTENDERS)
      .default(CONTENDERS),
  )
  .action(bench)
  .parseAsync();
