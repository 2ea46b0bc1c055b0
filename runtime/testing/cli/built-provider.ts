import { copyFileSync, mkdirSync, statSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import type { CliResult } from "./cli-process.js";

/** The absolute path of a built provider. Throws if it is not a file. */
export function checkedExecutable(executable: string): string {
  if (statSync(executable, { throwIfNoEntry: false })?.isFile()) return resolve(executable);
  throw new TypeError(
    `The executable ${JSON.stringify(executable)} is not a file. Name the one that tfsmith build wrote.`,
  );
}

/** Puts a built provider into a new `folder`, alone and under the name that the CLI looks for. */
export function offerExecutable(executable: string, name: string, folder: string): void {
  mkdirSync(folder);
  const path = join(folder, `terraform-provider-${name}`);
  // On Windows a link needs a privilege.
  if (process.platform === "win32") copyFileSync(executable, `${path}.exe`);
  else symlinkSync(executable, path);
}

/** A CLI configuration that finds the provider in a folder. `others` is the block by which it installs the rest. */
export const overridingConfig = (source: string, folder: string, others = ""): string =>
  // It is HCL 1, whose strings are read as Go's, and so as JSON's.
  `provider_installation {\n  dev_overrides {\n    ${JSON.stringify(source)} = ${JSON.stringify(folder)}\n  }\n${others}\n}\n`;

/** Whether the command is `init`, which would look for an overridden provider in a registry, but not for an attached one. */
export const isInit = (args: readonly string[]): boolean => args.find((arg) => !arg.startsWith("-")) === "init";

const isOverrideWarning = (diagnostic: unknown): boolean =>
  Object(diagnostic).summary === "Provider development overrides are in effect";

/** The result without the CLI's warning about how it found the provider, which the same test would not get in process. */
export function withoutOverrideWarning(result: CliResult): CliResult {
  return {
    ...result,
    messages: result.messages.filter((message) => !isOverrideWarning(message["diagnostic"])),
    diagnostics: result.diagnostics.filter((diagnostic) => !isOverrideWarning(diagnostic)),
  };
}
