import { alwaysLog } from "../diagnostics/log.js";
import { exitProcess } from "../diagnostics/process-exit.js";
import type { Provider } from "../provider/define-provider.js";
import { startReattachServer } from "./reattach.js";

/** The source addresses after `--debug`, or undefined if the flag is absent. Go providers spell it `-debug`. */
export function debugAddresses(args: readonly string[]): string[] | undefined {
  const words = args.flatMap((arg) => {
    // In Go it is a boolean flag, which launch settings may spell out.
    if (/^--?debug=(true|false)$/.test(arg)) return arg.endsWith("true") ? ["--debug"] : [];
    return /^--?debug=/.test(arg) ? arg.split("=") : [arg];
  });
  const at = words.findIndex((word) => word === "--debug" || word === "-debug");
  return at < 0 ? undefined : words.slice(at + 1).filter((word) => word !== "" && !word.startsWith("-"));
}

function assignment(json: string): string {
  return process.platform === "win32"
    ? `$env:TF_REATTACH_PROVIDERS='${json.replaceAll("'", "''")}'`
    : `export TF_REATTACH_PROVIDERS='${json.replaceAll("'", "'\\''")}'`;
}

/** Serves until interrupted, and prints what a CLI needs in order to attach. */
export async function serveForDebugging(provider: Provider, addresses: readonly string[]): Promise<void> {
  const { name } = provider.options;
  for (const address of addresses) {
    if (!/^([\w.:-]+\/){0,2}[\w-]+$/.test(address))
      throw new Error(`${JSON.stringify(address)} is not a source address, such as example.com/acme/${name}.`);
  }
  alwaysLog();
  const server = await startReattachServer(provider);
  // `close` removes the socket before it first waits.
  process.once("exit", () => void server.close());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.once(signal, () => server.close().then(() => exitProcess(0)));
  const sources = addresses.length > 0 ? addresses : [`hashicorp/${name}`];
  const json = JSON.stringify(Object.fromEntries(sources.map((source) => [source, server.reattach])));
  const lines = [
    `The ${name} provider is running as ${sources.join(" and ")}. In the shell that runs Terraform or OpenTofu:`,
    "",
    `  ${assignment(json)}`,
    "",
    ...(addresses.length > 0 ? [] : [`If your configuration gives it another source, pass that: --debug acme/${name}`]),
    "Press Ctrl-C to stop it.",
  ];
  process.stdout.write(`${lines.join("\n")}\n`);
}
