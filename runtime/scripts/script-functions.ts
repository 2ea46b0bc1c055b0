import { DefinitionError, defineFunction, defineProvider, FuncError, type ProviderFunction, param, t } from "tfsmith";
import { NAME, type Script } from "./calls/call-script.js";
import { defineScript } from "./calls/define-script.js";
import { placeOf } from "./code/syntax.js";
import type { SourceFile } from "./files/source-file.js";
import { ScriptError } from "./script-error.js";
import { type Declared, exported, exportedNames } from "./signatures/declarations.js";
import { functionBehind, isSurelyFunction, signatureOf } from "./signatures/signature.js";

/** A function that a file exports. */
export interface Exported {
  /** The name under which it is served. */
  readonly name: string;
  readonly file: SourceFile;
  /** The file and line of its declaration. */
  readonly place: string;
  /** False for the result of a call, or the like, which only running the file would show to be a function. */
  readonly isSure: boolean;
  /** Reads its signature. Throws what is wrong with it. */
  readonly read: () => Script;
}

/** What a file exports. */
export interface Exports {
  readonly functions: readonly Exported[];
  /** What is wrong with the file as a whole. It is the error of each of its functions. */
  readonly problem?: string;
  /** Set if it may have functions besides those, whose names cannot be read. Gives the one of a name. */
  readonly unlisted?: (name: string) => Exported[];
}

/** A function that takes any call and fails it. In the schema, the same error would fail every other function too. */
function brokenFunction(problem: string): ProviderFunction {
  return defineFunction({
    summary: "Cannot be called",
    description: problem,
    variadic: param(t.dynamic, { name: "arguments", allowNull: true, allowUnknown: true }),
    returns: t.dynamic,
    run(): never {
      throw new FuncError(problem);
    },
  });
}

/** The message for what reading or defining a function threw. */
export function problemOf(error: unknown, place: string): string {
  if (error instanceof DefinitionError) return `${place}: ${error.problems.join(" ")}`;
  return error instanceof ScriptError ? error.message : `${place}: ${(error as Error).message}`;
}

/** Whether two files may be versions of one. Those of one module are not, and the root module has no other version. */
function mayBeVersions(a: SourceFile, b: SourceFile): boolean {
  if (a.folder === b.folder) return false;
  return a.name === b.name || (a.folder.shown !== "." && b.folder.shown !== ".");
}

/** The provider function for all that is exported under one name. Throws what is wrong with it. */
export function soundFunction(name: string, all: readonly Exported[]): ProviderFunction {
  // A file that only passes another's function on does not define a second one.
  const distinct = all.filter(({ place }, at) => all.findIndex((other) => other.place === place) === at);
  const rivals = distinct.filter((own) =>
    distinct.some((other) => other !== own && !mayBeVersions(own.file, other.file)),
  );
  if (rivals.length > 0)
    throw new ScriptError("", `${name} is defined in ${rivals.map(({ place }) => place).join(" and in ")}. Rename one`);
  const definition = defineScript(
    name,
    distinct.map(({ read }) => read()),
  );
  defineProvider({ name: "ts", functions: { [name]: definition } });
  return definition;
}

/** The same, but what is wrong with it is the error of a call to it. */
export function servedFunction(name: string, all: readonly Exported[]): ProviderFunction {
  try {
    return soundFunction(name, all);
  } catch (error) {
    return brokenFunction(problemOf(error, all[0]?.place ?? name));
  }
}

function failed(file: SourceFile, name: string, error: unknown): Exported {
  const read = (): never => {
    throw new ScriptError("", problemOf(error, file.shown));
  };
  return { name, file, place: file.shown, isSure: true, read };
}

/** The name of a default export is that of its function or its variable. */
function ownName({ node, statement }: Declared): string | undefined {
  if ("id" in node && node.id?.type === "Identifier") return node.id.name;
  const variables = "declaration" in statement ? statement.declaration : statement;
  const id =
    variables?.type === "VariableDeclaration"
      ? variables.declarations.find(({ init }) => init === node)?.id
      : undefined;
  return id?.type === "Identifier" ? id.name : undefined;
}

function exportedAs(file: SourceFile, key: string): Exported[] {
  try {
    const [written] = exported(file, key, "value");
    const declared = functionBehind(written);
    const name = key === "default" && written ? ownName(written) : key;
    if (!declared || name === undefined || !NAME.test(name)) return [];
    const place = placeOf(declared.file, declared.node);
    const read = (): Script => {
      const signature = signatureOf(declared);
      return { file, name: key, place, signature, allowUnknown: signature.docs.allowUnknown };
    };
    return [{ name, file, place, isSure: isSurelyFunction(declared), read }];
  } catch (error) {
    return NAME.test(key) && key !== "default" ? [failed(file, key, error)] : [];
  }
}

/** The names that a file which cannot be parsed seems to export. */
function guessedNames(file: SourceFile): string[] {
  const found = file
    .roughText()
    .matchAll(/\bexport\s+(?:(?:(?:default\s+)?(?:async\s+)?function|const)\s+(\w+)|\{([\w\s,]*)\})/g);
  const names = [...found].flatMap(
    ([, name, list = ""]) => name ?? list.split(",").map((item) => item.trim().split(/\s/).at(-1) ?? ""),
  );
  return [...new Set(names)].filter((name) => NAME.test(name));
}

/** The functions that a file exports. */
export function exportsOf(file: SourceFile): Exports {
  try {
    const keys = new Set(exportedNames(file));
    const functions = [...keys].filter((key) => key !== "*").flatMap((key) => exportedAs(file, key));
    return { functions, ...(keys.has("*") && { unlisted: (name: string) => exportedAs(file, name) }) };
  } catch (error) {
    const unlisted = (name: string): Exported[] => [failed(file, name, error)];
    return { functions: guessedNames(file).flatMap(unlisted), problem: problemOf(error, file.shown), unlisted };
  }
}
