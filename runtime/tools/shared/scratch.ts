import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { clearingUp } from "./clearing-up.js";

/** Gives `work` a private, empty folder, which is removed when the work or the process ends. */
export async function inScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "tfsmith-")));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  return clearingUp(remove, () => work(folder));
}
