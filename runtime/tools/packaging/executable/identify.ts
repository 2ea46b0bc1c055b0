import { MARK } from "./bun/entry.js";
import { targetsOf } from "./machine-code.js";
import { FUSE } from "./node/inject.js";
import type { Runtime } from "./runtimes.js";

/** The target and runtime of a self-contained provider; undefined if the file is anything else. */
export function builtFor(file: Buffer): { readonly target: string | undefined; readonly runtime: Runtime } | undefined {
  // Bun stores a script in UTF-16 if any of it is outside ASCII.
  const isBun = (): boolean => file.includes(MARK) || file.includes(Buffer.from(MARK, "utf16le"));
  const runtime = file.includes(`${FUSE}:1`) ? "node" : isBun() ? "bun" : undefined;
  return runtime && { target: targetsOf(file)[0], runtime };
}
