import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve, sep } from "node:path";
import { CommandError } from "../shared/command-error.js";
import { type Manifest, readManifest } from "../shared/manifest.js";

function read(...parts: string[]): Manifest {
  return existsSync(join(...parts)) ? readManifest(join(...parts)) : {};
}

/** Makes a dependency mean the same in another folder, and keeps a password out of it. */
export function portableSpec(spec: string, folder: string): string {
  const isPath = /^(file:|\.{1,2}[\\/]|[\\/]|[a-z]:[\\/])/i.test(spec) || /^[^:]*\.(tgz|tar\.gz)$/.test(spec);
  if (isPath) return `file:${resolve(folder, spec.replace(/^file:(\/\/(?=\/))?/, ""))}`;
  // Over HTTP the user's name may be a token. SSH needs the name.
  return spec.replace(/^((?:git\+)?https?:\/\/)[^/]*@/i, "$1").replace(/^([a-z+]+:\/\/[^/:@]*):[^/]*@/i, "$1@");
}

interface PlugAndPlay {
  readonly topLevel: object;
  getPackageInformation(locator: object): { readonly packageLocation: string };
}

/** Under `yarn dlx` a package stays in a zip in Yarn's cache, far from the project that asked for it. */
function plugAndPlayProject(): string | undefined {
  if (!process.versions["pnp"]) return undefined;
  const api: PlugAndPlay = createRequire(import.meta.url)("pnpapi");
  return api.getPackageInformation(api.topLevel).packageLocation;
}

/** The tarball, git URL or version from which the copy of tfsmith in `root` was installed; for a checkout, itself. */
export function originOf(root: string): string {
  const at = root.indexOf(`${sep}node_modules${sep}`);
  if (at < 0) return `file:${root}`;
  const installer = plugAndPlayProject() ?? root.slice(0, at);
  const { dependencies, devDependencies } = read(installer, "package.json");
  const spec =
    dependencies?.["tfsmith"] ??
    devDependencies?.["tfsmith"] ??
    read(installer, "node_modules/.package-lock.json").packages?.["node_modules/tfsmith"]?.resolved;
  if (spec) return portableSpec(spec, installer);
  throw new CommandError(
    "Cannot tell where this copy of tfsmith was installed from. Pass its tarball or git URL with --tfsmith.",
  );
}
