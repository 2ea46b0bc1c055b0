import { isRelative } from "../files/module-folder.js";
import type { SourceFile } from "../files/source-file.js";
import { isVendored, vendoredFile, vendoredImport } from "../files/vendored.js";
import { ScriptError } from "../script-error.js";
import { builtInName, OFFERED_BUILT_INS } from "./built-ins.js";
import { fileCode } from "./file-code.js";

/** A command for the guest. The same step for one file is always the same object. */
export type Step = readonly [command: "compile" | "load", file: string, isPackage: boolean];

/** A file with all that it imports. */
interface LinkedFile {
  readonly source: SourceFile;
  readonly code: string;
  /** Where each import leads: to a file, to one of Node's modules, or to an error. */
  readonly imports: ReadonlyMap<string, LinkedFile | string | ScriptError>;
  readonly stated: readonly string[];
  readonly compile: Step;
  readonly load: Step;
}

// Compiling a file this large is worth sharing between all the programs that import it.
const LARGE_CODE_LENGTH = 32_000;

/** The file, or the module of Node's, that an import means. Throws a `ScriptError` without a place. */
function targetOf(from: SourceFile, specifier: string): SourceFile | string {
  const { folder } = from;
  if (isRelative(specifier))
    return isVendored(from) ? vendoredFile(folder, specifier) : folder.imported(from, specifier, "");
  const builtIn = builtInName(specifier);
  const about = `the import of ${JSON.stringify(specifier)}`;
  if (builtIn !== undefined) {
    if (OFFERED_BUILT_INS.includes(builtIn)) return builtIn;
    throw new ScriptError("", `${about} is not available. Of Node's modules there are ${OFFERED_BUILT_INS.join(", ")}`);
  }
  if (!/^(@[^/]+\/)?\w[^:]*$/.test(specifier))
    throw new ScriptError("", `${about} is neither a relative path nor a package`);
  return vendoredImport(folder, specifier);
}

const linked = new WeakMap<SourceFile, LinkedFile>();

function linkFile(source: SourceFile): LinkedFile {
  const known = linked.get(source);
  if (known) return known;
  const { code, specifiers, stated } = fileCode(source);
  const step = (command: Step[0]): Step => [command, source.name, isVendored(source)];
  const imports = new Map<string, LinkedFile | string | ScriptError>();
  const file = { source, code, imports, stated, compile: step("compile"), load: step("load") };
  linked.set(source, file);
  for (const specifier of specifiers) {
    try {
      const target = targetOf(source, specifier);
      imports.set(specifier, typeof target === "string" ? target : linkFile(target));
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      imports.set(specifier, error);
    }
  }
  return file;
}

const isFile = (target: LinkedFile | string | ScriptError | undefined): target is LinkedFile =>
  typeof target === "object" && !(target instanceof ScriptError);

/** The files that run before the entry does, in their order, as far as each can run by itself. */
function loadOrder(entry: LinkedFile): LinkedFile[] {
  const done = new Set<LinkedFile>();
  const visit = (file: LinkedFile, path: readonly LinkedFile[]): boolean => {
    if (done.has(file)) return true;
    // In a circle, and after an import that fails, the importer must be the one to go on.
    if (path.includes(file)) return false;
    const isWhole = file.stated.every((specifier) => {
      const target = file.imports.get(specifier);
      return typeof target === "string" || (isFile(target) && visit(target, [...path, file]));
    });
    if (isWhole) done.add(file);
    return isWhole;
  };
  visit(entry, []);
  return [...done.add(entry)];
}

/** A `*.tf.ts` file with all that it may import. That is read before any of it runs, so running code cannot ask for a file. */
export class Program {
  /** By name. */
  readonly files: ReadonlyMap<string, LinkedFile>;
  /** What loads it. */
  readonly steps: readonly Step[];
  readonly codeLength: number;

  constructor(source: SourceFile) {
    const entry = linkFile(source);
    const files = new Map([[source.name, entry]]);
    for (const { imports } of files.values())
      for (const target of [...imports.values()].filter(isFile)) files.set(target.source.name, target);
    this.files = files;
    this.codeLength = [...files.values()].reduce((sum, { code }) => sum + code.length, 0);
    // Compiling a file, and loading JSON, affect nothing else. So they can come first, where most programs share them.
    const order = loadOrder(entry);
    const isShared = (file: LinkedFile): boolean =>
      file !== entry && file.code.length > LARGE_CODE_LENGTH && (order.includes(file) || isVendored(file.source));
    const large = [...files.values()].filter(isShared).sort((a, b) => b.code.length - a.code.length);
    const early = large.map((file) => (/\.json$/i.test(file.source.name) ? file.load : file.compile));
    this.steps = [...new Set([...early, ...order.map(({ load }) => load)])];
  }

  /** Where an import leads, for `guest/modules.ts`. One that fails is an error only now that it is reached. */
  resolve(from: string, specifier: string): object {
    const file = this.files.get(from);
    const target = file?.imports.get(specifier);
    if (isFile(target)) return { file: target.source.name, isPackage: isVendored(target.source) };
    if (typeof target === "string") return { builtIn: target };
    if (!target && file && isVendored(file.source)) {
      const builtIn = builtInName(specifier);
      if (builtIn !== undefined) return { builtIn };
      throw new ScriptError("", "a package imports a file or a package that could not be bundled with it");
    }
    throw new ScriptError("", target?.message ?? "an import must name its file in a string literal");
  }

  /** Whether another has the same files with the same content, as a second copy of a module does. */
  isCopyOf(other: Program): boolean {
    const summary = ({ imports }: LinkedFile): string =>
      JSON.stringify([...imports.values()].map((target) => (isFile(target) ? target.source.name : typeof target)));
    const theirs = [...other.files.values()];
    return (
      theirs.length === this.files.size &&
      [...this.files.values()].every((own, at) => own.code === theirs[at]?.code && summary(own) === summary(theirs[at]))
    );
  }
}

const programs = new WeakMap<SourceFile, Program>();

/** The program of a file. Throws a `ScriptError` if the file itself cannot be read. */
export function link(source: SourceFile): Program {
  if (!programs.has(source)) programs.set(source, new Program(source));
  return programs.get(source) as Program;
}
