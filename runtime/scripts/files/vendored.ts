import { existsSync } from "node:fs";
import { basename, join, posix, resolve } from "node:path";
import { ScriptError } from "../script-error.js";
import type { ModuleFolder } from "./module-folder.js";
import type { SourceFile } from "./source-file.js";
import {
  checksumOf,
  FORMAT,
  factsOf,
  MANIFEST,
  packageNameOf,
  VENDOR_FOLDER,
  type VendorManifest,
} from "./vendor-manifest.js";

const manifests = new WeakMap<ModuleFolder, VendorManifest>();
const found = new WeakMap<ModuleFolder, Map<string, SourceFile>>();

function refuse({ shown }: ModuleFolder, problem: string): never {
  const where = shown === "." ? "the module's folder" : shown;
  throw new ScriptError("", `${problem}. Run \`tfsmith functions vendor\` in ${where}, and commit ${VENDOR_FOLDER}`);
}

function readManifest(folder: ModuleFolder): VendorManifest | undefined {
  if (!existsSync(join(folder.path, VENDOR_FOLDER, MANIFEST))) return undefined;
  let manifest: Partial<VendorManifest> = {};
  try {
    manifest = JSON.parse(folder.file(`${VENDOR_FOLDER}/${MANIFEST}`).text) ?? {};
  } catch {
    // The cause would not change the advice.
  }
  if (Number(manifest.format) > FORMAT)
    throw new ScriptError("", `${VENDOR_FOLDER} was written by a later tfsmith. Install that version's provider`);
  if (manifest.format !== FORMAT || !manifest.imports || !manifest.packages || !manifest.files)
    refuse(folder, `${VENDOR_FOLDER}/${MANIFEST} is damaged`);
  manifests.set(folder, manifest as VendorManifest);
  return manifest as VendorManifest;
}

/** Editors and tests use what is installed, so a bundle of another version would give another answer than they do. */
function checkFreshness(folder: ModuleFolder, { packages }: VendorManifest, name: string): void {
  const then = packages[name];
  const project = resolve(folder.path, String(then?.project));
  const mayRead = (path: string): boolean => !folder.isFetched || folder.holds(path);
  if (!then || !mayRead(project)) return;
  const now = factsOf(project, name, mayRead);
  // Then the module has been moved away from its project, and what lies above it is someone else's.
  if (then.range !== undefined && now.range === undefined) return;
  const sources = { range: "package.json", locked: "package-lock.json", version: "node_modules" } as const;
  for (const fact of ["range", "locked", "version"] as const) {
    if (now[fact] !== undefined && then[fact] !== undefined && now[fact] !== then[fact])
      refuse(folder, `the bundle of ${name} is stale: ${sources[fact]} had ${then[fact]}, and has ${now[fact]}`);
  }
}

/** Whether a file is one of those that hold the module's packages. */
export const isVendored = ({ folder, name }: SourceFile): boolean =>
  posix.dirname(name) === posix.join(folder.inPackage, VENDOR_FOLDER);

/** The file of a module's bundle with this name. Throws a `ScriptError` unless it is as it was written. */
export function vendoredFile(folder: ModuleFolder, path: string): SourceFile {
  const name = basename(path);
  const file = folder.file(`${VENDOR_FOLDER}/${name}`);
  if (!existsSync(join(folder.path, VENDOR_FOLDER, name))) refuse(folder, `${file.shown} is missing`);
  if (checksumOf(file.text) !== manifests.get(folder)?.files[name]) refuse(folder, `${file.shown} has been changed`);
  return file;
}

/** The file that an import of a package leads to. Throws a `ScriptError` without a place. */
export function vendoredImport(folder: ModuleFolder, specifier: string): SourceFile {
  const known = found.get(folder) ?? new Map<string, SourceFile>();
  found.set(folder, known);
  if (!known.has(specifier)) {
    const manifest = manifests.get(folder) ?? readManifest(folder);
    if (!manifest || !Object.hasOwn(manifest.imports, specifier))
      refuse(folder, `the package ${JSON.stringify(specifier)} has not been bundled`);
    checkFreshness(folder, manifest, packageNameOf(specifier));
    known.set(specifier, vendoredFile(folder, String(manifest.imports[specifier])));
  }
  return known.get(specifier) as SourceFile;
}
