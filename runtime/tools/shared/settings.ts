import { existsSync } from "node:fs";
import { join } from "node:path";
import { didYouMean } from "../../values/nearest-name.js";
import { RUNTIMES, type Runtime } from "../packaging/executable/runtimes.js";
import { CommandError } from "./command-error.js";
import { readManifest } from "./manifest.js";

/** What a project may say under "tfsmith" in its package.json. */
export interface Settings {
  readonly runtime?: Runtime;
  /** Whether Linux releases must run without the machine's glibc. Unset, they do if it can be fetched. */
  readonly alpine?: boolean;
}

const CHOICES: Readonly<Record<keyof Settings, readonly unknown[]>> = { runtime: RUNTIMES, alpine: [true, false] };

/** The settings of the project in `root`. Throws if one is unknown or has a wrong value. */
export function readSettings(root: string): Settings {
  const path = join(root, "package.json");
  const { tfsmith: settings = {} } = existsSync(path) ? readManifest(path) : {};
  if (typeof settings !== "object" || settings === null || Array.isArray(settings))
    throw new CommandError(`"tfsmith" in ${path} must be an object, such as { "runtime": "bun" }.`);
  const names = Object.keys(CHOICES);
  for (const [name, value] of Object.entries(settings)) {
    const place = `"tfsmith" in ${path}`;
    if (!names.includes(name))
      throw new CommandError(`${place} has no setting ${JSON.stringify(name)}.${didYouMean(name, names)}`);
    const choices = CHOICES[name as keyof Settings];
    if (!choices.includes(value))
      throw new CommandError(`"${name}" under ${place} must be ${choices.map((c) => JSON.stringify(c)).join(" or ")}.`);
  }
  return settings;
}
