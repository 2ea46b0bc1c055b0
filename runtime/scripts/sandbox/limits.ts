import { createContext, Script } from "node:vm";

/** How long one call, or the loading of one file, may take. */
export const MAX_SECONDS = 5;
/** How much memory the engine may have. */
export const MAX_MEBIBYTES = 256;
/** How much stack it may use, which is at least 1,000 calls of a small function. */
export const MAX_STACK_BYTES = 256 * 1024;

const REASONS = {
  time: `it ran past the limit of ${MAX_SECONDS} seconds. Look for an endless loop`,
  memory: `it needs more than the limit of ${MAX_MEBIBYTES} MiB of memory`,
  stack: "its calls nest past the limit of about 1,000 levels. Look for endless recursion",
  interrupt: "it was interrupted",
};

/** A script was stopped from outside. */
export class Stopped extends Error {
  readonly reason: keyof typeof REASONS;

  constructor(reason: keyof typeof REASONS) {
    super(`the function was stopped: ${REASONS[reason]}`);
    this.reason = reason;
  }
}

let watched: { readonly script: Script; readonly context: { work?: () => unknown } } | undefined;

/**
 * Runs work that blocks, and throws `Stopped` after the time limit or at Ctrl-C. `vm` is no boundary here, only a
 * watchdog: the engine polls for a deadline in a script's own loops, but not in those of its built-in functions.
 */
export function watch<T>(work: () => T): T {
  watched ??= { script: new Script("work()"), context: createContext({}) };
  watched.context.work = work;
  try {
    return watched.script.runInContext(watched.context, { timeout: MAX_SECONDS * 1000 + 250, breakOnSigint: true });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT") throw new Stopped("time");
    throw code === "ERR_SCRIPT_EXECUTION_INTERRUPTED" ? new Stopped("interrupt") : error;
  }
}
