import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { targetsOf } from "../executable/machine-code.js";
import type { Member } from "../release/archive.js";
import type { Machine } from "./platform-packages.js";

// Nothing reads these when a provider runs.
const UNUSED = /\.(d\.[cm]?ts|map)$/;

/** The files of one package, for one machine. */
export interface PackageFiles {
  /** Named from the package's folder. */
  readonly members: readonly Member[];
  readonly addons: "none" | "fitting" | "for other machines";
}

function pathsIn(folder: string, below = ""): string[] {
  return readdirSync(join(folder, below))
    .sort()
    .flatMap((name) => {
      const path = below + name;
      const stats = statSync(join(folder, path), { throwIfNoEntry: false });
      if (stats?.isDirectory()) return path === "node_modules" || name === ".git" ? [] : pathsIn(folder, `${path}/`);
      return stats?.isFile() && !UNUSED.test(name) ? [path] : [];
    });
}

/** A package's files, without the addons that are for other machines. */
export function packageFiles(folder: string, machine: Machine): PackageFiles {
  const all = pathsIn(folder).map((name) => {
    const path = join(folder, name);
    return { name, data: readFileSync(path), mode: statSync(path).mode & 0o100 ? 0o755 : 0o644 };
  });
  const addons = all.filter(({ name }) => name.endsWith(".node"));
  const foreign = addons.filter(
    ({ name, data }) => !targetsOf(data).includes(machine.name) || /musl|android/.test(name),
  );
  const members = all.filter((member) => !foreign.includes(member));
  if (addons.length === 0) return { members, addons: "none" };
  return { members, addons: foreign.length < addons.length ? "fitting" : "for other machines" };
}
