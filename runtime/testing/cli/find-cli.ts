import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The absolute path of a command that is given by its path or is on `PATH`, if there is one. */
export function findCommand(command: string): string | undefined {
  const directories = /[\\/]/.test(command) ? ["."] : (process.env["PATH"] ?? "").split(delimiter).filter(Boolean);
  const suffixes = process.platform === "win32" ? [".exe", ""] : [""];
  return directories
    .flatMap((directory) => suffixes.map((suffix) => resolve(directory, command + suffix)))
    .find(isExecutable);
}

/** The path of the CLI to run: `chosen`, else `TFSMITH_CLI`, else `terraform` or `tofu` on `PATH`. Throws if none is found. */
export function findCli(chosen: string | undefined = process.env["TFSMITH_CLI"]): string {
  const found = chosen ? findCommand(chosen) : (findCommand("terraform") ?? findCommand("tofu"));
  if (found) return found;
  throw new Error(
    chosen
      ? `The CLI ${JSON.stringify(chosen)} is not an executable file, nor a command on PATH. Check TFSMITH_CLI.`
      : "Neither terraform nor tofu is on PATH. Install one of them, or set TFSMITH_CLI to its path.",
  );
}
