import { stat } from "node:fs/promises";
import { CommandError } from "../shared/command-error.js";
import { decodeText, readBytes } from "../shared/read-text.js";
import { writeWhole } from "../shared/write-whole.js";

async function isReplaceable(path: string): Promise<boolean> {
  // If the path cannot be looked at, the write says why.
  const stats = await stat(path).catch(() => undefined);
  if (!stats) return true;
  if (!stats.isFile()) return false;
  // Not parsed, so that a schema with a merge conflict in it can be saved afresh.
  const text = decodeText(await readBytes(path), false).trim();
  return text === "" || (text.startsWith("{") && /"tfsmithSchema"\s*:/.test(text));
}

/** Saves a schema's text. The only file that it replaces is an earlier schema, or an empty one. */
export async function writeSchema(path: string, text: string): Promise<void> {
  if (!(await isReplaceable(path)))
    throw new CommandError(
      `${path} exists, and is not a file from tfsmith schema. Choose another --out, or delete it.`,
    );
  await writeWhole(path, text);
}
