import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import type { Command } from "commander";
import { currentRoot, defaultEntry } from "../tools/packaging/bundle/project.js";
import { printProgress } from "../tools/shared/progress.js";
import { entryArgument } from "./shared-options.js";

interface Flags {
  readonly out?: string;
  readonly examples?: string;
  readonly check?: boolean;
}

const MORE = `
Examples:
  tfsmith docs                                      docs/ from src/main.ts and examples/
  tfsmith docs main.ts --out site --examples hcl    other folders
  tfsmith docs --check                              in CI: fails if docs/ is out of date`;

async function docs(entry: string | undefined, flags: Flags): Promise<void> {
  const { loadProvider } = await import("../tools/shared/load-provider.js");
  const { generateDocs } = await import("../tools/docs/generate-docs.js");
  // The default entry is found from any folder of its project, so its pages and examples must be too.
  const home = entry === undefined ? relative(".", currentRoot()) : ".";
  const examples = join(home, "examples");
  await generateDocs(await loadProvider(entry ?? defaultEntry()), {
    ...flags,
    out: flags.out ?? join(home, "docs"),
    examples: flags.examples ?? (existsSync(examples) ? examples : undefined),
    progress: printProgress,
  });
}

/** Adds `tfsmith docs`. */
export function registerDocs(program: Command): void {
  program
    .command("docs")
    .summary("write the provider's pages for the registry")
    .description("Write Markdown pages in the registry's layout, from the provider's definitions and examples.")
    .addArgument(entryArgument())
    .option("--out <dir>", "the folder to write to; hand-written pages in it are left alone (default: docs)")
    .option("--examples <dir>", "the folder of example HCL (default: examples, if there is one)")
    .option("--check", "write nothing; list stale, missing and left-over pages, and fail if there are any")
    .addHelpText("after", MORE)
    .action(docs);
}
