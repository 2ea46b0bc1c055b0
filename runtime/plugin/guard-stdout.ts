import { Console } from "node:console";
import { format } from "node:util";
import { errorText } from "../diagnostics/error-text.js";
import { log } from "../diagnostics/log.js";
import { announceFailure, launchedByCli } from "./handshake.js";
import { useSystemNetwork } from "./network/use-system-network.js";

function writeToLog(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
  const text = (typeof chunk === "string" ? chunk : Buffer.from(chunk).toString()).replace(/\r?\n$/, "");
  if (text !== "") log.info(text);
  const callback = rest.at(-1);
  if (typeof callback === "function") process.nextTick(callback);
  return true;
}

/** Bun's console writes to the file descriptors itself. This makes it print as Node's does, by way of the streams. */
function printThroughStreams(): void {
  const streamed = new Console({ stdout: process.stdout, stderr: process.stderr, colorMode: false });
  // Its `trace` and `assert` print with its own `error` and `warn`.
  streamed.error = (...parts: unknown[]): void => console.error(...parts);
  streamed.warn = (...parts: unknown[]): void => console.warn(...parts);
  Object.assign(console, streamed, { write: (...parts: string[]): boolean => writeToLog(parts.join("")) });
}

/** Node turns a rejection that nothing listens for into an uncaught exception. Bun would only print it, and exit. */
function raiseIfUnclaimed(reason: unknown): void {
  if (process.listenerCount("unhandledRejection") === 1) throw reason;
}

/**
 * In a process that a CLI launched, sends what is printed to the log, where it cannot break the handshake and has its
 * secrets hidden. Anywhere else it does nothing. It may be called any number of times.
 */
export function guardStdout(): void {
  if (!launchedByCli() || process.stdout.write === writeToLog) return;
  process.stdout.write = writeToLog;
  if (process.versions["bun"]) {
    printThroughStreams();
    process.on("unhandledRejection", raiseIfUnclaimed);
  }
  console.warn = (...parts: unknown[]): void => log.warn(format(...parts));
  console.error = (...parts: unknown[]): void => log.error(format(...parts));
  // Once the CLI has died, a failed write would be an unhandled error, and logging that another.
  process.stderr.on("error", () => {});
  process.on("uncaughtExceptionMonitor", (error) => {
    if (process.listenerCount("uncaughtException") === 0) announceFailure(errorText(error));
  });
  // A library may keep the `fetch` that it finds as it is imported, which is before `serve` is called.
  useSystemNetwork();
}

guardStdout();
