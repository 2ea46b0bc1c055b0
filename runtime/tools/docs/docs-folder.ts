import { existsSync, statSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { decodeText, readBytes } from "../shared/read-text.js";
import { writeWhole } from "../shared/write-whole.js";
import { entriesIn } from "./examples.js";
import { FOLDERS, isGenerated } from "./pages.js";

/** How a page on disk stood to the generated one. */
export interface PageStatus {
  readonly path: string;
  readonly status: "current" | "stale" | "missing" | "left over" | "hand-written";
}

// A hand-written page may be in any encoding. Only the mark matters.
const readPage = async (path: string): Promise<string> => decodeText(await readBytes(path), false);

async function leftOvers(out: string, pages: ReadonlyMap<string, string>): Promise<string[]> {
  const paths: string[] = [];
  for (const folder of FOLDERS) {
    for (const name of await entriesIn(join(out, folder))) {
      const path = join(out, folder, name);
      if (!name.endsWith(".md") || pages.has(`${folder}/${name}`)) continue;
      if (statSync(path, { throwIfNoEntry: false })?.isFile() && isGenerated(await readPage(path))) paths.push(path);
    }
  }
  return paths;
}

async function statusOf(path: string, text: string): Promise<PageStatus["status"]> {
  if (!existsSync(path)) return "missing";
  const found = await readPage(path);
  if (found === text) return "current";
  return isGenerated(found) ? "stale" : "hand-written";
}

/** Compares the folder with the pages and, with `mend`, brings it up to date. It only changes generated pages. */
export async function syncPages(out: string, pages: ReadonlyMap<string, string>, mend: boolean): Promise<PageStatus[]> {
  const statuses: PageStatus[] = [];
  // These go first: where letter case is ignored, one may be the very file that a renamed page needs.
  for (const path of await leftOvers(out, pages)) {
    if (mend) await rm(path);
    statuses.push({ path, status: "left over" });
  }
  for (const [name, text] of pages) {
    const path = join(out, name);
    const status = await statusOf(path, text);
    if (mend && (status === "missing" || status === "stale")) await writeWhole(path, text);
    statuses.push({ path, status });
  }
  return statuses;
}
