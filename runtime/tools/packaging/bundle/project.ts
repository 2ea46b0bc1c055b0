import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { CommandError } from "../../shared/command-error.js";
import { readManifest } from "../../shared/manifest.js";
import { ownVersion } from "../../shared/own-package.js";

/** A provider's source. */
export interface Project {
  /** The real path of the file that calls `serve`. */
  readonly entry: string;
  /** The folder of the nearest package.json, or else the entry's. Paths in a build are relative to it. */
  readonly root: string;
}

/** The nearest folder, from `start` upwards, that holds `path`. */
function folderHolding(path: string, start: string): string | undefined {
  if (existsSync(join(start, path))) return start;
  return dirname(start) === start ? undefined : folderHolding(path, dirname(start));
}

// A provider is built with the tfsmith that builds it, which must not differ from the one that it was tested with.
function checkVersion(start: string): void {
  const manifest = "node_modules/tfsmith/package.json";
  const folder = folderHolding(manifest, start);
  if (!folder) return;
  const installed = readManifest(join(folder, manifest)).version;
  const version = ownVersion();
  if (installed === version) return;
  throw new CommandError(
    `This command is tfsmith ${version}, but the project has ${installed}. Run the project's own: npx tfsmith, in ${folder}.`,
  );
}

/** The project of an entry file. Throws if there is no such file. */
export function findProject(entry: string): Project {
  const stats = existsSync(entry) ? statSync(entry) : undefined;
  if (!stats?.isFile()) {
    throw new CommandError(
      `The entry ${entry} ${stats ? "is not a file" : "does not exist"}. Name the file that calls serve(), such as src/main.ts.`,
    );
  }
  const real = realpathSync(entry);
  checkVersion(dirname(real));
  return { entry: real, root: folderHolding("package.json", dirname(real)) ?? dirname(real) };
}

/** The folder of the project that the working directory is in. */
export function currentRoot(): string {
  return folderHolding("package.json", process.cwd()) ?? process.cwd();
}

/** The entry of the project that the working directory is in. */
export function defaultEntry(): string {
  const root = currentRoot();
  const entry = ["src/main.ts", "main.ts"].map((path) => join(root, path)).find(existsSync);
  if (entry) return entry;
  throw new CommandError(
    `There is no src/main.ts or main.ts in ${root}. Name the file that calls serve(), or start a project with tfsmith new.`,
  );
}
