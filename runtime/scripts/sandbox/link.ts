import { transform } from "sucrase";
import type { SourceFile } from "../files/module-folder.js";
import { ScriptError } from "../script-error.js";

/** Where an import leads, or why it leads nowhere. */
export interface Import {
  readonly from: string;
  readonly specifier: string;
  readonly to?: string;
  readonly problem?: string;
}

/** A file with all that it imports. */
export interface Linked {
  /** For each file, an expression whose value is its body as a CommonJS function. Lines keep their numbers. */
  readonly bodies: ReadonlyMap<SourceFile, string>;
  readonly imports: readonly Import[];
}

function commonJs(file: SourceFile): string {
  const text = file.text.replace(/^#!/, "//");
  if (/\.json$/i.test(file.name)) return `module.exports = JSON.parse(${JSON.stringify(text)});`;
  const isTyped = /ts$/i.test(file.name);
  if (!isTyped && !/\b(import|export)\b/.test(text)) return text;
  try {
    return transform(text, { transforms: isTyped ? ["typescript", "imports"] : ["imports"], disableESTransforms: true })
      .code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    throw new ScriptError(`${file.shown}:${loc?.line ?? 1}`, `syntax error: ${message.replace(/ \(\d+:\d+\)$/, "")}`);
  }
}

/**
 * Reads all that a file may import before any of it runs, so that running code cannot ask for a file. An import that
 * fails is an error only if it is reached: what looks like one may be in a comment, or in a library's `try`.
 */
export function link(entry: SourceFile): Linked {
  const codes = new Map([[entry, commonJs(entry)]]);
  const imports: Import[] = [];
  for (const [file, code] of codes) {
    for (const specifier of new Set(
      Array.from(code.matchAll(/\brequire\(\s*(["'])(.{1,1000}?)\1\s*\)/g), (found) => found[2] as string),
    )) {
      try {
        const target = file.folder.imported(file, specifier, "");
        if (!codes.has(target)) codes.set(target, commonJs(target));
        imports.push({ from: file.name, specifier, to: target.name });
      } catch (error) {
        if (!(error instanceof ScriptError)) throw error;
        // The engine adds the place of the import itself.
        imports.push({ from: file.name, specifier, problem: error.message.replace(/^: /, "") });
      }
    }
  }
  const bodies = new Map(
    Array.from(codes, ([file, code]) => [file, `(function (module, exports, require) {${code}\n})`]),
  );
  return { bodies, imports };
}
