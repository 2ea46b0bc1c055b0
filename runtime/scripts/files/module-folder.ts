import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import { ScriptError } from "../script-error.js";

const MAX_FILE_MEBIBYTES = 8;
const IMPORTABLE = /\.([cm]?[jt]s|json)$/i;

function decode(bytes: Buffer): string | undefined {
  // Without a byte order mark, UTF-16 shows in the zero half of its first ASCII character.
  const mark = bytes.toString("hex", 0, 2);
  const encoding = /^(fffe|..00)$/.test(mark) ? "utf-16le" : /^(feff|00..)$/.test(mark) ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, "\n");
  } catch {
    return undefined;
  }
}

function realFile(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** A file of code in a module. */
export class SourceFile {
  /** Its path inside the module. It is all that its code can learn of where it is. */
  readonly name: string;
  /** Its path from the root module, for messages. */
  readonly shown: string;
  readonly folder: ModuleFolder;
  private content: string | undefined;

  constructor(folder: ModuleFolder, name: string) {
    this.folder = folder;
    this.name = name;
    this.shown = posix.join(folder.shown, name);
  }

  /** Its text, read once, so that the signature and the code that runs agree. Throws a `ScriptError`. */
  get text(): string {
    this.content ??= decode(this.bytes());
    if (this.content !== undefined) return this.content;
    throw new ScriptError(this.shown, "it is not text in UTF-8 or UTF-16. Save it as UTF-8");
  }

  /** What can be made out of a file in any encoding. Of one that cannot or must not be read, nothing. */
  roughText(): string {
    try {
      return this.content ?? this.bytes().toString("latin1").replaceAll("\0", "");
    } catch {
      return "";
    }
  }

  private bytes(): Buffer {
    const real = realFile(join(this.folder.path, this.name));
    if (real === undefined || !this.folder.holds(real))
      throw new ScriptError(this.shown, "it is a link that leads out of its module's folder. Copy the file in");
    if (statSync(real).size > MAX_FILE_MEBIBYTES * 2 ** 20)
      throw new ScriptError(this.shown, `it is larger than the limit of ${MAX_FILE_MEBIBYTES} MiB. Split it`);
    return readFileSync(real);
  }
}

/** The folder of one Terraform module. No file outside it can be reached from here, by a path or by a link. */
export class ModuleFolder {
  readonly path: string;
  readonly shown: string;
  private readonly files = new Map<string, SourceFile>();

  constructor(path: string, shown: string) {
    this.path = realpathSync(path);
    this.shown = shown.replaceAll("\\", "/");
  }

  /** Its `*.tf.ts` files. Like the CLI, it leaves out hidden files, which editors make. */
  scripts(): SourceFile[] {
    const names = readdirSync(this.path).filter((name) => /^[^.].*\.tf\.ts$/i.test(name));
    return names
      .filter((name) => realFile(join(this.path, name)))
      .sort()
      .map((name) => this.file(name));
  }

  /** The file with this path inside the module. */
  file(name: string): SourceFile {
    const file = this.files.get(name) ?? new SourceFile(this, name);
    this.files.set(name, file);
    return file;
  }

  /** Whether an absolute path lies inside. */
  holds(path: string): boolean {
    const way = relative(this.path, path);
    return way.split(sep)[0] !== ".." && !isAbsolute(way);
  }

  /** The file that an import names. Throws a `ScriptError` about `place`. */
  imported(from: SourceFile, specifier: string, place: string): SourceFile {
    const refuse = (problem: string): never => {
      throw new ScriptError(place, `the import of ${JSON.stringify(specifier)} ${problem}`);
    };
    if (!/^\.\.?(\/|$)/.test(specifier))
      refuse(
        "is not a relative path. Node's modules are not there; bundle an npm package into the module's folder, and import that file",
      );
    const base = resolve(this.path, dirname(from.name), specifier);
    const outside = "leaves the module's folder. Copy the file in";
    if (!this.holds(base)) refuse(outside);
    const spellings = [
      base.replace(/\.([cm]?)js$/, ".$1ts"),
      base,
      ...[".ts", ".js", "/index.ts", "/index.js"].map((end) => base + end),
    ];
    const real = spellings.map(realFile).find((path) => path !== undefined && IMPORTABLE.test(path));
    if (real === undefined) return refuse("names no file of TypeScript, JavaScript or JSON. Check the path");
    if (!this.holds(real)) refuse(outside);
    return this.file(relative(this.path, real).replaceAll(sep, "/"));
  }
}
