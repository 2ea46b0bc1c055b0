import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { errorText } from "../../diagnostics/error-text.js";
import { clearingUp } from "./clearing-up.js";
import { CommandError } from "./command-error.js";

function cannotWrite(path: string, cause: unknown): never {
  throw new CommandError(`Cannot write ${path}. Is something in the way, or read-only? ${errorText(cause)}`, { cause });
}

/** Makes a folder and its parents, unless it exists. */
export async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((cause) => cannotWrite(path, cause));
}

/** Writes a file, and its folders, so that it is never seen half-written. It can replace a running program. */
export async function writeWhole(path: string, data: string | Uint8Array, mode = 0o644): Promise<void> {
  await makeFolder(dirname(path));
  const draft = join(dirname(path), `.tfsmith-${randomUUID()}`);
  const discard = (): void => rmSync(draft, { force: true });
  await clearingUp(discard, async () => {
    await writeFile(draft, data, { mode });
    await rename(draft, path);
  }).catch((cause) => cannotWrite(path, cause));
}
