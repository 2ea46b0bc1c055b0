import type { Command } from "commander";
import type { InstallFlags } from "../tools/script-functions/install.js";
import { ownModule } from "../tools/shared/own-package.js";
import { printProgress } from "../tools/shared/progress.js";
import { addBuildOptions, type BuildFlags, runBuild } from "./build.js";
import { runtimeOption, snapshotOption, targetOption } from "./shared-options.js";

async function install(flags: InstallFlags): Promise<void> {
  const { installFunctions, REQUIREMENT } = await import("../tools/script-functions/install.js");
  await installFunctions(flags, printProgress);
  printProgress("Add this to each module that calls its functions, and run init:\n");
  process.stdout.write(REQUIREMENT);
}

/** Adds `tfsmith functions`. */
export function registerFunctions(program: Command): void {
  const functions = program
    .command("functions")
    .summary("build or install the provider for *.tf.ts files")
    .description("The provider ts serves the functions that *.tf.ts files beside a configuration export.");
  functions
    .command("install")
    .description("Build terraform-provider-ts, self-contained, into a folder in which init finds it.")
    .option("--mirror <dir>", "the folder of providers to install into (default: the user's, which both CLIs search)")
    .addOption(targetOption("install for these, and not for this machine"))
    .addOption(runtimeOption("bun"))
    .addOption(snapshotOption())
    .option("--alpine", "add a glibc to Linux targets, so that they also run on Alpine")
    .option("--force", "replace an installed copy of this version, whose checksum lock files may hold")
    .action(install);
  addBuildOptions(functions.command("build"), "node")
    .description("Build terraform-provider-ts into a folder that a dev_overrides entry can point at.")
    .action((flags: BuildFlags) => runBuild(ownModule("scripts/main"), flags));
}
