import type { Command } from "commander";
import { defaultEntry } from "../tools/packaging/bundle/project.js";
import type { Runtime } from "../tools/packaging/executable/runtimes.js";
import { printProgress } from "../tools/shared/progress.js";
import { aotOption, entryArgument, runtimeOption, snapshotOption, targetOption } from "./shared-options.js";

/** What `addBuildOptions` gives an action. */
export interface BuildFlags {
  readonly out: string;
  readonly target?: string[];
  readonly runtime?: Runtime;
  readonly snapshot: boolean;
  readonly aot?: true;
}

const MORE = `
Examples:
  tfsmith build --out build --runtime node              one script, for the Node on PATH
  tfsmith build --out build --runtime bun               one executable for this machine
  tfsmith build --out build --target linux_amd64        one executable that needs no Node
  tfsmith build --out build --target all                build/<target>/ for each target`;

/** Builds an entry as the flags say, and prints what was built. */
export async function runBuild(entry: string, { target, ...flags }: BuildFlags): Promise<void> {
  const { buildProvider } = await import("../tools/packaging/build/build-provider.js");
  const { files } = await buildProvider({ ...flags, entry, targets: target ?? [], progress: printProgress });
  for (const file of files) printProgress(`Built ${file}`);
}

/** Gives a command the options of `tfsmith build`. */
export function addBuildOptions(command: Command, runtime?: Runtime): Command {
  return command
    .requiredOption("--out <dir>", "the folder to write to; its other files are left alone")
    .addOption(targetOption("build self-contained executables for these"))
    .addOption(runtimeOption(runtime))
    .addOption(snapshotOption())
    .addOption(aotOption());
}

/** Adds `tfsmith build`. */
export function registerBuild(program: Command): void {
  addBuildOptions(program.command("build"))
    .summary("build a provider, as a script or self-contained")
    .description("Build a provider into a folder that a dev_overrides entry can point at.")
    .addArgument(entryArgument())
    .addHelpText("after", MORE)
    .action((entry: string | undefined, flags: BuildFlags) => runBuild(entry ?? defaultEntry(), flags));
}
