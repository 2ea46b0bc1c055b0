import { readFileSync } from "node:fs";
import { errorText } from "../../diagnostics/error-text.js";
import { CommandError } from "./command-error.js";
import { decodeText } from "./read-text.js";

/** The parts of a package.json, or of npm's lock file, that the command reads. */
export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly license?: unknown;
  readonly licenses?: unknown;
  readonly engines?: { readonly node?: string };
  readonly tfsmith?: unknown;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly packages?: Readonly<Record<string, { readonly resolved?: string }>>;
}

/** Reads such a file. */
export function readManifest(path: string): Manifest {
  try {
    return Object(JSON.parse(decodeText(readFileSync(path), false)));
  } catch (cause) {
    throw new CommandError(`Cannot read ${path} as JSON: ${errorText(cause)}`, { cause });
  }
}
