import { dirname, join, parse } from "node:path";
import { builtInName } from "../../scripts/code/built-ins.js";
import { fileCode } from "../../scripts/code/file-code.js";
import { isRelative, ModuleFolder } from "../../scripts/files/module-folder.js";
import type { SourceFile } from "../../scripts/files/source-file.js";
import { ScriptError } from "../../scripts/script-error.js";
import { CommandError } from "../shared/command-error.js";

/** An import of a package, or of a file in one. */
export interface PackageImport {
  readonly specifier: string;
  /** The file that has it, for messages. */
  readonly shown: string;
  /** That file's folder. */
  readonly from: string;
  /** False for a `require` or an `import()`, which may be in a comment or never be reached. */
  readonly isStated: boolean;
}

/** The packages that a module's `*.tf.ts` files import, by themselves or through other files. Types do not count. */
export function importedPackages(path: string): PackageImport[] {
  // Which package the module will be fetched in is not known here. The provider holds imports to that.
  const folder = new ModuleFolder(path, ".", parse(path).root);
  const files = new Set<SourceFile>(folder.scripts());
  if (files.size === 0) throw new CommandError(`There is no *.tf.ts file in ${path}. Run this in a module's folder.`);
  const found: PackageImport[] = [];
  try {
    for (const file of files) {
      const { specifiers, stated } = fileCode(file);
      for (const specifier of specifiers.filter((each) => builtInName(each) === undefined)) {
        const isStated = stated.includes(specifier);
        const from = dirname(join(folder.packagePath, file.name));
        if (!isRelative(specifier)) found.push({ specifier, shown: file.shown, from, isStated });
        else for (const target of importedFile(file, specifier, isStated)) files.add(target);
      }
    }
  } catch (error) {
    throw error instanceof ScriptError ? new CommandError(`${error.message}.`) : error;
  }
  return found;
}

function importedFile(from: SourceFile, specifier: string, isStated: boolean): SourceFile[] {
  try {
    return [from.folder.imported(from, specifier, from.shown)];
  } catch (error) {
    if (isStated) throw error;
    return [];
  }
}
