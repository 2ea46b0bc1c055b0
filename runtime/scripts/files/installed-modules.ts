import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { ScriptError } from "../script-error.js";
import { moduleCalls } from "./configuration.js";
import { ModuleFolder } from "./module-folder.js";

/** The modules that `init` has installed, and that are still in use. */
export interface InstalledModules {
  /** The root module, then those that it calls, at any depth. */
  readonly called: readonly ModuleFolder[];
  /** Those that only the `run` blocks of tests name, and what they call. */
  readonly forTests: readonly ModuleFolder[];
}

interface Entry {
  readonly Key: string;
  readonly Source: string;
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

const parentKey = (key: string): string => key.split(".").slice(0, -1).join(".");

/** The modules of a configuration. The CLIs never take one off their list, so the `module` blocks decide. */
export function installedModules(root: string, dataFolder: string, rootPackage?: string): InstalledModules {
  const listed = readManifest(resolve(root, dataFolder, "modules/modules.json"));
  const entries = listed.filter(({ Dir }) => existsSync(resolve(root, Dir)));
  const byKey = new Map(entries.map((entry) => [entry.Key, entry]));

  /** A module with a local source lies in its caller's package. */
  const packageOf = ({ Key, Source }: Entry): string | undefined => {
    if (!/^\.\.?([/\\]|$)/.test(Source)) return [resolve(root, dataFolder, "modules", Key)].find(existsSync);
    const parent = byKey.get(parentKey(Key));
    return parent ? packageOf(parent) : rootPackage;
  };
  const folders = new Map([[resolve(root), new ModuleFolder(root, ".", rootPackage)]]);
  const folderOf = (entry: Entry): ModuleFolder => {
    const path = resolve(root, entry.Dir);
    if (!folders.has(path)) folders.set(path, new ModuleFolder(path, entry.Dir, packageOf(entry)));
    return folders.get(path) as ModuleFolder;
  };
  const calledBy = (key: string, dir: string): Entry[] => {
    const children = entries.filter(({ Key }) => parentKey(Key) === key);
    const labels = children.length > 0 ? moduleCalls(resolve(root, dir)) : new Set();
    return children.filter(({ Key }) => labels.has(Key.split(".").at(-1))).flatMap(withCalled);
  };
  const withCalled = (entry: Entry): Entry[] => [entry, ...calledBy(entry.Key, entry.Dir)];

  const called = new Set([folders.get(resolve(root)) as ModuleFolder, ...calledBy("", ".").map(folderOf)]);
  // The key of a test's module is "test", the path of its file, and the name of its `run` block.
  const tested = entries.filter(({ Key }) => /^test\..+\./.test(Key) && !byKey.has(parentKey(Key)));
  const forTests = new Set(tested.flatMap(withCalled).map(folderOf));
  return { called: [...called], forTests: [...forTests].filter((folder) => !called.has(folder)) };
}
