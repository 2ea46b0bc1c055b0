import { readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import { ScriptError } from "../script-error.js";
import { realFile, SourceFile } from "./source-file.js";

const IMPORTABLE = /\.([cm]?[jt]s|json)$/i;

/** Whether an import names a file by its path, and not a package or one of Node's modules. */
export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** Whether an absolute path lies inside a folder. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The folder of one Terraform module. No file outside its package can be reached from here, by a path or by a link. */
export class ModuleFolder {
  readonly path: string;
  readonly shown: string;
  /** The folder that `init` fetched it in. For a module that was not fetched, its own. */
  readonly packagePath: string;
  /** Its path inside that. */
  readonly inPackage: string;
  /** Whether it came from elsewhere, and so has nothing to do with the folders around its package. */
  readonly isFetched: boolean;
  private readonly files = new Map<string, SourceFile>();

  constructor(path: string, shown: string, packagePath?: string) {
    this.path = realpathSync(path);
    this.shown = shown.replaceAll("\\", "/");
    this.isFetched = packagePath !== undefined;
    const around = realpathSync(packagePath ?? path);
    this.packagePath = isInside(around, this.path) ? around : this.path;
    this.inPackage = relative(this.packagePath, this.path).replaceAll(sep, "/");
  }

  /** What a message calls the folder that imports cannot leave. */
  get bounds(): string {
    return this.inPackage === "" ? "the module's folder" : "the module's package";
  }

  /** Its `*.tf.ts` files. Like the CLI, it leaves out hidden files, which editors make. */
  scripts(): SourceFile[] {
    return readdirSync(this.path)
      .filter((name) => /^[^.].*\.tf\.ts$/i.test(name))
      .filter((name) => !statSync(join(this.path, name), { throwIfNoEntry: false })?.isDirectory())
      .sort()
      .map((name) => this.file(name));
  }

  /** The file with this path from the module's folder. */
  file(path: string): SourceFile {
    const name = posix.join(this.inPackage, path);
    const file = this.files.get(name) ?? new SourceFile(this, name);
    this.files.set(name, file);
    return file;
  }

  /** Whether an absolute path lies inside its package. */
  holds(path: string): boolean {
    return isInside(this.packagePath, path);
  }

  /** The file that a relative import names. Throws a `ScriptError` about `place`. */
  imported(from: SourceFile, specifier: string, place: string): SourceFile {
    const refuse = (problem: string): never => {
      throw new ScriptError(place, `the import of ${JSON.stringify(specifier)} ${problem}`);
    };
    const base = resolve(this.packagePath, dirname(from.name), specifier);
    const outside = `leaves ${this.bounds}. Copy the file in`;
    if (!this.holds(base)) refuse(outside);
    const spellings = [
      base.replace(/\.([cm]?)js$/, ".$1ts"),
      base,
      ...[".ts", ".js", "/index.ts", "/index.js", ".json"].map((end) => base + end),
      `${base.replace(/\.js$/, "")}.d.ts`,
    ];
    const spelling = spellings.find((path) => IMPORTABLE.test(realFile(path) ?? ""));
    if (spelling === undefined) return refuse("names no file of TypeScript, JavaScript or JSON. Check the path");
    const real = realFile(spelling) as string;
    if (!this.holds(real)) refuse(outside);
    return this.file(relative(this.path, real).replaceAll(sep, "/"));
  }
}
