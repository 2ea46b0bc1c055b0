import { errorText } from "../diagnostics/error-text.js";
import { exitProcess, trapExit } from "../diagnostics/process-exit.js";
import { trapStrayErrors } from "../diagnostics/stray-errors.js";
import type { Provider } from "../provider/define-provider.js";
import { debugAddresses, serveForDebugging } from "./debug.js";
import { guardStdout } from "./guard-stdout.js";
import { announceFailure, launchedByCli } from "./handshake.js";
import { serveLaunched } from "./launched.js";
import { useSystemNetwork } from "./network/use-system-network.js";

let serving = false;

function exitWith(message: string): never {
  process.stderr.write(`${message}\n`);
  return exitProcess(1);
}

/**
 * Runs the provider as a plugin of the Terraform or OpenTofu that started this process. With `--debug` on the command
 * line, it waits for one to attach instead. Call it once, in the provider's entry file.
 *
 * @example
 * ```ts
 * import { defineProvider, serve } from "tfsmith";
 *
 * serve(defineProvider({ name: "demo" }));
 * ```
 */
export function serve(provider: Provider): void {
  if (provider?.kind !== "provider") throw new TypeError("serve needs the result of defineProvider.");
  if (serving) throw new Error("serve was called twice. One process serves one provider.");
  serving = true;
  const addresses = launchedByCli() ? undefined : debugAddresses(process.argv.slice(1));
  if (!addresses && !launchedByCli()) {
    exitWith(
      `This is the ${provider.options.name} provider, a plugin that Terraform or OpenTofu starts when a configuration needs it.\n` +
        "It is not meant to be run by hand. To run it under a debugger, pass --debug.",
    );
  }
  guardStdout();
  trapStrayErrors();
  trapExit();
  useSystemNetwork();
  (addresses ? serveForDebugging(provider, addresses) : serveLaunched(provider)).catch((error: unknown) => {
    if (!addresses) announceFailure(errorText(error));
    exitWith(`The provider could not start: ${errorText(error)}`);
  });
}
