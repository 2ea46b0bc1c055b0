import type { Command } from "commander";
import type { InstallFlags } from "../tools/script-functions/install.js";
import { CommandError } from "../tools/shared/command-error.js";
import { ownModule } from "../tools/shared/own-package.js";
import { printProgress } from "../tools/shared/progress.js";
import { addBuildOptions, type BuildFlags, runBuild } from "./build.js";
import { aotOption, runtimeOption, snapshotOption, targetOption } from "./shared-options.js";

async function install(flags: InstallFlags): Promise<void> {
  const { installFunctions, REQUIREMENT } = await import("../tools/script-functions/install.js");
  await installFunctions(flags, printProgress);
  printProgress("Add this to each module that calls its functions, and run init:\n");
  process.stdout.write(REQUIREMENT);
}

async function vendor(): Promise<void> {
  const { vendorPackages } = await import("../tools/script-functions/vendor.js");
  await vendorPackages(process.cwd(), printProgress);
}

async function check(flags: { readonly package?: string }): Promise<void> {
  const { checkFunctions } = await import("../tools/script-functions/check.js");
  const { lines, problems } = await checkFunctions(process.cwd(), flags.package);
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
  if (problems.length > 0) throw new CommandError(problems.map((problem) => `${problem}.`).join("\n"));
}

async function types(): Promise<void> {
  const { writeEditorTypes } = await import("../tools/script-functions/editor-types.js");
  await writeEditorTypes(process.cwd(), printProgress);
}

/** Adds `tfsmith functions`. */
export function registerFunctions(program: Command): void {
  const functions = program
    .command("functions")
    .summary("install the provider for *.tf.ts files, or check them")
    .description("The provider ts serves the functions that *.tf.ts files beside a configuration export.");
  functions
    .command("install")
    .description("Build terraform-provider-ts, self-contained, into a folder in which init finds it.")
    .option("--mirror <dir>", "the folder of providers to install into (default: the user's, which both CLIs search)")
    .addOption(targetOption("install for these, and not for this machine"))
    .addOption(runtimeOption("bun"))
    .addOption(snapshotOption())
    .addOption(aotOption())
    .option("--alpine", "add a glibc to Linux targets, so that they also run on Alpine")
    .option("--force", "replace an installed copy of this version, whose checksum lock files may hold")
    .action(install);
  functions
    .command("vendor")
    .description(
      "Bundle the packages that this folder's *.tf.ts files import into tfsmith-vendor, with their licences.",
    )
    .action(vendor);
  functions
    .command("check")
    .description("List the functions of this folder and its installed modules, and fail if one is broken.")
    .option("--package <dir>", "the folder that init will fetch this module in, if it imports from elsewhere in that")
    .action(check);
  functions
    .command("types")
    .description("Write the types of the sandbox into this folder, for editors and tsc.")
    .action(types);
  addBuildOptions(functions.command("build"), "node")
    .description("Build terraform-provider-ts into a folder that a dev_overrides entry can point at.")
    .action((flags: BuildFlags) => runBuild(ownModule("scripts/main"), flags));
}
