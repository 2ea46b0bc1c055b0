import { closeSync, openSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { ScriptError } from "../script-error.js";
import type { ModuleFolder } from "./module-folder.js";

/** How large a file may be. */
export const MAX_FILE_MEBIBYTES = 8;
const MAX_FILE_BYTES = MAX_FILE_MEBIBYTES * 2 ** 20;

/** The text of a file in UTF-8 or UTF-16, with plain line ends. Undefined if it is in another encoding. */
export function decode(bytes: Buffer): string | undefined {
  // Without a byte order mark, UTF-16 shows in the zero half of its first ASCII character.
  const mark = bytes.toString("hex", 0, 2);
  const encoding = /^(fffe|..00)$/.test(mark) ? "utf-16le" : /^(feff|00..)$/.test(mark) ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
  } catch {
    return undefined;
  }
}

/** The real path of a file. Undefined if there is none. */
export function realFile(path: string): string | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Each call of a module has a copy of its files, and memory is to hold their text once. */
const texts = new Map<string, string>();

function interned(text: string): string {
  if (!texts.has(text)) texts.set(text, text);
  return texts.get(text) as string;
}

function startOf(path: string): Buffer {
  const file = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(Math.min(statSync(path).size, MAX_FILE_BYTES));
    return bytes.subarray(0, readSync(file, bytes));
  } finally {
    closeSync(file);
  }
}

/** A file of code in a module. */
export class SourceFile {
  /** Its path inside the module's package. It is all that its code can learn of where it is. */
  readonly name: string;
  /** Its path from the root module, for messages. */
  readonly shown: string;
  readonly folder: ModuleFolder;
  private content: string | undefined;

  constructor(folder: ModuleFolder, name: string) {
    this.folder = folder;
    this.name = name;
    this.shown = posix.join(folder.shown, posix.relative(`/${folder.inPackage}`, `/${name}`));
  }

  /** Its text, read once, so that the signature and the code that runs agree. Throws a `ScriptError`. */
  get text(): string {
    if (this.content !== undefined) return this.content;
    const path = this.realPath();
    if (statSync(path).size > MAX_FILE_BYTES)
      throw new ScriptError(this.shown, `it is larger than the limit of ${MAX_FILE_MEBIBYTES} MiB. Split it`);
    const text = decode(readFileSync(path));
    if (text === undefined) throw new ScriptError(this.shown, "it is not text in UTF-8 or UTF-16. Save it as UTF-8");
    this.content = interned(text);
    return this.content;
  }

  /** What can be made out of a file in any encoding and of any size. Of one that must not be read, nothing. */
  roughText(): string {
    try {
      return this.content ?? startOf(this.realPath()).toString("latin1").replaceAll("\0", "");
    } catch {
      return "";
    }
  }

  private realPath(): string {
    const real = realFile(join(this.folder.packagePath, this.name));
    if (real === undefined) throw new ScriptError(this.shown, "it is missing, or is a link that leads nowhere");
    if (this.folder.holds(real)) return real;
    throw new ScriptError(this.shown, `it is a link that leads out of ${this.folder.bounds}. Copy the file in`);
  }
}
