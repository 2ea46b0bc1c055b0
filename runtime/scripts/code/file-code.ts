import { transform } from "sucrase";
import { isRelative } from "../files/module-folder.js";
import type { SourceFile } from "../files/source-file.js";
import { isVendored } from "../files/vendored.js";
import { prepared } from "./prepared.js";
import { syntaxError, treeOf } from "./syntax.js";

/** A file as the engine runs it. */
export interface FileCode {
  /** An expression whose value is its body as a CommonJS function. Lines keep their numbers. */
  readonly code: string;
  /** All that it may import, in order. What looks like an import may be in a comment, or in a library's `try`. */
  readonly specifiers: readonly string[];
  /** Those that an import statement names, and that therefore run before it does. */
  readonly stated: readonly string[];
}

/** Names that Node has and the sandbox has not. `guest/libraries/outside.ts` has what a file gets for them. */
const OUTSIDE = ["process", "fetch", "crypto", "performance"].concat(
  ["Timeout", "Interval", "Immediate"].flatMap((timer) => [`set${timer}`, `clear${timer}`]),
);

/** More such names. A package gets nothing for these, since it mostly asks for them before it uses them. */
const ABSENT =
  "AbortController Blob CompressionStream DecompressionStream EventTarget File FormData Headers ReadableStream Request Response URLPattern WebAssembly navigator".split(
    " ",
  );

/** An integer that a double cannot hold becomes a `bigint`, as it does in an argument. */
function jsonCode(text: string): string {
  const MARK = "\0tfsmith bigint ";
  const isRounded = (token: string): boolean =>
    /^-?\d{16,}$/.test(token) && !(Number.isFinite(Number(token)) && BigInt(Number(token)) === BigInt(token));
  const marked = /\d{16}/.test(text)
    ? text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[-\d.eE+]+/g, (token) =>
        isRounded(token) ? JSON.stringify(MARK + token) : token,
      )
    : text;
  const isMarked = `typeof value === "string" && value.startsWith(${JSON.stringify(MARK)})`;
  const reviver =
    marked === text ? "undefined" : `(_, value) => ${isMarked} ? BigInt(value.slice(${MARK.length})) : value`;
  return `module.exports = JSON.parse(${JSON.stringify(marked)}, ${reviver});`;
}

// Larger JavaScript is a bundle, whose tree would take long to make.
const MAX_PREPARED_LENGTH = 100_000;

/** JavaScript that only mentions `import` or `export` may be no module, and so have no tree. */
function hasTree(file: SourceFile): boolean {
  try {
    return file.text.length <= MAX_PREPARED_LENGTH && Boolean(treeOf(file));
  } catch {
    return false;
  }
}

function commonJs(file: SourceFile, isTyped: boolean): string {
  const text = (isTyped || hasTree(file) ? prepared(file) : file.text).replace(/^#!/, "//");
  try {
    return transform(text, { transforms: isTyped ? ["typescript", "imports"] : ["imports"], disableESTransforms: true })
      .code;
  } catch (error) {
    throw syntaxError(file, error);
  }
}

/** Tells each import which names are used of it. Sucrase has left out those that are only types. */
function withImportedNames(body: string): string {
  return body.replace(/\bvar (_\w+) = require\(('[^'\n]+')\);/g, (whole, variable, specifier) => {
    // What is only exported again may be a type too.
    const uses = body.matchAll(new RegExp(`(?<![\\w$.]|exports\\.[\\w$]+ = )${variable}\\.([\\w$]+)`, "g"));
    const names = [...new Set(Array.from(uses, ([, name]) => name))];
    return names.length > 0 ? `var ${variable} = require(${specifier}, ${JSON.stringify(names)});` : whole;
  });
}

function wrapped(body: string, outside: readonly string[], mayWait: boolean): string {
  const given = outside.length > 0 ? `const { ${outside} } = module.outside();` : "";
  const run = mayWait
    ? `(async () => { "use strict"; __module.isWaiting = true; try {${body}\n} catch (error) { __module.failure = { error }; } __module.isWaiting = false; })();`
    : `(() => {${body}\n})();`;
  const tracking = /\bRegExp\.(\$\d|last[MP]|\w+Context|input)/.test(body)
    ? 'module.library("language").trackMatches();'
    : "";
  return `(function (module, exports, require) { const __module = module, __unknowns = module.unknowns; ${tracking}${given} ${run} })`;
}

const namedIn = (text: string, pattern: RegExp): string[] => [
  ...new Set(Array.from(text.matchAll(pattern), (found) => found[2] as string)),
];

const REQUIRED = /\brequire\(\s*(["'])(.{1,1000}?)\1\s*\)/g;
const STATED = /\b(?:from|import)\s*(["'])(.{1,1000}?)\1/g;

function translate(file: SourceFile): FileCode {
  const { name, text } = file;
  if (/\.json$/i.test(name)) return { code: wrapped(jsonCode(text), [], false), specifiers: [], stated: [] };
  if (isVendored(file))
    return {
      code: wrapped(text, OUTSIDE, false),
      specifiers: namedIn(text.replaceAll("\\\n", ""), REQUIRED).filter(isRelative),
      stated: [],
    };
  const isTyped = /ts$/i.test(name);
  const isModule = isTyped || /\b(import|export)\b/.test(text);
  const body = /\.d\.[cm]?ts$/i.test(name) ? "" : isModule ? commonJs(file, isTyped) : text.replace(/^#!/, "//");
  // Code that asks whether a name is there is told that it is not. Any other use is refused, and cannot be caught.
  const isUsed = (word: string): boolean =>
    isTyped &&
    text.includes(word) &&
    new RegExp(`\\b${word}\\s*[.(?]`).test(text) &&
    !new RegExp(`typeof\\s+${word}\\b`).test(text);
  const specifiers = namedIn(body, REQUIRED);
  const stated = namedIn(text, STATED).filter((specifier) => specifiers.includes(specifier));
  return {
    code: wrapped(
      isTyped ? withImportedNames(body) : body,
      [...OUTSIDE, ...ABSENT].filter(isUsed),
      isModule && /\bawait\b/.test(text),
    ),
    specifiers,
    stated,
  };
}

// By text and then by name, since copies of a module have the same.
const translations = new Map<string, Map<string, FileCode>>();

/** Turns a file of TypeScript, JavaScript or JSON into what the engine runs. Throws a `ScriptError`. */
export function fileCode(file: SourceFile): FileCode {
  const byName = translations.get(file.text) ?? new Map<string, FileCode>();
  translations.set(file.text, byName);
  if (!byName.has(file.name)) byName.set(file.name, translate(file));
  return byName.get(file.name) as FileCode;
}
