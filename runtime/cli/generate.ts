import { type Command, Option } from "commander";
import type { GenerateOptions } from "../tools/openapi/generate.js";

const MORE = `
Run it again after the description or corrections.ts has changed.

Example:
  tfsmith generate openapi.yaml --name acme --out src`;

/** The flag without which no `$ref` leads out of the description's folder. */
export const allowRefsOption = (): Option =>
  new Option("--allow-refs", "follow each $ref to a URL, or to a file outside the description's folder");

async function generate(description: string, options: GenerateOptions): Promise<void> {
  const { providerName } = await import("../tools/new-project/create-project.js");
  const { prepareGeneration } = await import("../tools/openapi/generate.js");
  const write = await prepareGeneration(description, { ...options, name: providerName(options.name) });
  process.stdout.write(await write());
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
    .addHelpText("after", MORE)
    .action(generate);
}
