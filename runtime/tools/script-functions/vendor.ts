import { existsSync, readdirSync, realpathSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname, join, relative, sep } from "node:path";
import { decode, MAX_FILE_MEBIBYTES } from "../../scripts/files/source-file.js";
import {
  checksumOf,
  FORMAT,
  factsOf,
  MANIFEST,
  packageNameOf,
  rangeIn,
  VENDOR_FOLDER,
  type VendoredPackage,
  type VendorManifest,
} from "../../scripts/files/vendor-manifest.js";
import { packagesIn } from "../packaging/release/contents/bundled-packages.js";
import { CommandError } from "../shared/command-error.js";
import type { Progress } from "../shared/progress.js";
import { writeWhole } from "../shared/write-whole.js";
import { bundlePackages } from "./bundle-packages.js";
import { importedPackages, type PackageImport } from "./imported-packages.js";

const LICENSES = "LICENSES.txt";

function nearest(start: string, fits: (folder: string) => boolean): string | undefined {
  if (fits(start)) return start;
  return dirname(start) === start ? undefined : nearest(dirname(start), fits);
}

/** The folder whose node_modules has the package of an import. */
const holderOf = ({ specifier, from }: PackageImport): string | undefined =>
  nearest(from, (folder) => existsSync(join(folder, "node_modules", packageNameOf(specifier), "package.json")));

/** One import for each specifier, in order. */
function installedImports(all: readonly PackageImport[]): PackageImport[] {
  const found = new Map<string, PackageImport>();
  for (const each of all) {
    const { specifier, shown, isStated } = each;
    const name = packageNameOf(specifier);
    if (holderOf(each) === undefined) {
      if (!isStated) continue;
      throw new CommandError(
        `${shown} imports "${specifier}", which is not installed. Run npm install ${name}, or import a file by its relative path.`,
      );
    }
    const earlier = found.get(specifier);
    if (earlier && holderOf(earlier) !== holderOf(each))
      throw new CommandError(
        `${earlier.shown} and ${shown} import two different copies of ${name}. Install one for both.`,
      );
    found.set(specifier, each);
  }
  return [...found.values()].sort((a, b) => (a.specifier < b.specifier ? -1 : 1));
}

function describe(root: string, each: PackageImport): [string, VendoredPackage] {
  const name = packageNameOf(each.specifier);
  const project = nearest(each.from, (folder) => rangeIn(folder, name) !== undefined) ?? (holderOf(each) as string);
  return [
    name,
    { project: relative(root, project).replaceAll(sep, "/") || ".", ...factsOf(project, name, () => true) },
  ];
}

/** The names in the folder, which must be one that this command wrote, since they will be removed. */
function earlierFiles(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const isOurs = (name: string): boolean => name.endsWith(".js") || name === MANIFEST || name === LICENSES;
  if (names.length === 0 || names.includes(MANIFEST) || names.includes(LICENSES)) return names.filter(isOurs);
  throw new CommandError(`${folder} was not written by this command. Move it away.`);
}

/** Bundles the packages that a module's files import into its vendor folder, in place of what that held. */
export async function vendorPackages(path: string, progress: Progress): Promise<void> {
  const root = realpathSync(path);
  const folder = join(root, VENDOR_FOLDER);
  const earlier = earlierFiles(folder);
  const wanted = installedImports(importedPackages(root));
  const files = new Map<string, string>();
  if (wanted.length > 0) {
    const bundled = await bundlePackages(root, wanted);
    const checksums = [...bundled.files].map(([name, text]): [string, string] => {
      const bytes = Buffer.from(text);
      if (bytes.length <= MAX_FILE_MEBIBYTES * 2 ** 20) return [name, checksumOf(decode(bytes) as string)];
      throw new CommandError(
        `${name} would be larger than the limit of ${MAX_FILE_MEBIBYTES} MiB. Import a part of that package.`,
      );
    });
    const packages = Object.fromEntries(wanted.map((each) => describe(root, each)));
    const manifest: VendorManifest = {
      format: FORMAT,
      imports: bundled.imports,
      packages,
      files: Object.fromEntries(checksums.sort()),
    };
    const { components, licenses } = packagesIn(bundled.sources, root, (warning) =>
      progress(warning.replace("the provider", "the bundle")),
    );
    // The manifest comes last, so that a folder which is half written is found to be stale.
    for (const [name, text] of [
      ...bundled.files,
      [LICENSES, licenses],
      [MANIFEST, `${JSON.stringify(manifest, null, 2)}\n`],
    ] as const)
      files.set(name, text);
    for (const { name, version, license = "no licence declared" } of components)
      progress(`${name} ${version} (${license})`);
  }
  for (const [name, text] of files) await writeWhole(join(folder, name), text);
  for (const name of earlier.filter((each) => !files.has(each))) await rm(join(folder, name));
  progress(
    wanted.length > 0
      ? `Wrote ${VENDOR_FOLDER}. Commit it.`
      : "The module imports no package, so there is nothing to bundle.",
  );
}
