import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { runtimeFor } from "../runtime/tools/packaging/executable/runtime-cache.js";
import { hostTarget } from "../runtime/tools/packaging/executable/targets.js";
import { printProgress } from "../runtime/tools/shared/progress.js";

/** The folder of the benchmark's sources. */
export const SOURCES: string = import.meta.dirname;

/** Where builds and working directories go. */
export const CACHE: string = join(SOURCES, "../.cache/bench");

/** The Node that self-contained builds carry. Every script is measured on it too. */
export const NODE: string = await runtimeFor("node", hostTarget(), join(SOURCES, ".."), printProgress);

/**
 * The whole environment of a measured process. Nothing is inherited: NODE_EXTRA_CA_CERTS alone can add 100 ms to each
 * start of Node. The Python package keeps its key under HOME.
 */
export const ENVIRONMENT: NodeJS.ProcessEnv = {
  PATH: [dirname(NODE), process.env["PATH"]].join(delimiter),
  HOME: join(CACHE, "home"),
  CHECKPOINT_DISABLE: "1",
};

/** An empty folder in the cache. */
export function freshFolder(...names: string[]): string {
  const folder = join(CACHE, ...names);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Runs a command to its end, and returns what it printed. Throws, with its output, if it fails. */
export function run(
  command: string,
  args: readonly string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
): string {
  try {
    return execFileSync(command, args, { ...options, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 30 }).trim();
  } catch (error) {
    const { message, stdout } = error as Error & { stdout?: string };
    throw new Error(`${message}\n${stdout?.slice(0, 4000) ?? ""}`);
  }
}
