import { syncBuiltinESMExports } from "node:module";
import { currentCall } from "./current-call.js";
import { log } from "./log.js";
import { PROVIDER_BUG } from "./operation.js";
import { ProviderError } from "./provider-error.js";
import { asReported, isAnyCallRunning } from "./stray-errors.js";

let realExit: typeof process.exit | undefined;

/** Ends the process, as `process.exit` does before `trapExit`. */
export function exitProcess(code?: number): never {
  return (realExit ?? process.exit).call(process, code ?? process.exitCode);
}

/**
 * From now on, `process.exit` fails the call that it is a part of. Ending the process would lose what every other call
 * in progress has created, so it does that only outside any call and while none is running.
 */
export function trapExit(): void {
  if (realExit) return;
  const exit = process.exit.bind(process);
  realExit = exit;
  process.exit = (...code): never => {
    const call = currentCall();
    if (!call && !isAnyCallRunning()) return exit(...code);
    const what = `The provider, or a library that it uses, called process.exit(${code[0] ?? ""}).`;
    if (!call || call.answered) throw new Error(what);
    const error = new ProviderError(`Could not ${call.task}`, { detail: `${what}\n\n${PROVIDER_BUG}` });
    log.error(what, { stack: error.stack });
    // The call fails even if the library catches what is thrown.
    call.fail(error);
    throw asReported(error);
  };
  syncBuiltinESMExports();
}
