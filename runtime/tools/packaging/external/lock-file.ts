import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { readManifest } from "../../shared/manifest.js";
import { readText } from "../../shared/read-text.js";

/** Which machines a package is for, as its manifest and lock files say it. */
export interface Platforms {
  readonly os?: readonly string[] | string | undefined;
  readonly cpu?: readonly string[] | string | undefined;
  readonly libc?: readonly string[] | string | undefined;
}

/** One version of a package in a lock file. */
export interface Locked extends Platforms {
  readonly name: string;
  readonly version: string;
  readonly integrity?: string | undefined;
}

function fromNpm(path: string): Locked[] {
  return Object.entries(readManifest(path).packages ?? {}).flatMap(([place, entry]) => {
    const name = entry.name ?? place.replace(/^.*node_modules\//, "");
    return entry.version === undefined ? [] : { ...entry, name, version: entry.version };
  });
}

async function fromPnpm(path: string): Promise<Locked[]> {
  const { parseAllDocuments } = await import("yaml");
  type Entry = Platforms & { readonly resolution?: { readonly integrity?: string } };
  const documents = parseAllDocuments(await readText(path));
  const entries = documents.flatMap((document) => Object.entries<Entry>(document.toJS()?.packages ?? {}));
  return entries.flatMap(([key, entry]) => {
    const [, name, version] = /^\/?(.+?)@(\d[^(]*)/.exec(key) ?? [];
    return name && version ? { ...entry, name, version, integrity: entry.resolution?.integrity } : [];
  });
}

/** The packages in the nearest lock file of npm or pnpm. The others do not say for which machines each is. */
export async function lockedPackages(folder: string): Promise<Locked[]> {
  const npm = ["npm-shrinkwrap.json", "package-lock.json"].map((name) => join(folder, name)).find(existsSync);
  if (npm) return fromNpm(npm);
  if (existsSync(join(folder, "pnpm-lock.yaml"))) return fromPnpm(join(folder, "pnpm-lock.yaml"));
  return dirname(folder) === folder ? [] : lockedPackages(dirname(folder));
}
