import { CommandError } from "../../shared/command-error.js";
import { loadProvider } from "../../shared/load-provider.js";
import type { Progress } from "../../shared/progress.js";
import { readSettings, type Settings } from "../../shared/settings.js";
import { findProject, type Project } from "../bundle/project.js";
import type { Runtime } from "../executable/runtimes.js";
import { unusableNames } from "./unusable-names.js";

/** What every command that builds is told. */
export interface Choices {
  /** The file that calls `serve`. */
  readonly entry: string;
  /** By default the project's setting, and without one Node. */
  readonly runtime?: Runtime | undefined;
  /** False builds this machine's target without a start-up snapshot. */
  readonly snapshot?: boolean;
  /** On Bun, machine code for this machine's target. By default the project's setting, and without one bytecode. */
  readonly aot?: boolean | undefined;
  readonly progress?: Progress;
}

/** A provider that has been loaded and checked. */
export interface Prepared extends Project {
  readonly name: string;
  readonly settings: Settings;
  readonly runtime: Runtime;
  readonly snapshot: boolean;
  readonly aot: boolean;
}

/** Settles the choices, and loads the entry as if it were the file `location`. */
export async function prepare(choices: Choices, location: string): Promise<Prepared> {
  const { entry, snapshot = true, progress } = choices;
  const project = findProject(entry);
  const settings = readSettings(project.root);
  const runtime = choices.runtime ?? settings.runtime ?? "node";
  if (!snapshot && runtime === "bun")
    throw new CommandError("--no-snapshot needs --runtime node: Bun has no snapshot.");
  if (choices.aot && runtime === "node")
    throw new CommandError("--aot needs --runtime bun: Node compiles nothing ahead of time.");
  if (settings.aot && settings.runtime !== "bun" && choices.runtime === undefined)
    throw new CommandError('"aot" in package.json needs "runtime": "bun" beside it.');
  const aot = runtime === "bun" && (choices.aot ?? settings.aot ?? false);
  const provider = await loadProvider(entry, location);
  for (const warning of unusableNames(provider)) progress?.(warning);
  return { ...project, name: provider.options.name, settings, runtime, snapshot, aot };
}
