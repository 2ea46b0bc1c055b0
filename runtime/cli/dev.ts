import { type Command, InvalidArgumentError, Option } from "commander";
import { defaultEntry } from "../tools/packaging/bundle/project.js";
import type { Runtime } from "../tools/packaging/executable/runtimes.js";
import { CommandError } from "../tools/shared/command-error.js";
import { printProgress } from "../tools/shared/progress.js";
import { aotOption, looksLikeEntry, runtimeOption } from "./shared-options.js";

interface Flags {
  readonly cli?: string;
  readonly source?: string;
  readonly runtime?: Runtime;
  readonly debug?: true;
  readonly aot?: true;
  readonly acceptance?: true;
  readonly debugPort: number;
}

const MORE = `
The entry is the file that calls serve(); by default the project's src/main.ts or main.ts.

Examples:
  tfsmith dev -- plan
  tfsmith dev src/main.ts -- -chdir=examples apply
  tfsmith dev --debug -- plan
  tfsmith dev --acceptance -- go -C ../old-provider test ./...`;

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a number up to 65535, or 0 for any that is free.");
}

async function dev(words: string[], { cli, source, runtime, debug, debugPort, acceptance, aot }: Flags): Promise<void> {
  // No command of the CLI looks like a file of code.
  const entry = looksLikeEntry(words[0] ?? "") ? words[0] : undefined;
  const args = words.slice(entry ? 1 : 0);
  if (args.length === 0 && acceptance)
    throw new CommandError("Say what runs the tests, as in: tfsmith dev --acceptance -- go test ./...");
  if (args.length === 0 && !debug) throw new CommandError("Say what the CLI is to do, as in: tfsmith dev -- plan");
  if (debug && runtime === "bun") throw new CommandError("--debug runs the provider on Node. Leave out --runtime bun.");
  const { runDev } = await import("../tools/dev/run-dev.js");
  process.exitCode = await runDev({
    entry: entry ?? defaultEntry(),
    args,
    cli,
    source,
    runtime: debug ? "node" : runtime,
    aot,
    debugPort: debug && debugPort,
    acceptance: acceptance === true,
    progress: printProgress,
  });
}

/** Adds `tfsmith dev`. */
export function registerDev(program: Command): void {
  program
    .command("dev")
    .summary("build the provider and run Terraform or OpenTofu with it")
    .description("Build the provider, then run Terraform or OpenTofu with it. Your CLI configuration is not changed.")
    .usage("[options] [entry] -- <arguments...>")
    .argument("[arguments...]", "what to pass to the CLI")
    .option("--cli <command>", "the CLI to run (default: TFSMITH_CLI, else terraform or tofu)")
    .option("--source <address>", "the source address to stand in for (default: the one in required_providers)")
    .addOption(runtimeOption())
    .addOption(aotOption().conflicts(["debug", "debugPort"]))
    .addOption(
      new Option("--acceptance", "the arguments are a command that runs a Go provider's acceptance tests").conflicts([
        "debug",
        "debugPort",
        "source",
      ]),
    )
    .option("--debug", "run the provider once, under Node's inspector, and wait for a debugger")
    .addOption(
      new Option("--debug-port <port>", "the inspector's port").argParser(port).default(9229).implies({ debug: true }),
    )
    .showHelpAfterError("Options for Terraform or OpenTofu go after --, as in: tfsmith dev -- apply -auto-approve")
    .addHelpText("after", MORE)
    .action(dev);
}
