import { parse } from "@babel/parser";
import type { Identifier, Node, Statement, StringLiteral } from "@babel/types";
import type { SourceFile } from "../files/module-folder.js";
import { ScriptError } from "../script-error.js";

/** What a name at the top of a file stands for. */
export interface Declared {
  readonly file: SourceFile;
  readonly node: Node;
  /** The statement that it is in, which has its doc comment. */
  readonly statement: Statement;
}

/** TypeScript keeps types and values apart, so one name may be both. */
export type Space = "type" | "value";

/** The file and line of a node, for a message. */
export const placeOf = (file: SourceFile, node: Node): string => `${file.shown}:${node.loc?.start.line}`;

const parsed = new WeakMap<SourceFile, readonly Statement[]>();

function statementsOf(file: SourceFile): readonly Statement[] {
  const { text } = file;
  try {
    const statements = parsed.get(file) ?? parse(text, { sourceType: "module", plugins: ["typescript"] }).program.body;
    parsed.set(file, statements);
    return statements;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    throw new ScriptError(
      `${file.shown}:${loc?.line ?? 1}`,
      `syntax error: ${message.replace(/\.? \(\d+:\d+\)$/, "")}`,
    );
  }
}

const nameOf = (node: Identifier | StringLiteral): string => (node.type === "Identifier" ? node.name : node.value);

function declaredBy(statement: Statement, space: Space): [name: string, node: Node][] {
  const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  if (
    node?.type === "TSInterfaceDeclaration" ||
    node?.type === "TSTypeAliasDeclaration" ||
    node?.type === "TSEnumDeclaration"
  )
    return space === "type" ? [[node.id.name, node]] : [];
  if (space === "type") return [];
  if (node?.type === "FunctionDeclaration" && node.id) return [[node.id.name, node]];
  if (node?.type !== "VariableDeclaration") return [];
  return node.declarations.flatMap(({ id, init }) => (id.type === "Identifier" && init ? [[id.name, init]] : []));
}

const sourceOf = (file: SourceFile, source: StringLiteral): SourceFile =>
  file.folder.imported(file, source.value, placeOf(file, source));

/** The declarations that a name means in a file, following imports. An interface may have several. */
export function lookUp(file: SourceFile, name: string, space: Space, seen = new Set<string>()): Declared[] {
  return statementsOf(file).flatMap((statement) => {
    if (statement.type !== "ImportDeclaration")
      return declaredBy(statement, space).flatMap(([own, node]) => (own === name ? { file, node, statement } : []));
    const specifier = statement.specifiers.find(({ local }) => local.name === name);
    if (specifier?.type !== "ImportSpecifier") return [];
    return exported(sourceOf(file, statement.source), nameOf(specifier.imported), space, seen);
  });
}

/** The declarations that a file exports under a name. */
export function exported(file: SourceFile, name: string, space: Space, seen = new Set<string>()): Declared[] {
  // Files may export each other's names in a circle.
  if (seen.size === seen.add(`${file.name}\n${name}`).size) return [];
  const statements = statementsOf(file);
  for (const statement of statements) {
    if (statement.type !== "ExportNamedDeclaration") continue;
    if (declaredBy(statement, space).some(([own]) => own === name)) return lookUp(file, name, space, seen);
    const specifier = statement.specifiers.find((candidate) => nameOf(candidate.exported) === name);
    if (specifier?.type !== "ExportSpecifier") continue;
    const local = nameOf(specifier.local);
    return statement.source
      ? exported(sourceOf(file, statement.source), local, space, seen)
      : lookUp(file, local, space, seen);
  }
  return statements.flatMap((statement) =>
    statement.type === "ExportAllDeclaration" ? exported(sourceOf(file, statement.source), name, space, seen) : [],
  );
}

/** The names of the values that a file exports. */
export function exportedNames(file: SourceFile, seen = new Set<SourceFile>()): string[] {
  if (seen.size === seen.add(file).size) return [];
  return statementsOf(file).flatMap((statement) => {
    if ("exportKind" in statement && statement.exportKind === "type") return [];
    if (statement.type === "ExportAllDeclaration") return exportedNames(sourceOf(file, statement.source), seen);
    if (statement.type !== "ExportNamedDeclaration") return [];
    const listed = statement.specifiers.filter(
      (specifier) => specifier.type === "ExportSpecifier" && specifier.exportKind !== "type",
    );
    return [
      ...declaredBy(statement, "value").map(([name]) => name),
      ...listed.map((specifier) => nameOf(specifier.exported)),
    ];
  });
}
