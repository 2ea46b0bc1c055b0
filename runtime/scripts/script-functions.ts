import {
  DefinitionError,
  defineFunction,
  defineProvider,
  FuncError,
  log,
  type ProviderFunction,
  param,
  t,
} from "tfsmith";
import { defineScript, NAME } from "./define-script.js";
import type { SourceFile } from "./files/module-folder.js";
import type { Sandbox } from "./sandbox/sandbox.js";
import { ScriptError } from "./script-error.js";
import { exported, exportedNames, placeOf } from "./signatures/declarations.js";
import { functionBehind, signatureOf } from "./signatures/signature.js";

/** A function that a file exports. */
export interface Exported {
  readonly name: string;
  /** The file and line of its declaration. */
  readonly place: string;
  readonly define: (sandbox: Sandbox) => ProviderFunction;
}

/** A function that takes any call and fails it. In the schema, the same error would fail every other function too. */
export function brokenFunction(problem: string): ProviderFunction {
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

function problemOf(error: unknown, place: string): string {
  if (error instanceof DefinitionError) return `${place}: ${error.problems.join(" ")}`;
  return error instanceof ScriptError ? error.message : `${place}: ${(error as Error).message}`;
}

const failed = (name: string, place: string, error: unknown): Exported => ({
  name,
  place,
  define: () => brokenFunction(problemOf(error, place)),
});

function exportedAs(file: SourceFile, name: string): Exported[] {
  const declared = functionBehind(exported(file, name, "value")[0]);
  if (!declared) return [];
  const place = placeOf(declared.file, declared.node);
  const define = (sandbox: Sandbox): ProviderFunction => {
    try {
      const definition = defineScript({ file, name, place }, signatureOf(declared), sandbox);
      defineProvider({ name: "ts", functions: { [name]: definition } });
      return definition;
    } catch (error) {
      return brokenFunction(problemOf(error, place));
    }
  };
  return [{ name, place, define }];
}

/** The names that a file which cannot be parsed seems to export. */
function guessedNames(file: SourceFile): string[] {
  const found = file.roughText().matchAll(/\bexport\s+(?:(?:(?:async\s+)?function|const)\s+(\w+)|\{([\w\s,]*)\})/g);
  const names = [...found].flatMap(
    ([, name, list = ""]) => name ?? list.split(",").map((item) => item.trim().split(/\s/).at(-1) ?? ""),
  );
  return names.filter((name) => NAME.test(name));
}

/** The functions that a file exports. What is wrong with one, or with the file, is the error of a call to it. */
export function functionsOf(file: SourceFile): Exported[] {
  let names: string[];
  try {
    names = exportedNames(file);
  } catch (error) {
    const guessed = guessedNames(file);
    // There may be no name to give the error to.
    log.warn(problemOf(error, file.shown));
    return guessed.map((name) => failed(name, file.shown, error));
  }
  return [...new Set(names)]
    .filter((name) => NAME.test(name) && name !== "default")
    .flatMap((name) => {
      try {
        return exportedAs(file, name);
      } catch (error) {
        return [failed(name, file.shown, error)];
      }
    });
}
