import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { errorText } from "../../diagnostics/error-text.js";
import { cliInfo } from "../../testing/cli/cli-info.js";
import { CommandError } from "../shared/command-error.js";
import { type AttachedProvider, startAttached } from "./attached-provider.js";
import { runCli } from "./run-cli.js";

/** A built port, and the command that runs the Go provider's tests. */
export interface AcceptanceRun {
  readonly name: string;
  /** The command that starts the port. */
  readonly port: readonly string[];
  readonly cli: string;
  readonly command: readonly string[];
  /** A folder that only this user can enter. */
  readonly scratch: string;
}

// terraform-plugin-testing serves the Go provider in the test's process, and names it in TF_REATTACH_PROVIDERS for each
// command. This stands in for the CLI, and names the port there instead.
const wrapper = (name: string, cli: string, socket: string): string => `#!/usr/bin/env node
const [name, cli, socket] = ${JSON.stringify([name, cli, socket])};
const providers = JSON.parse(process.env.TF_REATTACH_PROVIDERS || "{}");
const ours = Object.keys(providers).filter((source) => source.split("/").pop() === name);
function run() {
  const child = require("node:child_process").spawn(cli, process.argv.slice(2), { stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (code) => process.exit(code ?? 1));
}
if (ours.length === 0) run();
else {
  const connection = require("node:net").connect(socket);
  connection.write(JSON.stringify(process.env) + "\\n");
  require("node:stream/consumers").json(connection).then(({ reattach, error }) => {
    if (error) throw new Error(error);
    for (const source of ours) providers[source] = reattach;
    process.env.TF_REATTACH_PROVIDERS = JSON.stringify(providers);
    run();
  });
}
`;

// The test library sets these anew for each command. They are meant for the CLI.
const CLI_VARIABLE =
  /^(TF_(REATTACH_PROVIDERS|APPEND_USER_AGENT|LOG|IN_AUTOMATION|WORKSPACE|DISABLE_PLUGIN_TLS|SKIP_PROVIDER_VERIFY|ACC_LOG|VAR_)|PLUGIN_|CHECKPOINT_)/;

/**
 * The port's processes: one for each environment that a test has. So the port sees what a test has set, runs in the
 * test's folder, and remembers from one command to the next, all as the Go provider does.
 */
class Ports {
  readonly started = new Map<string, Promise<AttachedProvider>>();
  private readonly run: AcceptanceRun;

  constructor(run: AcceptanceRun) {
    this.run = run;
  }

  /** The entry for `TF_REATTACH_PROVIDERS`. */
  async reattach(given: NodeJS.ProcessEnv): Promise<unknown> {
    const variables = Object.entries(given).filter(([name]) => !CLI_VARIABLE.test(name));
    const key = JSON.stringify(variables.sort());
    const env = Object.fromEntries(variables);
    const port = this.started.get(key) ?? startAttached(this.run.port, this.run.name, { env, cwd: env["PWD"] });
    this.started.set(key, port);
    return Object.values(JSON.parse((await port).reattach))[0];
  }

  async stop(): Promise<void> {
    await Promise.allSettled([...this.started.values()].map(async (port) => (await port).stop()));
  }
}

/** Runs a Go provider's acceptance tests against its port, and gives their exit code. */
export async function runAcceptanceTests(run: AcceptanceRun): Promise<number> {
  const { name, cli, command, scratch } = run;
  if (process.platform === "win32") throw new CommandError("--acceptance needs Linux or macOS. On Windows, use WSL.");
  const [path, socket] = [join(scratch, "cli.cjs"), join(scratch, "s")];
  await writeFile(path, wrapper(name, cli, socket), { mode: 0o755 });
  const ports = new Ports(run);
  const server = createServer(async (connection) => {
    // A test that is interrupted hangs up.
    connection.on("error", () => {});
    const [line] = await once(createInterface(connection), "line");
    const answer = await ports.reattach(JSON.parse(line)).then(
      (reattach) => ({ reattach }),
      (error) => ({ error: errorText(error) }),
    );
    connection.end(JSON.stringify(answer));
  });
  await once(server.listen(socket), "listening");
  // The library names a provider as Terraform does, unless it is told otherwise.
  const forTofu = { TF_ACC_PROVIDER_HOST: "registry.opentofu.org", TF_ACC_PROVIDER_NAMESPACE: "hashicorp" };
  const env = {
    ...(cliInfo(cli).flavor === "opentofu" && forTofu),
    ...process.env,
    TF_ACC: "1",
    TF_ACC_TERRAFORM_PATH: path,
  };
  try {
    const code = await runCli(command[0] as string, command.slice(1), env);
    if (code !== 0 || ports.started.size > 0) return code;
    throw new CommandError(
      `The command passed, but no test used a provider named ${name}, so the port was not tested.`,
    );
  } finally {
    server.close();
    await ports.stop();
  }
}
