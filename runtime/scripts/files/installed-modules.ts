import { existsSync, readFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import { ScriptError } from "../script-error.js";
import { ModuleFolder } from "./module-folder.js";

/** A module of the configuration. */
export interface InstalledModule {
  readonly folder: ModuleFolder;
  /** The same for all copies of one version of a module. */
  readonly origin: string;
}

interface Entry {
  readonly Key: string;
  readonly Source: string;
  readonly Version?: string;
  readonly Dir: string;
}

function readManifest(path: string): Entry[] {
  if (!existsSync(path)) return [];
  try {
    const entries: Entry[] = JSON.parse(readFileSync(path, "utf8")).Modules ?? [];
    if (entries.every(({ Key, Source, Dir }) => [Key, Source, Dir].every((part) => typeof part === "string")))
      return entries.filter(({ Key }) => Key !== "");
  } catch {
    // The cause would not change the advice.
  }
  throw new ScriptError(path, "the list of installed modules cannot be read. Remove it, and run init again");
}

/** The root module, then those that `init` has installed for it. */
export function installedModules(root: string, dataFolder: string): InstalledModule[] {
  const entries = readManifest(resolve(root, dataFolder, "modules/modules.json"));
  const byKey = new Map(entries.map((entry) => [entry.Key, entry]));
  const originOf = ({ Key, Source, Version = "", Dir }: Entry): string => {
    if (!/^\.\.?([/\\]|$)/.test(Source)) return posix.join(`${Version}@${Source}`, ".");
    const parent = byKey.get(Key.split(".").slice(0, -1).join("."));
    return parent ? posix.join(originOf(parent), Source) : posix.join(Dir, ".");
  };
  return [{ Dir: ".", origin: "." }, ...entries.map((entry) => ({ ...entry, origin: originOf(entry) }))]
    .filter(({ Dir }) => existsSync(resolve(root, Dir)))
    .map(({ Dir, origin }) => ({ folder: new ModuleFolder(resolve(root, Dir), Dir), origin }));
}
