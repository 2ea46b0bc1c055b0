import { MARK } from "./bun/compile.js";
import { FUSE } from "./node/inject.js";
import type { Runtime } from "./runtimes.js";

const MACHINES: Readonly<Record<string, string>> = {
  "elf 3e": "linux_amd64",
  "elf b7": "linux_arm64",
  "mach-o 1000007": "darwin_amd64",
  "mach-o 100000c": "darwin_arm64",
  "pe 8664": "windows_amd64",
};

function machine(file: Buffer): string {
  if (file.toString("latin1", 0, 4) === "\x7fELF") return `elf ${file.readUInt16LE(18).toString(16)}`;
  if (file.readUInt32LE(0) === 0xfeedfacf) return `mach-o ${file.readUInt32LE(4).toString(16)}`;
  return file.toString("latin1", 0, 2) === "MZ"
    ? `pe ${file.readUInt16LE(file.readUInt32LE(0x3c) + 4).toString(16)}`
    : "";
}

/** The target and runtime of a self-contained provider; undefined if the file is anything else. */
export function builtFor(file: Buffer): { readonly target: string | undefined; readonly runtime: Runtime } | undefined {
  // Bun stores a script in UTF-16 if any of it is outside ASCII.
  const isBun = (): boolean => file.includes(MARK) || file.includes(Buffer.from(MARK, "utf16le"));
  const runtime = file.includes(`${FUSE}:1`) ? "node" : isBun() ? "bun" : undefined;
  return runtime && { target: MACHINES[machine(file)], runtime };
}
