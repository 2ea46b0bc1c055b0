import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { compileFunction } from "node:vm";
import { build } from "esbuild";
import { errorText } from "../../../diagnostics/error-text.js";
import type { Corrections } from "../../../rest/corrections.js";
import { ENTRIES } from "../../packaging/bundle/resolution.js";
import { CommandError } from "../../shared/command-error.js";
import { readText } from "../../shared/read-text.js";
import { checkCorrections } from "./check-corrections.js";

export const CORRECTIONS_FILE = "corrections.ts";

/** What corrections.ts exports. */
export interface Loaded {
  readonly corrections: Corrections;
  /** The resources, by their final names, whose handlers it replaces. */
  readonly handled: readonly string[];
}

/** Runs the folder's corrections.ts, if it has one. */
export async function loadCorrections(folder: string): Promise<Loaded> {
  const path = resolve(folder, CORRECTIONS_FILE);
  if (!existsSync(path)) return { corrections: {}, handled: [] };
  const stdin = {
    contents: await readText(path),
    loader: "ts",
    resolveDir: dirname(path),
    sourcefile: CORRECTIONS_FILE,
  } as const;
  const module: { exports: { corrections?: unknown; handlers?: object } } = { exports: {} };
  try {
    const { outputFiles } = await build({
      stdin,
      bundle: true,
      write: false,
      format: "cjs",
      platform: "node",
      external: Object.keys(ENTRIES),
      logLevel: "silent",
    });
    const load = (id: string): unknown => (Object.hasOwn(ENTRIES, id) ? ENTRIES[id] : createRequire(path)(id));
    compileFunction(outputFiles[0]?.text ?? "", ["module", "require"])(module, load);
  } catch (cause) {
    throw new CommandError(`${path} failed as it loaded: ${errorText(cause)}`, { cause });
  }
  const { corrections, handlers = {} } = module.exports;
  if (corrections === undefined) throw new CommandError(`${path} must have: export const corrections = { ... }`);
  checkCorrections(corrections);
  return { corrections, handled: Object.keys(handlers) };
}
