import { join } from "node:path";
import { buildSync } from "esbuild";
import { findCli } from "../../runtime/testing/cli/find-cli.js";
import { ENVIRONMENT, freshFolder, NODE, run } from "../setting.js";
import type { Table } from "../table.js";
import type { Job } from "./worker.js";

let script: string | undefined;

/** Does a job in a process of its own, bundled as a provider is, so that neither a loader nor an earlier job counts. */
export function inWorker(job: Job): Table {
  if (!script) {
    script = join(freshFolder("worker"), "worker.mjs");
    const entryPoints = [join(import.meta.dirname, "worker.ts")];
    buildSync({ entryPoints, outfile: script, bundle: true, packages: "external", platform: "node", format: "esm" });
  }
  const env = { ...ENVIRONMENT, ...(job.part === "drivers" && { TFSMITH_CLI: findCli() }) };
  return JSON.parse(run(NODE, ["--expose-gc", script, JSON.stringify(job)], { env }));
}
