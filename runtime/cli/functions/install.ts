import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { buildProvider } from "../build/build-provider.js";
import type { BuildFlags } from "../build/command.js";
import { executableName, parseTargets } from "../executable/targets.js";
import { ownModule, ownVersion } from "../own-package.js";
import type { Progress } from "../progress.js";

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
export interface InstallFlags extends Omit<BuildFlags, "out"> {
  readonly mirror?: string;
  readonly force?: boolean;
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
  const { mirror = userMirror(), target: words = ["host"], force, ...choices } = flags;
  for (const target of parseTargets(words)) {
    const out = resolve(mirror, SOURCE, ownVersion(), target.name);
    const file = join(out, executableName("terraform-provider-ts", target));
    if (existsSync(file) && !force) {
      progress(`Kept ${file}, since lock files may hold its checksum. To replace it, add --force.`);
      continue;
    }
    await buildProvider({ ...choices, entry: ownModule("scripts/main"), out, targets: [target.name], progress });
    progress(`Installed ${file}`);
  }
}
