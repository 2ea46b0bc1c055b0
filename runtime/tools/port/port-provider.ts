import { existsSync } from "node:fs";
import { join } from "node:path";
import { errorText } from "../../diagnostics/error-text.js";
import { compareSchemas } from "../schema-diff/compare-schemas.js";
import { listed } from "../schema-diff/diff-files.js";
import { saveSchema } from "../schema-diff/save-schema.js";
import { readSchemas, type SchemaInFile } from "../schema-diff/schema-file.js";
import { CommandError } from "../shared/command-error.js";
import { loadProvider } from "../shared/load-provider.js";
import { writeWhole } from "../shared/write-whole.js";
import { sourceFiles } from "./source-files.js";

const UNSEEN = `A schema does not show these, so take them from the Go source:
  defaults: an optional, computed attribute may be attr.optional with a default
  validators
  replacement: requiresReplace() and its relatives
  which computed values stay through an update: useState()
  which differences do not count: equivalent
  which numbers are whole, and which values and elements may be null: t.int64, t.nullable
  the default timeouts, which are all 20m here
  which resources have no update or no import, and which have moves
  which parameters take unknown values or infinity
  what to use in place of something deprecated, unless the CLI printed that
  the provider_meta block
`;

const SDK_UNSEEN = `  which blocks are computed, and which attributes have a default\n`;

function sdkNote(taken: readonly string[], all: number): string {
  if (taken.length === all)
    return all > 0 ? 'Every resource looks like one of SDKv2, and has portedFrom: "sdkv2".\n' : "";
  if (taken.length === 0)
    return 'No resource has the id that SDKv2 adds. If one is on SDKv2 all the same, give it portedFrom: "sdkv2".\n';
  const count = `${taken.length} of the ${all} resources ${taken.length === 1 ? "looks" : "look"} like SDKv2's`;
  return `${count}. One that declares its own id does not, so give that portedFrom: "sdkv2" yourself.\n`;
}

/**
 * Writes the definitions for a schema of Terraform's into a folder, and then compares what they give with that schema.
 * Gives what to tell the author, and whether the two agree.
 */
export async function portProvider(
  path: string,
  folder: string,
  provider?: string,
): Promise<{ report: string; agrees: boolean }> {
  const { saved, source } = (await readSchemas([path], provider))[0] as SchemaInFile;
  if (!source)
    throw new CommandError(
      `${path} is from \`tfsmith schema\`. Save the Go provider's with \`terraform providers schema -json\`.`,
    );
  const { files, sdkv2 } = sourceFiles(source, saved);
  const taken = [...files.keys()].filter((file) => existsSync(join(folder, file)));
  if (taken.length > 0) {
    const more = taken.length > 3 ? ` and ${taken.length - 3} more` : "";
    throw new CommandError(
      `Nothing was written, since ${folder} already has ${taken.slice(0, 3).join(", ")}${more}. Remove them, or name another folder with --out.`,
    );
  }
  for (const [file, text] of files) await writeWhole(join(folder, file), text);

  const problems = await loadProvider(join(folder, "main.ts")).then(
    (made) =>
      listed("These differ from the schema, as tfsmith cannot say them:", compareSchemas(saved, saveSchema(made))),
    (error) => [`The definitions do not load yet. ${errorText(error)}\n`],
  );
  const parts = [
    `Wrote ${files.size} files to ${folder}.\n${sdkNote(sdkv2, Object.keys(saved.resources).length)}`,
    UNSEEN + (sdkv2.length > 0 ? SDK_UNSEEN : ""),
    ...problems,
  ];
  return { report: parts.join("\n"), agrees: problems.length === 0 };
}
