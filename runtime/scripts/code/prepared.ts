import type { Node, Statement } from "@babel/types";
import type { SourceFile } from "../files/source-file.js";
import { type Edit, edited, insertion } from "./edits.js";
import { loopEdits, mayYieldInLoop } from "./loops.js";
import { namespaceEdits } from "./namespaces.js";
import { boundNames, childrenOf, treeOf } from "./syntax.js";

/** A spread carries unknowns along, where it would otherwise read them. And a function body has no `import.meta`. */
function expressionEdits(node: Node): Edit[] {
  if (node.type === "MetaProperty" && node.meta.name === "import")
    return [{ start: node.start as number, end: node.end as number, text: "__module.outside().importMeta" }];
  const isSpread = (part: Node): boolean => part.type === "SpreadElement";
  if (node.type !== "ObjectExpression" || !node.properties.some(isSpread))
    return childrenOf(node).flatMap(expressionEdits);
  const revealing = (part: Node): Edit[] => [
    insertion((part.start as number) + "...".length, "__unknowns.reveal("),
    ...expressionEdits(part),
    insertion(part.end, ")"),
  ];
  return [
    insertion(node.start, " __unknowns.hide("),
    ...node.properties.flatMap((part) => (isSpread(part) ? revealing(part) : expressionEdits(part))),
    insertion(node.end, ")"),
  ];
}

/** Imports take effect before all else, but sucrase leaves each where it stands. So a late one moves to the start. */
function importEdits(text: string, statements: readonly Statement[]): Edit[] {
  const first = statements.find(({ type }) => type !== "ImportDeclaration");
  const late = statements.filter(
    ({ type, start }) => type === "ImportDeclaration" && Number(start) > Number(first?.start),
  );
  return late.flatMap((statement) => {
    const [start, end] = [statement.start as number, statement.end as number];
    const oneLine = text.slice(start, end).replace(/("[^"]*"|'[^']*')|\/\/.*|\/\*[\s\S]*?\*\/|\n/g, "$1 ");
    return [insertion(first?.start, `${oneLine};`), { start, end, text: ";" }];
  });
}

/**
 * Sucrase loses some variables of an `export` that declares several, misses some assignments to them, and exports a function only where it stands, which
 * is too late in a circle of imports.
 */
function exportEdits(statements: readonly Statement[]): Edit[] {
  return statements.flatMap((statement) => {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : undefined;
    if (node?.type === "FunctionDeclaration" && node.id)
      return [insertion(statements[0]?.start, `__module.exports.${node.id.name} = ${node.id.name};`)];
    if (node?.type !== "VariableDeclaration" || node.declare) return [];
    const names = node.declarations.flatMap(({ id }) => boundNames(id));
    const keyword = { start: statement.start as number, end: node.start as number, text: ";" };
    if (node.kind === "const")
      return [
        keyword,
        insertion(statement.end, `;${names.map((name) => `__module.exports.${name} = ${name};`).join("")}`),
      ];
    const getters = names.map(
      (name) => `Object.defineProperty(__module.exports, "${name}", { get: () => ${name}, enumerable: true });`,
    );
    return [keyword, insertion(statement.end, `;${getters.join("")}`)];
  });
}

/** A file's text, with what sucrase or QuickJS would get wrong put in another way. Lines keep their numbers. */
export function prepared(file: SourceFile): string {
  const { text } = file;
  const tree = treeOf(file);
  // Most files have neither, and are spared a walk through every node.
  const inExpressions = /\.\.\.|\bimport\s*\./.test(text) ? expressionEdits(tree) : [];
  // Sucrase marks a module by its exports, of which none may be left.
  const mark = tree.body.some(({ type }) => /^Export(Named|Default|All)/.test(type)) ? "\nexport {};" : "";
  return edited(text + mark, [
    ...exportEdits(tree.body),
    ...importEdits(text, tree.body),
    ...inExpressions,
    ...(mayYieldInLoop(text) ? loopEdits(text, tree) : []),
    ...namespaceEdits(file, tree.body),
  ]);
}
