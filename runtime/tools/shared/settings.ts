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
  /** On Bun, whether the machine that builds gets machine code. */
  readonly aot?: boolean;
  /** Packages that ship as files beside the executable, and are not bundled. */
  readonly external?: readonly string[];
}

/** What a setting must be, in words and as a test. */
type Demand = readonly [words: string, test: (value: unknown) => boolean];

const oneOf = (choices: readonly unknown[]): Demand => [
  choices.map((choice) => JSON.stringify(choice)).join(" or "),
  (value) => choices.includes(value),
];

const isPackageName = (name: unknown): boolean =>
  typeof name === "string" && /^(@\w[\w.-]*\/)?\w[\w.-]*$/.test(name) && name !== "tfsmith";

const DEMANDS: Readonly<Record<keyof Settings, Demand>> = {
  runtime: oneOf(RUNTIMES),
  alpine: oneOf([true, false]),
  aot: oneOf([true, false]),
  external: [
    'a list of other packages\' names, such as ["libpg-query"]',
    (value) => Array.isArray(value) && value.every(isPackageName),
  ],
};

/** The settings of the project in `root`. Throws if one is unknown or has a wrong value. */
export function readSettings(root: string): Settings {
  const path = join(root, "package.json");
  const { tfsmith: settings = {} } = existsSync(path) ? readManifest(path) : {};
  if (typeof settings !== "object" || settings === null || Array.isArray(settings))
    throw new CommandError(`"tfsmith" in ${path} must be an object, such as { "runtime": "bun" }.`);
  const names = Object.keys(DEMANDS);
  for (const [name, value] of Object.entries(settings)) {
    const place = `"tfsmith" in ${path}`;
    if (!names.includes(name))
      throw new CommandError(`${place} has no setting ${JSON.stringify(name)}.${didYouMean(name, names)}`);
    const [words, test] = DEMANDS[name as keyof Settings];
    if (!test(value)) throw new CommandError(`"${name}" under ${place} must be ${words}.`);
  }
  return settings;
}
