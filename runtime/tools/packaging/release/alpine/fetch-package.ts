import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { errorText } from "../../../../diagnostics/error-text.js";
import { cachePath } from "../../../shared/cache-path.js";
import { CommandError } from "../../../shared/command-error.js";
import type { Progress } from "../../../shared/progress.js";
import { runTool } from "../../../shared/run-tool.js";
import { inScratch } from "../../../shared/scratch.js";
import { writeWhole } from "../../../shared/write-whole.js";
import type { DebianPackage } from "./debian-packages.js";

/** This machine has no way to fetch a Debian package. */
export class NoDebianSource extends CommandError {}

const VARIABLE = "TFSMITH_DEBIAN_MIRROR";

async function fromMirror(mirror: string, { name, folder }: DebianPackage, file: string): Promise<Buffer> {
  // The address is not repeated, since it may hold a password.
  const failure = (why: string): Error => new CommandError(`${VARIABLE} did not give ${name}: ${why}`);
  const url = `${mirror.replace(/\/+$/, "")}/${folder}/${encodeURIComponent(file)}`;
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed || parsed.username || parsed.password) throw failure("it must be a URL, with no name or password in it.");
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(300_000) });
    if (response.ok) return Buffer.from(await response.arrayBuffer());
    throw new Error(`HTTP ${response.status}. It must name the folder that holds "pool", in a mirror of Debian 12.`);
  } catch (error) {
    throw failure(errorText(error));
  }
}

function withApt({ name, version }: DebianPackage, file: string): Promise<Buffer> {
  return inScratch(async (cwd) => {
    await runTool("", "apt-get", ["download", `${name}=${version}`], { cwd }).catch((cause) => {
      throw new NoDebianSource(
        `Debian's ${name} is not to be had. Set ${VARIABLE} to the URL of a Debian mirror, or release on Debian 12 after apt-get update.`,
        { cause },
      );
    });
    return readFile(join(cwd, file));
  });
}

/** The bytes of a package: from the cache, else from the mirror that the user names, else from this machine's apt. */
export async function fetchPackage(pin: DebianPackage, progress: Progress): Promise<Buffer> {
  const file = `${pin.name}_${pin.version}_all.deb`;
  const path = cachePath("debian", file);
  const isPinned = (bytes: Buffer): boolean => createHash("sha256").update(bytes).digest("hex") === pin.sha256;
  const cached = await readFile(path).catch(() => undefined);
  if (cached && isPinned(cached)) return cached;
  const mirror = process.env[VARIABLE];
  const bytes = await (mirror ? fromMirror(mirror, pin, file) : withApt(pin, file));
  if (!isPinned(bytes))
    throw new CommandError(`The mirror sent a ${file} that is not the one that tfsmith pins, so it was not used.`);
  await writeWhole(path, bytes);
  progress(`Fetched Debian's ${pin.name}, once, into ${cachePath("debian")}`);
  return bytes;
}
