import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** A path in the folder where fetched packages are kept. */
export function cachePath(...names: string[]): string {
  const { TFSMITH_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? join(homedir(), "Library/Caches") : join(homedir(), ".cache");
  return resolve(TFSMITH_CACHE_DIR || join(XDG_CACHE_HOME || LOCALAPPDATA || usual, "tfsmith"), ...names);
}
