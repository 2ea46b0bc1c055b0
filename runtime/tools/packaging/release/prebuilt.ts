import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { CommandError } from "../../shared/command-error.js";
import { builtFor } from "../executable/identify.js";
import { executableName, type Target } from "../executable/targets.js";

/** Checks that `folder` has a build for each target, and returns the function that reads one. */
export function prebuilt(
  folder: string,
  name: string,
  targets: readonly Target[],
): (target: Target) => Promise<Buffer> {
  const pathOf = (target: Target): string =>
    join(folder, target.name, executableName(`terraform-provider-${name}`, target));
  const advice = (target: Target): string => `tfsmith build --target ${target.name} --out ${join(folder, target.name)}`;
  const missing = targets.filter((target) => !existsSync(pathOf(target)));
  if (missing[0]) {
    throw new CommandError(
      `There is no ${missing.map(pathOf).join(", and no ")}. Leave targets out with --target, or build each, as in: ${advice(missing[0])}`,
    );
  }
  return async (target) => {
    const file = await readFile(pathOf(target));
    if (builtFor(file)?.target === target.name) return file;
    throw new CommandError(
      `${pathOf(target)} is not a self-contained build for ${target.name}. Make it with: ${advice(target)}`,
    );
  };
}
