import { parse } from "@babel/parser";
import type { Node, Program, Statement, TSModuleDeclaration } from "@babel/types";
import type { SourceFile } from "../files/source-file.js";
import { ScriptError } from "../script-error.js";

/** The file and line of a node, for a message. */
export const placeOf = (file: SourceFile, node: Node): string => `${file.shown}:${node.loc?.start.line}`;

/** The error for what a parser threw. */
export function syntaxError(file: SourceFile, thrown: unknown): ScriptError {
  const { message, loc } = thrown as Error & { loc?: { line: number } };
  const problem = /plugin.*"decorators/.test(message)
    ? "decorators are not supported, as they are not by Node. Call the decorator as a function"
    : `syntax error: ${message.replace(/\.? \(\d+:\d+\)$/, "")}`;
  return new ScriptError(`${file.shown}:${loc?.line ?? 1}`, problem);
}

// By text, since copies of a module have the same.
const trees = new Map<string, Program>();

/** The syntax tree of a file. That of JSON has one default export. Throws a `ScriptError`. */
export function treeOf(file: SourceFile): Program {
  const text = /\.json$/i.test(file.name) ? `export default ${file.text}` : file.text;
  try {
    const dts = /\.d\.[cm]?ts$/i.test(file.name);
    const tree = trees.get(text) ?? parse(text, { sourceType: "module", plugins: [["typescript", { dts }]] }).program;
    trees.set(text, tree);
    return tree;
  } catch (error) {
    throw syntaxError(file, error);
  }
}

/** The nodes directly inside a node. */
export function childrenOf(node: Node): Node[] {
  return Object.entries(node)
    .flatMap(([key, value]) => (key.endsWith("Comments") ? [] : value))
    .filter((value) => typeof value?.type === "string");
}

/** The statements in a namespace. That of `namespace A.B {}` is B. */
export const membersOf = ({ body }: TSModuleDeclaration): readonly Statement[] =>
  body?.type === "TSModuleBlock" ? body.body : body ? [body] : [];

/** The names that a pattern binds. */
export function boundNames(node: Node | null): string[] {
  if (node?.type === "Identifier") return [node.name];
  if (node?.type === "ObjectPattern") return node.properties.flatMap(boundNames);
  if (node?.type === "ArrayPattern") return node.elements.flatMap(boundNames);
  if (node?.type === "ObjectProperty") return boundNames(node.value);
  if (node?.type === "AssignmentPattern") return boundNames(node.left);
  return node?.type === "RestElement" ? boundNames(node.argument) : [];
}
