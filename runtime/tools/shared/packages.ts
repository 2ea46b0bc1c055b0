import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Manifest, readManifest } from "./manifest.js";

/** A package's manifest, or an empty one if the folder has none. */
export const manifestIn = (folder: string): Manifest =>
  existsSync(join(folder, "package.json")) ? readManifest(join(folder, "package.json")) : {};

/** The package that an import names: `@scope/name` of `@scope/name/part`. */
export const packageNameOf = (specifier: string): string => /^(@[^/]+\/)?[^/]*/.exec(specifier)?.[0] ?? specifier;

/** The folder of the installed package that a path is in. Undefined for the project's own files. */
export const installedPackageOf = (path: string): string | undefined =>
  /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0];

/** The real folder in which Node would find a package from `start`, if it is installed. */
export function findInstalled(name: string, start: string): string | undefined {
  const folder = join(start, "node_modules", name);
  if (existsSync(join(folder, "package.json"))) return realpathSync(folder);
  return dirname(start) === start ? undefined : findInstalled(name, dirname(start));
}

/** Whether a package says that it can do without another. */
export function isOptionalTo(
  { optionalDependencies = {}, peerDependenciesMeta = {} }: Manifest,
  name: string,
): boolean {
  return Object.hasOwn(optionalDependencies, name) || peerDependenciesMeta[name]?.optional === true;
}
