import { ask, type Describe, pack, stackHere } from "../core.js";

// Deeper than Node shows, and an end to an object that holds itself.
const MAX_DEPTH = 4;

const describe: Describe = (value, depth) => {
  if (typeof value === "function") return `[Function: ${value.name}]`;
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (typeof value === "symbol" || value instanceof Error || value instanceof RegExp) return String(value);
  if (ArrayBuffer.isView(value)) return `${value.constructor.name}(${value.byteLength} bytes)`;
  if (Object.prototype.toString.call(value) === "[object URL]") return String(value);
  return depth > MAX_DEPTH ? "[Object]" : undefined;
};

const writer =
  (method: string) =>
  (...values: unknown[]): void =>
    ask("log", method, pack(values, describe), stackHere());

const WRITING = ["log", "info", "debug", "warn", "error", "trace", "dir", "table", "group", "groupCollapsed", "count"];
const SILENT = ["groupEnd", "countReset", "time", "timeLog", "timeEnd", "clear"];

/** Writes to the provider's log. */
export const console: object = {
  ...Object.fromEntries(WRITING.map((method) => [method, writer(method)])),
  ...Object.fromEntries(SILENT.map((method) => [method, () => {}])),
  assert(holds: unknown, ...values: unknown[]): void {
    if (!holds) writer("error")("Assertion failed", ...values);
  },
};
