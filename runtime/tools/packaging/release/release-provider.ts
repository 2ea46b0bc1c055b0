import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { CommandError } from "../../shared/command-error.js";
import { silence } from "../../shared/progress.js";
import { inScratch } from "../../shared/scratch.js";
import { sourceAddressOf } from "../../shared/source-address.js";
import { makeFolder, writeWhole } from "../../shared/write-whole.js";
import { type Choices, prepare } from "../build/prepare.js";
import { findProject } from "../bundle/project.js";
import { parseTargets, TARGETS, type Target } from "../executable/targets.js";
import { billOfMaterials } from "./contents/bill.js";
import type { Component } from "./contents/component.js";
import { prebuilt } from "./prebuilt.js";
import type { Signer } from "./signing-key.js";
import { releaseVersion } from "./version.js";
import { ZipMaker } from "./zip-maker.js";

/** What to release, and where. The command's help describes each. */
export interface ReleaseOptions extends Choices {
  readonly out: string;
  readonly version?: string;
  readonly targets?: readonly string[];
  readonly from?: string;
  readonly mirror?: string;
  readonly source?: string;
  /** Without one, the release has no signature. */
  readonly signer?: Signer;
}

const MANIFEST = `${JSON.stringify({ version: 1, metadata: { protocol_versions: ["6.0"] } }, null, 2)}\n`;
const DEFAULT_HOSTS = ["registry.terraform.io", "registry.opentofu.org"];

function mirrorFolders({ mirror, source }: ReleaseOptions, name: string): string[] {
  if (mirror === undefined && source === undefined) return [];
  if (mirror === undefined || source === undefined) {
    throw new CommandError(`--mirror and --source go together: --mirror DIR --source example.com/NAMESPACE/${name}`);
  }
  const { host, namespace } = sourceAddressOf(name, source);
  return (host ? [host] : DEFAULT_HOSTS).map((each) => resolve(mirror, each, namespace, name));
}

/** Refuses files of this version that the new sums would not match. They may be the user's, so none is deleted. */
function refuseLeftOvers(out: string, names: readonly string[]): void {
  const found = names.filter((name) => existsSync(join(out, name)));
  if (found.length === 0) return;
  const them = found.length === 1 ? "it" : "them";
  throw new CommandError(
    `${out} holds ${found.join(", ")}, which this release would leave beside a SHA256SUMS that does not go with ${them}. Delete ${them}, or choose another --out.`,
  );
}

function sha256Sums(files: ReadonlyMap<string, Uint8Array>): Buffer {
  const line = (name: string): string =>
    `${createHash("sha256")
      .update(files.get(name) as Uint8Array)
      .digest("hex")}  ${name}\n`;
  return Buffer.from([...files.keys()].sort().map(line).join(""));
}

/** A workflow that `tfsmith new` wrote before there was a windows_arm64 does not build it, and must still release. */
function isLeftOut({ name }: Target, { from, targets, progress }: ReleaseOptions): boolean {
  if (name !== "windows_arm64" || from === undefined || targets || existsSync(join(from, name))) return false;
  progress?.(`warning: ${name} is left out, since ${from} holds no build for it.`);
  return true;
}

/** Writes the files that a registry takes for one version, and returns their paths. */
export async function releaseProvider(options: ReleaseOptions): Promise<string[]> {
  const { out, from, signer, progress = silence } = options;
  const targets = parseTargets(options.targets ?? ["all"]).filter((target) => !isLeftOut(target, options));
  const version = releaseVersion(options.version, findProject(options.entry).root);
  const project = await inScratch((folder) => prepare(options, join(folder, "terraform-provider")));
  const { name } = project;
  const mirrors = mirrorFolders(options, name);
  const stem = `terraform-provider-${name}_${version}`;
  const zipName = (target: Target): string => `${stem}_${target.name}.zip`;
  const signatureName = `${stem}_SHA256SUMS.sig`;
  const otherZips = TARGETS.filter((target) => !targets.includes(target)).map(zipName);
  refuseLeftOvers(out, signer ? otherZips : [...otherZips, signatureName]);
  const readPrebuilt = from === undefined ? undefined : prebuilt(from, name, targets);
  for (const folder of [out, ...mirrors]) await makeFolder(folder);

  // Nothing is written until all is made, so a failure leaves an earlier release as it was.
  const maker = new ZipMaker(project, version, progress);
  const zips = new Map<string, Uint8Array>();
  const components: Component[] = [];
  for (const target of targets) {
    const zip = await maker.zip(target, await readPrebuilt?.(target));
    zips.set(zipName(target), zip.data);
    components.push(...zip.components);
  }
  const files = new Map(zips).set(`${stem}_manifest.json`, Buffer.from(MANIFEST));
  const sums = sha256Sums(files);
  files.set(`${stem}_SHA256SUMS`, sums);
  // The Terraform Registry refuses sums that list any other file. The bill in each zip is signed with it.
  files.set(`${stem}_sbom.cdx.json`, billOfMaterials(`terraform-provider-${name}`, version, components));
  if (signer) files.set(signatureName, await signer.sign(sums));

  const writes = [
    ...[...files].map(([file, data]) => ({ path: resolve(out, file), data })),
    ...mirrors.flatMap((folder) => [...zips].map(([file, data]) => ({ path: join(folder, file), data }))),
  ];
  for (const { path, data } of writes) await writeWhole(path, data);
  return writes.map(({ path }) => path);
}
