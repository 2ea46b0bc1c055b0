import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { CommandError } from "../../command-error.js";
import { diffFiles } from "../../diff/diff-files.js";
import { saveSchema } from "../../diff/save-schema.js";
import { schemaText } from "../../diff/schema-file.js";
import { loadProvider } from "../../load-provider.js";
import { inScratch } from "../../scratch.js";

/** The schema of the provider in the folder, as `tfsmith schema` saves it. Throws if the provider does not load. */
export const schemaIn = async (folder: string): Promise<string> =>
  schemaText(saveSchema(await loadProvider(join(folder, "main.ts"))));

/** The schema that is about to be replaced, or why it cannot be had; undefined if there is no provider yet. */
export async function earlierSchema(folder: string): Promise<string | CommandError | undefined> {
  if (!existsSync(join(folder, "main.ts"))) return undefined;
  return schemaIn(folder).catch((error) => (error instanceof CommandError ? error : Promise.reject(error)));
}

/** What `tfsmith diff` says of the change. */
export async function verdict(before: string | CommandError, after: string): Promise<string> {
  if (before instanceof CommandError)
    return "The provider that was there did not load, so the two were not compared.\n";
  return inScratch(async (folder) => {
    const paths = [join(folder, "old.json"), join(folder, "new.json")] as const;
    await Promise.all([writeFile(paths[0], before), writeFile(paths[1], after)]);
    return `Compared with the provider that was there:\n${(await diffFiles(paths)).report}`;
  });
}
