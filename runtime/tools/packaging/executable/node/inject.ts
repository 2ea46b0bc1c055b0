import { readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { runTool } from "../../../shared/run-tool.js";
import { inScratch } from "../../../shared/scratch.js";
import type { Target } from "../targets.js";
import { listAddedSegment } from "./mach-o.js";
import { signAdHoc } from "./mach-o-signature.js";

/** The text in Node whose last digit says whether it holds a program. */
export const FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

/** Drops Node's Authenticode signature, which the change would break. Windows runs an unsigned file. */
function withoutAuthenticode(file: Buffer): Buffer {
  // The fifth data directory of the 64-bit optional header. The certificates that it points at end the file.
  const entry = file.readUInt32LE(0x3c) + 24 + 112 + 4 * 8;
  const offset = file.readUInt32LE(entry);
  return offset === 0 ? file : file.fill(0, entry, entry + 8).subarray(0, offset);
}

/** A copy of a target's Node that runs the program in the file `blob`. */
export function inject(target: Target, node: string, blob: string, identifier: string): Promise<Buffer> {
  return inScratch(async (folder) => {
    const path = join(folder, "executable");
    const original = await readFile(node);
    await writeFile(path, target.platform === "win32" ? withoutAuthenticode(original) : original);
    // As a process of its own, postject can neither print its warnings nor keep the gigabyte that it needs.
    const postject = createRequire(import.meta.url).resolve("postject/dist/cli.js");
    await runTool(
      `The provider could not be put into Node for ${target.name}. This takes about 2 GB of memory.`,
      process.execPath,
      [postject, path, "NODE_SEA_BLOB", blob, "--sentinel-fuse", FUSE, "--macho-segment-name", "NODE_SEA"],
      {},
    );
    const injected = await readFile(path);
    return target.platform === "darwin" ? signAdHoc(listAddedSegment(injected), identifier) : injected;
  });
}
