import { existsSync } from "node:fs";
import { join } from "node:path";
import { writeWhole } from "../shared/write-whole.js";
import { FIRST_CORRECTIONS } from "./code/provider-files.js";
import { CORRECTIONS_FILE, loadCorrections } from "./corrections/load-corrections.js";
import { loadDocument } from "./description/document.js";
import { report } from "./output/report.js";
import { earlierSchema, schemaIn, verdict } from "./output/verdict.js";
import { applyChanges, planChanges } from "./output/write-files.js";
import { providerSource } from "./provider-source.js";

/** What `tfsmith generate` is asked to do. */
export interface GenerateOptions {
  readonly name: string;
  readonly out: string;
  readonly allowRefs?: boolean | undefined;
  readonly force?: boolean | undefined;
}

/** Works out all that is to be written, and throws if it cannot be. The function that it gives writes, and gives the report. */
export async function prepareGeneration(
  description: string,
  { name, out, allowRefs = false, force = false }: GenerateOptions,
): Promise<() => Promise<string>> {
  const document = await loadDocument(description, allowRefs);
  const { files, inferred } = providerSource(name, document, await loadCorrections(out));
  const changes = await planChanges(out, files, force);
  return async () => {
    const count = changes.written.size + changes.removed.length;
    const before = count > 0 ? await earlierSchema(out) : undefined;
    await applyChanges(out, changes);
    if (!existsSync(join(out, CORRECTIONS_FILE))) await writeWhole(join(out, CORRECTIONS_FILE), FIRST_CORRECTIONS);
    const outcome = count === 0 ? `${out} is up to date.\n` : `Wrote the provider to ${out}.\n`;
    return [report(name, inferred), outcome, ...(before ? [await verdict(before, await schemaIn(out))] : [])].join(
      "\n",
    );
  };
}
