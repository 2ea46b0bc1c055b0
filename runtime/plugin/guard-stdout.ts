import { format } from "node:util";
import { errorText } from "../diagnostics/error-text.js";
import { log } from "../diagnostics/log.js";
import { announceFailure, launchedByCli } from "./handshake.js";
import { useSystemNetwork } from "./network/use-system-network.js";

const TO_LOG = {
  warn: (...parts: unknown[]): void => log.warn(format(...parts)),
  error: (...parts: unknown[]): void => log.error(format(...parts)),
};

function writeToLog(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
  const text = (typeof chunk === "string" ? chunk : Buffer.from(chunk).toString()).replace(/\r?\n$/, "");
  if (text !== "") log.info(text);
  const callback = rest.at(-1);
  if (typeof callback === "function") process.nextTick(callback);
  return true;
}

const PRINTERS = [
  "log",
  "info",
  "debug",
  "trace",
  "assert",
  "dir",
  "dirxml",
  "table",
  "count",
  "countReset",
  "group",
  "groupCollapsed",
  "groupEnd",
  "time",
  "timeLog",
  "timeEnd",
] as const;

/** Bun's console writes to the file descriptors itself. This makes it print as Node's does, by way of the streams. */
function printThroughStreams(): void {
  let streamed: Record<string, (...parts: unknown[]) => void> | undefined;
  for (const name of PRINTERS) {
    console[name] = (...parts: unknown[]): void => {
      // Most providers never print. `trace` and `assert` do so by way of `error` and `warn`.
      streamed ??= Object.assign(new console.Console({ stdout: process.stdout, colorMode: false }), TO_LOG) as never;
      streamed[name]?.(...parts);
    };
  }
  Object.assign(console, { write: (...parts: string[]): boolean => writeToLog(parts.join("")) });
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
  Object.assign(console, TO_LOG);
  // Once the CLI has died, a failed write would be an unhandled error, and logging that another.
  process.stderr.on("error", () => {});
  process.on("uncaughtExceptionMonitor", (error) => {
    if (process.listenerCount("uncaughtException") === 0) announceFailure(errorText(error));
  });
  // A library may keep the `fetch` that it finds as it is imported, which is before `serve` is called.
  useSystemNetwork();
}

guardStdout();
