import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { CommandError } from "./command-error.js";
import { runTool } from "./run-tool.js";

// The name and the version come from a lock file, and on Windows they pass through a shell.
const SPEC = /^(@[\w.-]+\/)?\w[\w.-]*@\d[\w.+-]*$/;

/** Fetches a package with npm in the project's folder, so that its registry, proxy and credentials apply. */
export async function npmPack(spec: string, root: string, into: string): Promise<string> {
  if (!SPEC.test(spec)) throw new CommandError(`${JSON.stringify(spec)} is not a package's name with a version.`);
  const args = ["pack", spec, "--ignore-scripts", "--loglevel=error", "--dry-run=false", "--workspaces=false"];
  // On Windows npm is a batch file. The folder stays off the command line, which a shell then reads as one text.
  const shell = process.platform === "win32";
  const failure = `npm could not fetch ${spec}. Check that npm is installed and can reach its registry.`;
  await runTool(failure, shell ? ["npm", ...args].join(" ") : "npm", shell ? [] : args, {
    cwd: root,
    env: { ...process.env, npm_config_pack_destination: into },
    shell,
  });
  const [name] = await readdir(into);
  if (name === undefined) throw new CommandError(failure);
  return join(into, name);
}

/** Whether a file has one of the hashes in an `integrity`, as npm writes that. */
export async function hasIntegrity(file: string, integrity: string): Promise<boolean> {
  const bytes = await readFile(file);
  return integrity.split(/\s+/).some((entry) => {
    const [, algorithm, digest] = /^(sha1|sha256|sha384|sha512)-(.+)$/.exec(entry) ?? [];
    return algorithm !== undefined && createHash(algorithm).update(bytes).digest("base64") === digest;
  });
}
