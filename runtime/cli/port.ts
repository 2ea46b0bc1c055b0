import type { Command } from "commander";

const MORE = `
The exit code is 1 if the definitions differ from the schema; they are written all the same.

Example, in a configuration that uses the Go provider:
  terraform providers schema -json > go.json
  tfsmith port go.json --out src`;

async function port(schema: string, options: { readonly out: string; readonly provider?: string }): Promise<void> {
  const { portProvider } = await import("../tools/port/port-provider.js");
  const { report, agrees } = await portProvider(schema, options.out, options.provider);
  process.stdout.write(report);
  if (!agrees) process.exitCode = 1;
}

/** Adds `tfsmith port`. */
export function registerPort(program: Command): void {
  program
    .command("port")
    .summary("start the port of an existing provider from its schema")
    .description("Write a definition for each of a provider's types and functions, with handlers left to write.")
    .argument("<schema>", "the output of `terraform providers schema -json`")
    .option("--out <folder>", "where to write them; no file in it is replaced", "src")
    .option("--provider <name>", "the name or source address of the one to port, if the file holds several")
    .addHelpText("after", MORE)
    .action(port);
}
