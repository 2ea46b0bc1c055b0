import { constants } from "node:os";

type Handler = (signal: NodeJS.Signals) => unknown;

const exit: Handler = (signal) => process.exit(128 + constants.signals[signal]);

let handler = exit;

/** Turns the signals that end a process into an orderly exit, so that temporary files and children are cleared away. */
export function exitOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => handler(signal));
}

/** Gives those signals to `instead` for as long as `work` takes. */
export async function handlingSignals<T>(instead: Handler, work: () => Promise<T>): Promise<T> {
  handler = instead;
  try {
    return await work();
  } finally {
    handler = exit;
  }
}
