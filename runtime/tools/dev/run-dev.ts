import { writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { isInit, overridingConfig } from "../../testing/cli/built-provider.js";
import { findCli } from "../../testing/cli/find-cli.js";
import { buildProvider } from "../packaging/build/build-provider.js";
import { buildScript } from "../packaging/build/script.js";
import { findProject } from "../packaging/bundle/project.js";
import type { Runtime } from "../packaging/executable/runtimes.js";
import { CommandError } from "../shared/command-error.js";
import type { Progress } from "../shared/progress.js";
import { inScratch } from "../shared/scratch.js";
import { handlingSignals } from "../shared/signals.js";
import { sourceAddressOf } from "../shared/source-address.js";
import { runAcceptanceTests } from "./acceptance-tests.js";
import { type AttachedProvider, startAttached } from "./attached-provider.js";
import { findSource } from "./find-source.js";
import { runCli } from "./run-cli.js";

/** What `tfsmith dev` was asked for. */
export interface DevOptions {
  readonly entry: string;
  /** The CLI's arguments. Without any, the provider runs until it is interrupted. */
  readonly args: readonly string[];
  readonly cli: string | undefined;
  readonly source: string | undefined;
  readonly runtime: Runtime | undefined;
  readonly aot: boolean | undefined;
  /** The port at which to wait for a debugger, if at all. */
  readonly debugPort: number | undefined;
  /** `args` are a command that runs a Go provider's acceptance tests. */
  readonly acceptance: boolean;
  readonly progress: Progress;
}

function withOthersAttached({ reattach }: AttachedProvider): string {
  try {
    return JSON.stringify({ ...JSON.parse(process.env["TF_REATTACH_PROVIDERS"] || "{}"), ...JSON.parse(reattach) });
  } catch {
    throw new CommandError("TF_REATTACH_PROVIDERS is set, but not to JSON. Unset it.");
  }
}

/** The command that runs the provider with its sources in view, once a debugger has come to the port. */
async function underInspector(entry: string, folder: string, port: number): Promise<string[]> {
  const script = join(folder, "debug.cjs");
  await writeFile(script, (await buildScript(findProject(entry), true)).code);
  return [process.execPath, `--inspect-wait=127.0.0.1:${port}`, script];
}

/** Builds the provider in a temporary folder and runs the CLI with it. Returns the CLI's exit code. */
export async function runDev(options: DevOptions): Promise<number> {
  const { entry, args, runtime, aot, debugPort, progress } = options;
  const cli = args.length > 0 ? findCli(options.cli) : undefined;
  return inScratch(async (scratch) => {
    const out = join(scratch, "provider");
    const { name, files } = await buildProvider({ entry, out, runtime, aot, progress });
    if (cli && options.acceptance) {
      progress(`Built ${name}, which stands in for the Go provider`);
      return runAcceptanceTests({ name, port: files, cli, command: args, scratch });
    }
    const folder = resolve(args.find((arg) => arg.startsWith("-chdir="))?.slice("-chdir=".length) ?? ".");
    const source = options.source === undefined ? findSource(name, folder) : sourceAddressOf(name, options.source).text;
    progress(`Built ${name}, which stands in for ${source}`);

    // Terraform expands variables in an override's path, and has no escape for them.
    if (cli && debugPort === undefined && !isInit(args) && !out.includes("$")) {
      const config = join(scratch, "cli.tfrc");
      await writeFile(config, overridingConfig(source, out, "direct {}"));
      return runCli(cli, args, { TF_CLI_CONFIG_FILE: config });
    }

    const command = debugPort === undefined ? files : await underInspector(entry, out, debugPort);
    if (debugPort !== undefined)
      progress("Waiting for a debugger. Set your breakpoints, then attach your editor to Node.");
    const provider = await startAttached(command, source);
    try {
      if (cli) return await runCli(cli, args, { TF_REATTACH_PROVIDERS: withOthersAttached(provider) });
      progress(
        `The provider runs until Ctrl-C. In the shell that runs Terraform or OpenTofu:\n\n  ${provider.assignment}\n`,
      );
      const wasInterrupted = await new Promise((resolve) => {
        void handlingSignals(
          () => resolve(true),
          () => provider.ended,
        ).then(() => resolve(false));
      });
      if (wasInterrupted) return 0;
      throw new CommandError("The provider ended. See its output above.");
    } finally {
      await provider.stop();
    }
  });
}
