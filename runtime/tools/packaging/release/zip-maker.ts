import type { Progress } from "../../shared/progress.js";
import type { Prepared } from "../build/prepare.js";
import { buildExecutable } from "../executable/executable-builder.js";
import { builtFor } from "../executable/identify.js";
import { bundleProgram, type Program } from "../executable/program.js";
import { nodeLicense } from "../executable/runtime-cache.js";
import { PINS, type Runtime, versionOf } from "../executable/runtimes.js";
import { executableName, type Target } from "../executable/targets.js";
import { packageTree } from "../external/package-tree.js";
import { OptionalPackages } from "../external/platform-packages.js";
import { type CarriedGlibc, carriedGlibc } from "./alpine/carried-glibc.js";
import { LIBRARIES } from "./alpine/debian-packages.js";
import { NoDebianSource } from "./alpine/fetch-package.js";
import { glibcOnlyLauncher, PROGRAM } from "./alpine/launcher.js";
import { archive, type Member } from "./archive.js";
import { billOfMaterials } from "./contents/bill.js";
import { BUN_LICENSES, bunLicense } from "./contents/bun-license.js";
import { shippedPackages } from "./contents/bundled-packages.js";
import { type Component, npmPurl } from "./contents/component.js";
import { licenseIn } from "./contents/license-text.js";

/** One target's zip, and what it holds of others' work. */
export interface Zip {
  readonly data: Uint8Array;
  readonly components: readonly Component[];
}

const file = (name: string, data: string | Uint8Array, mode = 0o644): Member => ({
  name,
  data: typeof data === "string" ? Buffer.from(data) : data,
  mode,
});

function runtimeComponent(runtime: Runtime, target: Target): Component {
  const version = versionOf(PINS[runtime][target.name]);
  return { name: runtime, version, purl: npmPurl(runtime, version), license: runtime === "bun" ? BUN_LICENSES : "MIT" };
}

/** Makes the zips of one version. */
export class ZipMaker {
  private readonly project: Prepared;
  private readonly version: string;
  private readonly progress: Progress;
  private readonly programs = new Map<Runtime, Program>();
  private readonly optionals: OptionalPackages;
  private readonly warned = new Set<string>();
  private readonly warnOnce: Progress = (line) => {
    if (!this.warned.has(line)) this.progress(line);
    this.warned.add(line);
  };

  constructor(project: Prepared, version: string, progress: Progress) {
    this.project = project;
    this.version = version;
    this.progress = progress;
    this.optionals = new OptionalPackages(project.root, progress);
  }

  /** The zip for a target, around the executable that is given or else around a new one. */
  async zip(target: Target, prebuilt: Buffer | undefined): Promise<Zip> {
    const { project, version, progress } = this;
    const runtime = (prebuilt && builtFor(prebuilt)?.runtime) ?? project.runtime;
    const program = await this.programOn(runtime);
    const tree = await packageTree(program.provider.externals, target, this.optionals);
    const { licenses, ...packages } = shippedPackages(program, [...tree.folders.values()], project.root, this.warnOnce);
    const glibc = await this.glibcFor(target, runtime, tree.withAddons);
    const executable = prebuilt ?? (await buildExecutable({ ...project, program }, target, progress));
    const stem = `terraform-provider-${project.name}`;
    const started = executableName(`${stem}_v${version}`, target);
    const components = [runtimeComponent(runtime, target), ...packages.components, ...(glibc?.components ?? [])];
    const ownLicense = licenseIn(project.root);
    const members = [
      ...(ownLicense ? [file("LICENSE.txt", ownLicense)] : []),
      file(
        `LICENSE.${runtime}.txt`,
        runtime === "bun" ? bunLicense() : await nodeLicense(target, project.root, progress),
      ),
      file("LICENSE.packages.txt", licenses),
      file("sbom.cdx.json", billOfMaterials(stem, version, components)),
      ...tree.members,
      ...(glibc ? [...glibc.members, file(PROGRAM, executable, 0o755)] : []),
      file(started, glibc?.launcher ?? executable, 0o755),
    ];
    progress(`Compressing ${target.name}`);
    return { data: archive(members), components };
  }

  private async programOn(runtime: Runtime): Promise<Program> {
    const program = this.programs.get(runtime) ?? (await bundleProgram(this.project, runtime));
    this.programs.set(runtime, program);
    program.provider.warnings.forEach(this.warnOnce);
    return program;
  }

  private async glibcFor(
    target: Target,
    runtime: Runtime,
    withAddons: readonly string[],
  ): Promise<CarriedGlibc | undefined> {
    const { alpine } = this.project.settings;
    if (target.platform !== "linux" || alpine === false) return undefined;
    if (withAddons.length > 0) {
      this.progress(
        `warning: ${target.name} will not run on Alpine, since the addon of ${withAddons.join(" and ")} needs the machine's own glibc.`,
      );
      return { launcher: glibcOnlyLauncher(LIBRARIES[target.arch].loader), members: [], components: [] };
    }
    return carriedGlibc(target, runtime, this.progress).catch((error: unknown) => {
      // A project that has not asked for it was released without Debian before, and must still be.
      if (alpine || !(error instanceof NoDebianSource)) throw error;
      this.progress(`warning: ${target.name} will not run on Alpine. ${error.message}`);
      return undefined;
    });
  }
}
