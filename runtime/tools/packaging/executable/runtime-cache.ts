import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { cachePath } from "../../shared/cache-path.js";
import { CommandError } from "../../shared/command-error.js";
import { hasIntegrity, npmPack } from "../../shared/npm-pack.js";
import type { Progress } from "../../shared/progress.js";
import { inScratch } from "../../shared/scratch.js";
import { writeWhole } from "../../shared/write-whole.js";
import { PINS, type Pin, type Runtime } from "./runtimes.js";
import { executableName, type Target } from "./targets.js";

async function download(pin: Pin, executable: string, root: string, progress: Progress): Promise<void> {
  progress(`Fetching ${pin.spec} with npm, once, into ${cachePath(pin.spec)}`);
  await inScratch(async (folder) => {
    const file = await npmPack(pin.spec, root, folder);
    if (!(await hasIntegrity(file, pin.integrity))) {
      throw new CommandError(
        `The registry sent a ${pin.spec} that is not the one that tfsmith pins, so it was not used. Check npm's registry setting.`,
      );
    }
    const { extract } = await import("tar");
    await extract({
      file,
      cwd: folder,
      filter: (path) => path === `package/bin/${executable}` || path === "package/LICENSE",
    });
    const license = join(folder, "package/LICENSE");
    if (existsSync(license)) await writeWhole(cachePath(pin.spec, "LICENSE"), await readFile(license));
    await writeWhole(cachePath(pin.spec, executable), await readFile(join(folder, "package/bin", executable)), 0o755);
  });
}

/** The path of an executable of a package, which is fetched unless the cache holds it undamaged. */
export async function pinnedExecutable(pin: Pin, name: string, root: string, progress: Progress): Promise<string> {
  const path = cachePath(pin.spec, name);
  const cached = await readFile(path).catch(() => "");
  if (createHash("sha256").update(cached).digest("hex") !== pin.sha256) await download(pin, name, root, progress);
  return path;
}

/** The path of a target's Node or Bun. */
export function runtimeFor(runtime: Runtime, target: Target, root: string, progress: Progress): Promise<string> {
  return pinnedExecutable(PINS[runtime][target.name], executableName(runtime, target), root, progress);
}

/** The text of Node's licence, which has to travel with its copies. */
export async function nodeLicense(target: Target, root: string, progress: Progress): Promise<Buffer> {
  // The Windows package holds none.
  const carrier = PINS.node[target.platform === "win32" ? "linux_amd64" : target.name];
  const path = cachePath(carrier.spec, "LICENSE");
  if (!existsSync(path)) await download(carrier, "node", root, progress);
  return readFile(path);
}
