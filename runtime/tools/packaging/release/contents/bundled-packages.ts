import { basename, dirname, join } from "node:path";
import type { Manifest } from "../../../shared/manifest.js";
import { installedPackageOf, manifestIn } from "../../../shared/packages.js";
import type { Progress } from "../../../shared/progress.js";
import type { Program } from "../../executable/program.js";
import { type Component, npmPurl } from "./component.js";
import { isSpdxId, licenseIn, section, spdxText } from "./license-text.js";

/** The npm packages in a program. */
export interface BundledPackages {
  readonly components: readonly Component[];
  /** The licence of each, in one text. */
  readonly licenses: string;
}

/** The package that a folder is a part of. Many have a package.json further in, which says only how to load its files. */
function packageOf(folder: string): string | undefined {
  const installed = installedPackageOf(folder);
  if (installed) return installed;
  if (manifestIn(folder).name) return folder;
  return dirname(folder) === folder ? undefined : packageOf(dirname(folder));
}

/** Old packages write `{ "type": "MIT" }`, or list several of those under "licenses". */
function declaredLicense({ license, licenses }: Manifest): string | undefined {
  const names = [license ?? licenses].flat().map((each) => Object(each).type ?? each);
  return names.filter((name) => typeof name === "string").join(" OR ") || undefined;
}

function textOf(folder: string, { name, license }: Component, progress: Progress): string {
  const standard = (license?.split(/[\s()]+/) ?? []).filter(isSpdxId).map(spdxText);
  const text = licenseIn(folder) || standard.join("\n");
  if (!text) progress(`warning: ${name} is in the provider, but has no licence. Check that you may ship it.`);
  return text || "This package holds no licence text.";
}

/** Finds every package of which a program holds code, but the project in `root` itself, and adds those in `externals`. */
export function shippedPackages(
  { runtime, provider }: Program,
  externals: readonly string[],
  root: string,
  progress: Progress,
): BundledPackages {
  const manifests = externals.map((folder) => join(folder, "package.json"));
  return packagesIn([...runtime.sources, ...provider.sources, ...manifests], root, progress);
}

/** The same, for any files that were bundled. */
export function packagesIn(sources: readonly string[], root: string, progress: Progress): BundledPackages {
  const folders = new Set(sources.map(dirname));
  const found = new Map<string, { component: Component; folder: string }>();
  for (const folder of new Set([...folders].map(packageOf))) {
    if (folder === undefined || folder === root) continue;
    const manifest = manifestIn(folder);
    const { name = basename(folder), version = "0.0.0" } = manifest;
    const purl = npmPurl(name, version);
    found.set(purl, { folder, component: { name, version, purl, license: declaredLicense(manifest) } });
  }
  const sorted = [...found].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, each]) => each);
  const sections = sorted.map(({ component, folder }) => {
    const { name, version, license = "no licence declared" } = component;
    return section(`${name} ${version} (${license})`, textOf(folder, component, progress));
  });
  return { components: sorted.map(({ component }) => component), licenses: sections.join("\n") };
}
