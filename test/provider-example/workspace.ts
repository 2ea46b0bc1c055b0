import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cleanEnvironment } from "../../runtime/testing/cli/cli-info.js";
import { type CliResult, startProcess } from "../../runtime/testing/cli/cli-process.js";
import { ensureCli } from "../setup/ensure-cli.js";
import { NODE } from "../setup/runtime.js";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** The block that names the provider, for a configuration that has none of its own. */
export const REQUIRE_NETKIT = `terraform {
  required_providers {
    netkit = { source = "example.com/tfsmith/netkit" }
  }
}
`;

/** Builds netkit with `tfsmith build` into the directory, and returns the path of a CLI configuration that uses it. */
export function buildNetkit(directory: string, ...options: string[]): string {
  const out = join(directory, "provider");
  const build = ["--import", "tsx", "runtime/cli/main.ts", "build", "provider-example/main.ts", "--out", out];
  execFileSync(NODE, [...build, ...options], { cwd: root, stdio: "pipe" });
  const config = join(directory, "cli.tfrc");
  const path = JSON.stringify(out).replace(/([$%])\{/g, "$1$1{");
  writeFileSync(
    config,
    `provider_installation {\n  dev_overrides {\n    "example.com/tfsmith/netkit" = ${path}\n  }\n}\n`,
  );
  return config;
}

/** How a run of the CLI ended. `text` is both streams, with the CLI's line wrapping undone. */
export interface Run extends CliResult {
  readonly text: string;
}

/** A directory in which the real CLI runs the built provider, offline and without the user's settings. */
export class Workspace {
  readonly directory: string;
  readonly env: NodeJS.ProcessEnv;

  constructor(directory: string, cliConfig: string) {
    mkdirSync(directory, { recursive: true });
    this.directory = directory;
    this.env = { ...cleanEnvironment(), TF_CLI_CONFIG_FILE: cliConfig, TF_IN_AUTOMATION: "1", TF_INPUT: "0" };
    // Node would parse those certificates at each of the provider's many starts.
    delete this.env["NODE_EXTRA_CA_CERTS"];
  }

  /** Writes a file of the configuration. */
  write(text: string, name = "main.tf"): void {
    writeFileSync(join(this.directory, name), text);
  }

  /** Runs a command, whether it succeeds or not. */
  async attempt(command: string, ...args: string[]): Promise<Run> {
    const options = { cwd: this.directory, env: this.env, input: undefined };
    const result = await startProcess(ensureCli(), [command, "-no-color", ...args], options).result;
    return { ...result, text: (result.stdout + result.stderr).replace(/\s+/g, " ") };
  }

  /** Runs a command that must succeed. */
  async run(command: string, ...args: string[]): Promise<Run> {
    const run = await this.attempt(command, ...args);
    if (run.exitCode !== 0) throw new Error(`${command} ${args.join(" ")} exited with ${run.exitCode}: ${run.text}`);
    return run;
  }

  /** Applies, and fails unless the next plan is empty. */
  async apply(...args: string[]): Promise<Run> {
    const run = await this.run("apply", "-auto-approve", ...args);
    await this.run("plan", "-detailed-exitcode");
    return run;
  }
}
