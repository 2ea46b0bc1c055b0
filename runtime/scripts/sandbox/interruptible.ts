import type { Script } from "node:vm";
import { Stopped } from "./limits.js";

let watched: { readonly script: Script; readonly context: { work?: () => unknown } } | undefined;

/** Runs work that blocks, and throws `Stopped` at Ctrl-C. `vm` is no boundary here, only the way to hear the signal. */
export function interruptible<T>(work: () => T): T {
  const { Script, createContext } = process.getBuiltinModule("node:vm");
  watched ??= { script: new Script("work()"), context: createContext({}) };
  watched.context.work = work;
  try {
    return watched.script.runInContext(watched.context, { breakOnSigint: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code === "ERR_SCRIPT_EXECUTION_INTERRUPTED" ? new Stopped("interrupt") : error;
  }
}
