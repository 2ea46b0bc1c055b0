import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { diffFiles } from "../../schema-diff/diff-files.js";
import { saveSchema } from "../../schema-diff/save-schema.js";
import { schemaText } from "../../schema-diff/schema-file.js";
import { CommandError } from "../../shared/command-error.js";
import { loadProvider } from "../../shared/load-provider.js";
import { inScratch } from "../../shared/scratch.js";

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
