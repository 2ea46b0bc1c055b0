import type { Progress } from "../../shared/progress.js";
import type { Prepared } from "../build/prepare.js";
import { buildExecutable } from "../executable/executable-builder.js";
import { builtFor } from "../executable/identify.js";
import { bundleProgram, type Program } from "../executable/program.js";
import { nodeLicense } from "../executable/runtime-cache.js";
import { PINS, type Runtime, versionOf } from "../executable/runtimes.js";
import { executableName, type Target } from "../executable/targets.js";
import { type CarriedGlibc, carriedGlibc } from "./alpine/carried-glibc.js";
import { NoDebianSource } from "./alpine/fetch-package.js";
import { PROGRAM } from "./alpine/launcher.js";
import { archive, type Member } from "./archive.js";
import { billOfMaterials } from "./contents/bill.js";
import { BUN_LICENSES, bunLicense } from "./contents/bun-license.js";
import { type BundledPackages, bundledPackages } from "./contents/bundled-packages.js";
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
  private readonly programs = new Map<Runtime, BundledPackages & { readonly program: Program }>();

  constructor(project: Prepared, version: string, progress: Progress) {
    this.project = project;
    this.version = version;
    this.progress = progress;
  }

  /** The zip for a target, around the executable that is given or else around a new one. */
  async zip(target: Target, prebuilt: Buffer | undefined): Promise<Zip> {
    const { project, version, progress } = this;
    const runtime = (prebuilt && builtFor(prebuilt)?.runtime) ?? project.runtime;
    const { program, licenses, ...packages } = await this.programOn(runtime);
    const glibc = await this.glibcFor(target, runtime);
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
      ...(glibc ? [...glibc.members, file(PROGRAM, executable, 0o755)] : []),
      file(started, glibc?.launcher ?? executable, 0o755),
    ];
    progress(`Compressing ${target.name}`);
    return { data: archive(members), components };
  }

  private async programOn(runtime: Runtime): Promise<BundledPackages & { readonly program: Program }> {
    let found = this.programs.get(runtime);
    if (!found) {
      const program = await bundleProgram(this.project, runtime);
      for (const warning of program.provider.warnings) this.progress(warning);
      found = { program, ...bundledPackages(program, this.project.root, this.progress) };
      this.programs.set(runtime, found);
    }
    return found;
  }

  private async glibcFor(target: Target, runtime: Runtime): Promise<CarriedGlibc | undefined> {
    const { alpine } = this.project.settings;
    if (target.platform !== "linux" || alpine === false) return undefined;
    return carriedGlibc(target, runtime, this.progress).catch((error: unknown) => {
      // A project that has not asked for it was released without Debian before, and must still be.
      if (alpine || !(error instanceof NoDebianSource)) throw error;
      this.progress(`warning: ${target.name} will not run on Alpine. ${error.message}`);
      return undefined;
    });
  }
}
