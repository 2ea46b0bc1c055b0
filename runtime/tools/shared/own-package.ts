import { extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { readManifest } from "./manifest.js";

/** The folder of the copy of tfsmith that is running. */
export const ownRoot: string = resolve(fileURLToPath(import.meta.url), "../../../..");

/** The version of the copy of tfsmith that is running. */
export function ownVersion(): string {
  return readManifest(join(ownRoot, "package.json")).version as string;
}

/** The versions of Node that tfsmith, a project and a built script need, as a range. */
export function nodeVersions(): string {
  return readManifest(join(ownRoot, "package.json")).engines?.node as string;
}

/** The file of one of tfsmith's modules, such as `plugin/serve`, whether it runs from source or compiled. */
export function ownModule(name: string): string {
  return fileURLToPath(new URL(`../../${name}${extname(import.meta.url)}`, import.meta.url));
}
