import { unpack } from "../sandbox/transfer.js";

/** What a script gave to `console`. */
export interface LogLine {
  readonly level: "debug" | "info" | "warn" | "error";
  readonly text: string;
  readonly stack: string;
}

/** One call may log this many. */
export const MAX_LOG_LINES = 1000;

const LEVELS = ["debug", "warn", "error"] as const;

/** Formats packed values as Node's `console.log` does. */
export function formatPacked(packed: unknown): string {
  const { format, inspect } = process.getBuiltinModule("node:util");
  const shownAs = (text: string): object => ({ [inspect.custom]: () => text, toString: () => text });
  return format(...(unpack(packed, shownAs) as unknown[]));
}

/** The line for a call of one of `console`'s methods. */
export function logLine(method: string, packed: unknown, stack: string): LogLine {
  return { level: LEVELS.find((level) => level === method) ?? "info", text: formatPacked(packed), stack };
}
