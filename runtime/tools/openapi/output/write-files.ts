import { lstatSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { CommandError } from "../../shared/command-error.js";
import { decodeText, readBytes } from "../../shared/read-text.js";
import { writeWhole } from "../../shared/write-whole.js";
import { formatOf, stamped, standingOf } from "./stamp.js";

/** The folders that hold nothing but a file for each kind of object, so that a stamped file in them may be stale. */
const ROOMS = ["resources", "data-sources", "tests"];

/** The files that only some providers need. */
const SOMETIMES = ["equivalences.ts", "scoped-import.ts"];

/** What writing would do to a folder. */
export interface Changes {
  readonly written: ReadonlyMap<string, string>;
  readonly removed: readonly string[];
}

async function textAt(path: string): Promise<string | undefined> {
  const found = await Promise.resolve()
    .then(() => lstatSync(path, { throwIfNoEntry: false }))
    .catch(() => undefined);
  if (!found) return undefined;
  return found.isFile() ? decodeText(await readBytes(path), false) : "";
}

/** Compares the files with the folder's. Unless forced, it throws if that would lose what someone wrote. */
export async function planChanges(
  folder: string,
  files: ReadonlyMap<string, string>,
  force: boolean,
): Promise<Changes> {
  const listed = await Promise.all(
    ROOMS.map(async (room) => (await readdir(join(folder, room)).catch(() => [])).map((name) => `${room}/${name}`)),
  );
  const [written, removed, edited] = [new Map<string, string>(), [] as string[], [] as string[]];
  for (const path of new Set([
    ...files.keys(),
    ...SOMETIMES,
    ...listed
      .flat()
      .filter((name) => name.endsWith(".ts"))
      .sort(),
  ])) {
    const [before, after] = [await textAt(join(folder, path)), files.get(path)];
    const standing = before === undefined ? undefined : standingOf(before);
    if (after === undefined ? standing === "foreign" || standing === undefined : before === stamped(after)) continue;
    if (standing === "edited" || standing === "foreign")
      edited.push(`  ${path} ${standing === "edited" ? "was edited" : "was not generated"}`);
    if (after === undefined) removed.push(path);
    else written.set(path, stamped(after));
  }
  if (edited.length > 0 && !force)
    throw new CommandError(
      `Nothing was written, since changes in ${folder} would be lost:\n${edited.join("\n")}\nMove them to corrections.ts, then add --force.`,
    );
  return { written, removed };
}

export async function applyChanges(folder: string, { written, removed }: Changes): Promise<void> {
  // provider.ts tells the folder's format, and so comes last.
  const isLast = ([path]: [string, string]): number => Number(path === "provider.ts");
  for (const [path, text] of [...written].sort((a, b) => isLast(a) - isLast(b)))
    await writeWhole(join(folder, path), text);
  for (const path of removed) await rm(join(folder, path));
}

/** The format of the provider that was generated into the folder, if there is one. */
export const formatIn = async (folder: string): Promise<number | undefined> =>
  formatOf((await textAt(join(folder, "provider.ts"))) ?? "");
