import type { Command } from "commander";
import { stackText } from "../diagnostics/error-text.js";
import { defaultEntry } from "../tools/packaging/bundle/project.js";
import { writeSchema } from "../tools/schema-diff/write-schema.js";
import { CommandError } from "../tools/shared/command-error.js";
import { printProgress } from "../tools/shared/progress.js";
import { entryArgument } from "./shared-options.js";

const BREAKING = 1;
const NOT_COMPARED = 2;

const MORE = `
Each file comes from \`tfsmith schema\` or from \`terraform providers schema -json\`.
The exit code is 1 if something breaks, 2 if the files could not be compared, and otherwise 0.

Example:
  tfsmith schema --out next.json
  tfsmith diff released.json next.json`;

async function schema(entry: string | undefined, { out }: { readonly out?: string }): Promise<void> {
  const { loadProvider } = await import("../tools/shared/load-provider.js");
  const { saveSchema } = await import("../tools/schema-diff/save-schema.js");
  const { schemaText } = await import("../tools/schema-diff/schema-file.js");
  const text = schemaText(saveSchema(await loadProvider(entry ?? defaultEntry())));
  if (out === undefined) process.stdout.write(text);
  else {
    await writeSchema(out, text);
    printProgress(`Wrote ${out}`);
  }
}

async function diff(old: string, next: string, { provider }: { readonly provider?: string }): Promise<void> {
  try {
    const { diffFiles } = await import("../tools/schema-diff/diff-files.js");
    const { report, breaking } = await diffFiles([old, next], provider);
    process.stdout.write(report);
    if (breaking) process.exitCode = BREAKING;
  } catch (thrown) {
    // Other commands fail with 1, which here would pass for a verdict.
    printProgress(`error: ${thrown instanceof CommandError ? thrown.message : stackText(thrown)}`);
    process.exitCode = NOT_COMPARED;
  }
}

/** Adds `tfsmith schema`. */
export function registerSchema(program: Command): void {
  program
    .command("schema")
    .summary("save the provider's schema, for tfsmith diff")
    .description("Print all that the provider promises its users, as JSON for tfsmith diff.")
    .addArgument(entryArgument())
    .option("--out <file>", "write to this file instead of standard output; only an earlier schema is replaced")
    .action(schema);
}

/** Adds `tfsmith diff`. */
export function registerDiff(program: Command): void {
  program
    .command("diff")
    .summary("list what a release would break for its users")
    .description("Compare two saved schemas, and list the changes that would break configurations or state.")
    .argument("<old>", "the schema of the release that users have")
    .argument("<new>", "the schema of the next release")
    .option("--provider <name>", "the name or source address of the one to compare, if a file holds several")
    .addHelpText("after", MORE)
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : NOT_COMPARED))
    .action(diff);
}
