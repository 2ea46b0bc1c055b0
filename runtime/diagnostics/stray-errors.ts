import { asPartOf, type CurrentCall, currentCall } from "./current-call.js";
import { errorText, stackText } from "./error-text.js";
import { log } from "./log.js";
import { redact } from "./redaction.js";

const MAX_UNREPORTED = 10;

let trapping = false;
let unreported: string[] = [];
let running = 0;
const reported = new WeakSet<object>();

function onStray(thrown: unknown): void {
  if (reported.has(thrown as object) || currentCall()?.stray(thrown)) return;
  log.error("Unhandled error outside any call", { stack: stackText(thrown) });
  if (unreported.length < MAX_UNREPORTED) unreported.push(redact(errorText(thrown)));
}

/** From now on, an unhandled rejection or exception fails the call that caused it instead of ending the process. */
export function trapStrayErrors(): void {
  if (trapping) return;
  trapping = true;
  process.on("unhandledRejection", onStray);
  process.on("uncaughtException", onStray);
  // Once the CLI has gone, logging that the log cannot be written would never end.
  process.stderr.on("error", () => {});
}

/** Runs `work` so that the errors that it leaves unhandled go to `owner`, and its log lines hide `owner`'s secrets. */
export async function owningStrays<T>(owner: CurrentCall, work: () => T | Promise<T>): Promise<T> {
  running++;
  try {
    return await asPartOf(owner, work);
  } finally {
    // Node reports a rejection as unhandled only after the microtasks have run.
    if (trapping) await new Promise(setImmediate);
    running--;
  }
}

/** Whether the work of any call is under way. */
export function isAnyCallRunning(): boolean {
  return running > 0;
}

/** Returns an error that has been reported already, and so is not to be reported again if it goes unhandled. */
export function asReported(error: Error): Error {
  reported.add(error);
  return error;
}

/** The texts of unhandled errors that no call in progress owned, each handed out once. */
export function takeUnreportedStrays(): readonly string[] {
  const taken = unreported;
  if (taken.length > 0) unreported = [];
  return taken;
}
