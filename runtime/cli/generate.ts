import { type Command, Option } from "commander";
import type { GenerateOptions } from "../tools/openapi/generate.js";
import { printProgress } from "../tools/shared/progress.js";

const MORE = `
Run it again after the description or corrections.ts has changed.

Examples:
  tfsmith generate openapi.yaml --name acme --out src
  ACME_TEST_ENDPOINT=http://127.0.0.1:8000 tfsmith generate openapi.yaml --name acme --out src --learn`;

/** The flag without which no `$ref` leads out of the description's folder. */
export const allowRefsOption = (): Option =>
  new Option("--allow-refs", "follow each $ref to a URL, or to a file outside the description's folder");

async function generate(description: string, options: GenerateOptions): Promise<void> {
  const { providerName } = await import("../tools/new-project/create-project.js");
  const { prepareGeneration, StillFailing } = await import("../tools/openapi/generate.js");
  const write = await prepareGeneration(description, {
    ...options,
    name: providerName(options.name),
    progress: printProgress,
  });
  try {
    process.stdout.write(await write());
  } catch (error) {
    if (error instanceof StillFailing) process.stdout.write(error.report);
    throw error;
  }
}

/** Adds `tfsmith generate`. */
export function registerGenerate(program: Command): void {
  program
    .command("generate")
    .summary("write a provider from an OpenAPI description")
    .description("Write a provider's resources, data sources and tests from a Swagger 2 or OpenAPI 3 description.")
    .argument("<description>", "its file or URL, in JSON or YAML")
    .requiredOption("--name <name>", "the provider's name, such as acme")
    .requiredOption("--out <folder>", "where to write; main.ts in it is the entry")
    .addOption(allowRefsOption())
    .option("--force", "overwrite files that were edited; corrections.ts is always kept")
    .option("--learn", "run the tests on the server in NAME_TEST_ENDPOINT, and write what they find to learnt.json")
    .addHelpText("after", MORE)
    .action(generate);
}
