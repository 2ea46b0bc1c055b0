import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { cachePath } from "../../shared/cache-path.js";
import { CommandError } from "../../shared/command-error.js";
import { hasIntegrity, npmPack } from "../../shared/npm-pack.js";
import { findInstalled, manifestIn } from "../../shared/packages.js";
import type { Progress } from "../../shared/progress.js";
import { inScratch } from "../../shared/scratch.js";
import { TARGETS } from "../executable/targets.js";
import { type Locked, lockedPackages, type Platforms } from "./lock-file.js";

/** The machine for which packages are chosen. */
export interface Machine {
  /** Such as `linux_amd64`. */
  readonly name: string;
  readonly platform: string;
  readonly arch: string;
}

/** This machine, which need not be one of the targets. */
export function thisMachine(): Machine {
  const { platform, arch } = process;
  return (
    TARGETS.find((target) => target.platform === platform && target.arch === arch) ?? {
      name: `${platform}_${arch}`,
      platform,
      arch,
    }
  );
}

/** An optional dependency, by what is known of it before it is fetched. */
export interface Candidate extends Platforms {
  /** Gives its folder. */
  readonly open: () => Promise<string>;
}

function allows(listed: Platforms["os"], wanted: string): boolean {
  const names = [listed ?? []].flat();
  if (names.includes(`!${wanted}`)) return false;
  return names.includes(wanted) || names.includes("any") || names.every((name) => name.startsWith("!"));
}

/** Whether a package says that it is for some machines only. */
export const isForSome = ({ os, cpu }: Platforms): boolean => os !== undefined || cpu !== undefined;

/** Whether a package is for the machine. A Linux provider runs on glibc. */
export function isFor({ os, cpu, libc }: Platforms, name: string, { platform, arch }: Machine): boolean {
  // Older lock files have no libc, and such packages are named for theirs.
  const fitsLibc = libc === undefined ? !/musl/.test(name) : allows(libc, "glibc");
  return allows(os, platform) && allows(cpu, arch) && (platform !== "linux" || fitsLibc);
}

/** The optional dependencies of a project's packages, those for other machines among them. */
export class OptionalPackages {
  private readonly root: string;
  private readonly progress: Progress;
  private locked: Promise<Locked[]> | undefined;

  constructor(root: string, progress: Progress) {
    this.root = root;
    this.progress = progress;
  }

  /** An optional dependency of the package in `folder`. Undefined if the project has chosen to do without it. */
  async candidate(name: string, range: string, folder: string): Promise<Candidate | undefined> {
    const installed = findInstalled(name, folder);
    if (installed) return { ...manifestIn(installed), open: async () => installed };
    this.locked ??= lockedPackages(this.root);
    const versions = (await this.locked).filter((entry) => entry.name === name);
    const locked =
      versions.find(({ version }) => version === range) ?? (versions.length === 1 ? versions[0] : undefined);
    if (locked) return isForSome(locked) ? { ...locked, open: () => this.fetch(locked) } : undefined;
    // Without a lock file that tells, only an exact version is sure. Packages for one machine name it.
    const [, os, cpu] = /\b(darwin|linux|win32)(?:musl)?-(x64|arm64|universal)\b/.exec(name) ?? [];
    if (!os || !/^\d+\.\d+\.\d+([-+][\w.+-]+)?$/.test(range)) return undefined;
    return { os, cpu: cpu === "universal" ? "any" : cpu, open: () => this.fetch({ name, version: range }) };
  }

  /** The folder of a package, which is fetched unless the cache holds it. */
  private async fetch({ name, version, integrity }: Locked): Promise<string> {
    const spec = `${name}@${version}`;
    const folder = cachePath(
      "packages",
      createHash("sha256").update(`${spec} ${integrity}`).digest("hex").slice(0, 32),
    );
    if (existsSync(folder)) return folder;
    this.progress(`Fetching ${spec} with npm, once, into ${cachePath("packages")}`);
    await mkdir(dirname(folder), { recursive: true });
    await inScratch(async (scratch) => {
      const file = await npmPack(spec, this.root, scratch);
      if (integrity !== undefined && !(await hasIntegrity(file, integrity)))
        throw new CommandError(`The registry sent a ${spec} that is not the one in the lock file, so it was not used.`);
      // It gets its name only once it is whole.
      const draft = await mkdtemp(join(dirname(folder), "draft-"));
      const { extract } = await import("tar");
      await extract({ file, cwd: draft, strip: 1, filter: (_, entry) => "type" in entry && entry.type === "File" });
      await rename(draft, folder).catch(async (error) => {
        await rm(draft, { recursive: true });
        // Another build may have been quicker.
        if (!existsSync(folder)) throw error;
      });
    });
    return folder;
  }
}
