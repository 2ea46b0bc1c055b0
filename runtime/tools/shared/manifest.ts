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
  readonly optionalDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly peerDependenciesMeta?: Readonly<Record<string, { readonly optional?: boolean }>>;
  readonly os?: readonly string[];
  readonly cpu?: readonly string[];
  readonly libc?: readonly string[];
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly packages?: Readonly<Record<string, Manifest & { readonly resolved?: string; readonly integrity?: string }>>;
}

/** Reads such a file. */
export function readManifest(path: string): Manifest {
  try {
    return Object(JSON.parse(decodeText(readFileSync(path), false)));
  } catch (cause) {
    throw new CommandError(`Cannot read ${path} as JSON: ${errorText(cause)}`, { cause });
  }
}
