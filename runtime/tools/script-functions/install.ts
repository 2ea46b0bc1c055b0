import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { buildProvider } from "../packaging/build/build-provider.js";
import type { Runtime } from "../packaging/executable/runtimes.js";
import { executableName, parseTargets } from "../packaging/executable/targets.js";
import { carriedGlibc } from "../packaging/release/alpine/carried-glibc.js";
import { PROGRAM } from "../packaging/release/alpine/launcher.js";
import { CommandError } from "../shared/command-error.js";
import { ownModule, ownVersion } from "../shared/own-package.js";
import type { Progress } from "../shared/progress.js";
import { inScratch } from "../shared/scratch.js";
import { writeWhole } from "../shared/write-whole.js";
import { frozenProgram } from "./frozen-program.js";

// No registry can ever have this host, so `init` cannot fetch someone else's provider in place of a missing one.
const SOURCE = "tfsmith.invalid/tfsmith/ts";

/** What a module needs in order to call the functions. */
export const REQUIREMENT = `terraform {
  required_providers {
    ts = { source = "${SOURCE}" }
  }
}
`;

/** The options of `tfsmith functions install`. */
export interface InstallFlags {
  readonly target?: string[];
  readonly snapshot: boolean;
  readonly aot?: boolean;
  readonly runtime: Runtime;
  readonly mirror?: string;
  readonly force?: boolean;
  readonly alpine?: boolean;
}

/** A folder that both CLIs search. So is `~/.terraform.d`, but once that exists OpenTofu ignores its XDG settings. */
function userMirror(): string {
  const { APPDATA, XDG_DATA_HOME = "" } = process.env;
  if (process.platform === "win32")
    return join(APPDATA || join(homedir(), "AppData/Roaming"), "HashiCorp/Terraform/plugins");
  if (process.platform === "darwin") return join(homedir(), "Library/Application Support/io.terraform/plugins");
  return join(isAbsolute(XDG_DATA_HOME) ? XDG_DATA_HOME : join(homedir(), ".local/share"), "terraform/plugins");
}

/** Builds the provider `ts` into a folder that is laid out as a `filesystem_mirror`. */
export async function installFunctions(flags: InstallFlags, progress: Progress): Promise<void> {
  const { mirror = userMirror(), target: words = ["host"], force, alpine, ...choices } = flags;
  const targets = parseTargets(words);
  if (alpine && targets.every(({ platform }) => platform !== "linux"))
    throw new CommandError("--alpine needs a Linux target, such as --target linux_amd64.");
  for (const target of targets) {
    const out = resolve(mirror, SOURCE, ownVersion(), target.name);
    const file = join(out, executableName("terraform-provider-ts", target));
    if (existsSync(file) && !force) {
      progress(`Kept ${file}, since lock files may hold its checksum. To replace it, add --force.`);
      continue;
    }
    const carries = alpine && target.platform === "linux";
    const glibc = carries ? await carriedGlibc(target, flags.runtime, progress) : undefined;
    // The file that the CLI starts is written last, since a later install takes it for the whole.
    await inScratch(async (scratch) => {
      const entry = ownModule("scripts/main");
      const program = frozenProgram(flags.runtime);
      const { files } = await buildProvider({
        ...choices,
        entry,
        program,
        out: scratch,
        targets: [target.name],
        progress,
      });
      const executable = await readFile(files[0] as string);
      for (const { name, data, mode } of glibc?.members ?? []) await writeWhole(join(out, name), data, mode);
      if (glibc) await writeWhole(join(out, PROGRAM), executable, 0o755);
      await writeWhole(file, glibc?.launcher ?? executable, 0o755);
    });
    progress(`Installed ${file}`);
  }
}
