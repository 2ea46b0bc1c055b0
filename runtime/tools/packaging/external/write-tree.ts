import { rm } from "node:fs/promises";
import { join } from "node:path";
import { writeWhole } from "../../shared/write-whole.js";
import type { PackageTree } from "./package-tree.js";

/** Writes external packages beside a built provider. A file of an earlier version of one must not stay among them. */
export async function writeTree({ folders, members }: PackageTree, folder: string): Promise<void> {
  for (const place of folders.keys()) await rm(join(folder, place), { recursive: true, force: true });
  for (const { name, data, mode } of members) await writeWhole(join(folder, name), data, mode);
}
