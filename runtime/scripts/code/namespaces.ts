import type { Node, Statement, TSModuleDeclaration } from "@babel/types";
import type { SourceFile } from "../files/source-file.js";
import { ScriptError } from "../script-error.js";
import { type Edit, insertion } from "./edits.js";
import { boundNames, childrenOf, membersOf, placeOf } from "./syntax.js";

// Sucrase takes every namespace for types, and drops it. So each becomes a function that fills an object, as in tsc.

const unwrapped = (statement: Node): Node =>
  statement.type === "ExportNamedDeclaration" && statement.declaration ? statement.declaration : statement;

const isAmbient = (node: Node): boolean => "declare" in node && node.declare === true;

/** The names of the values that a statement declares. */
function valuesOf(statement: Node): string[] {
  const node = unwrapped(statement);
  if (isAmbient(node)) return [];
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(({ id }) => boundNames(id));
  if (node.type === "TSModuleDeclaration")
    return membersOf(node).some((member) => valuesOf(member).length > 0 || /Statement$/.test(member.type))
      ? boundNames(node.id)
      : [];
  const hasValue = /^(Function|Class|TSEnum|TSImportEquals)Declaration$/.test(node.type);
  return hasValue && "id" in node ? boundNames(node.id ?? null) : [];
}

const isNamespace = (node: Node): node is TSModuleDeclaration =>
  node.type === "TSModuleDeclaration" && valuesOf(node).length > 0;

const isExported = (statement: Node): boolean =>
  statement.type === "ExportNamedDeclaration" || (statement.type === "TSImportEqualsDeclaration" && statement.isExport);

function isMutable(statement: Node): boolean {
  const node = unwrapped(statement);
  return node.type === "VariableDeclaration" && node.kind !== "const";
}

function uses(node: Node, name: string): boolean {
  if (node.type === "Identifier") return node.name === name;
  if (node.type === "MemberExpression" && !node.computed) return uses(node.object, name);
  return childrenOf(node).some((child) => uses(child, name));
}

/** Declares what a namespace uses by bare name of its other blocks. Only an earlier block's constants can be copied. */
function sharedNames(file: SourceFile, own: TSModuleDeclaration, blocks: readonly TSModuleDeclaration[]): string {
  const local = membersOf(own).flatMap(valuesOf);
  const names = blocks.flatMap((block) =>
    membersOf(block)
      .filter((member) => isExported(member) || member === block.body)
      .flatMap((member) => {
        const used = valuesOf(member).filter(
          (name) => !local.includes(name) && membersOf(own).some((statement) => uses(statement, name)),
        );
        if (used.length === 0 || (blocks.indexOf(block) < blocks.indexOf(own) && !isMutable(member))) return used;
        throw new ScriptError(
          placeOf(file, own),
          `${used[0]} comes from another block of this namespace. Join the two`,
        );
      }),
  );
  return names.length > 0 ? `const { ${[...new Set(names)]} } = __namespace;` : "";
}

function exportEdits(member: Statement): Edit[] {
  const node = unwrapped(member);
  const start = member.start as number;
  const assignments = valuesOf(member).map((name) =>
    isMutable(member)
      ? `Object.defineProperty(__namespace, "${name}", { get: () => ${name}, set: (__value) => { ${name} = __value; }, enumerable: true });`
      : `__namespace.${name} = ${name};`,
  );
  const keyword = { start, end: start + "export".length, text: "" };
  return isNamespace(node) ? [keyword] : [keyword, insertion(member.end, `;${assignments.join("")}`)];
}

function editsIn(file: SourceFile, statements: readonly Statement[], parent?: TSModuleDeclaration): Edit[] {
  return statements.flatMap((statement, at) => {
    const node = unwrapped(statement);
    const own = parent && isExported(statement) ? exportEdits(statement) : [];
    if (!isNamespace(node)) return own;
    const [name] = valuesOf(node) as [string];
    const isDeclared = statements.slice(0, at).some((earlier) => valuesOf(earlier).includes(name));
    const blocks = statements
      .map(unwrapped)
      .filter(isNamespace)
      .filter((block) => valuesOf(block)[0] === name);
    const isMember = parent !== undefined && (isExported(statement) || parent.body === node);
    const declaration = isDeclared
      ? ";"
      : `${!parent && isExported(statement) ? `export { ${name} };` : ""} var ${name};`;
    const object = isMember ? `${name} = __namespace.${name} ??= ${name} ?? {}` : isDeclared ? name : `${name} = {}`;
    const head = `${declaration} ((__namespace) => {${sharedNames(file, node, blocks)}`;
    // In `namespace A.B {}`, the body of A is B, without braces.
    const bodyStart = (node.body?.start as number) + (node.body?.type === "TSModuleBlock" ? 1 : 0);
    return [
      { start: statement.start as number, end: bodyStart, text: head },
      ...editsIn(file, membersOf(node), node),
      insertion(node.end, `${node.body?.type === "TSModuleBlock" ? "" : "}"})(${object});`),
    ];
  });
}

/** The edits that turn the namespaces among a file's statements into objects. */
export const namespaceEdits = (file: SourceFile, statements: readonly Statement[]): Edit[] => editsIn(file, statements);
