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

// A release moves from the first to the second when its support ends. The checksum is pinned, so plain HTTP will do.
const DEBIAN = ["http://deb.debian.org/debian", "http://archive.debian.org/debian"];

async function download(mirror: string, { folder }: DebianPackage, file: string): Promise<Buffer> {
  const url = `${mirror.replace(/\/+$/, "")}/${folder}/${encodeURIComponent(file)}`;
  const response = await fetch(url, { signal: AbortSignal.timeout(300_000) });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return Buffer.from(await response.arrayBuffer());
}

async function fromOwnMirror(mirror: string, pin: DebianPackage, file: string): Promise<Buffer> {
  // The address is not repeated, since it may hold a password.
  const failure = (why: string): Error => new CommandError(`${VARIABLE} did not give ${pin.name}: ${why}`);
  const parsed = URL.canParse(mirror) ? new URL(mirror) : undefined;
  if (!parsed || parsed.username || parsed.password) throw failure("it must be a URL, with no name or password in it.");
  return download(mirror, pin, file).catch((error) => {
    throw failure(`${errorText(error)}. It must name the folder that holds "pool", in a mirror of Debian 12.`);
  });
}

function withApt({ name, version }: DebianPackage, file: string): Promise<Buffer> {
  return inScratch(async (cwd) => {
    await runTool("", "apt-get", ["download", `${name}=${version}`], { cwd });
    return readFile(join(cwd, file));
  });
}

/** From this machine's apt, which knows its own mirror, or else from Debian itself. */
async function fromDebian(pin: DebianPackage, file: string): Promise<Buffer> {
  const local = await withApt(pin, file).catch(() => undefined);
  if (local) return local;
  const failures: string[] = [];
  for (const mirror of DEBIAN) {
    try {
      return await download(mirror, pin, file);
    } catch (error) {
      failures.push(`${new URL(mirror).host}: ${errorText(error)}`);
    }
  }
  throw new NoDebianSource(
    `Debian's ${pin.name} is not to be had (${failures.join("; ")}). Set ${VARIABLE} to the URL of a Debian mirror.`,
  );
}

/** The bytes of a package: from the cache, else from the mirror that the user names, else from Debian. */
export async function fetchPackage(pin: DebianPackage, progress: Progress): Promise<Buffer> {
  const file = `${pin.name}_${pin.version}_all.deb`;
  const path = cachePath("debian", file);
  const isPinned = (bytes: Buffer): boolean => createHash("sha256").update(bytes).digest("hex") === pin.sha256;
  const cached = await readFile(path).catch(() => undefined);
  if (cached && isPinned(cached)) return cached;
  const mirror = process.env[VARIABLE];
  const bytes = await (mirror ? fromOwnMirror(mirror, pin, file) : fromDebian(pin, file));
  if (!isPinned(bytes))
    throw new CommandError(`The mirror sent a ${file} that is not the one that tfsmith pins, so it was not used.`);
  await writeWhole(path, bytes);
  progress(`Fetched Debian's ${pin.name}, once, into ${cachePath("debian")}`);
  return bytes;
}
