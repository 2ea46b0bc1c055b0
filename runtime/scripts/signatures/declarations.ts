import type { Identifier, Node, Statement, StringLiteral, TSType } from "@babel/types";
import { boundNames, membersOf, placeOf, treeOf } from "../code/syntax.js";
import { isRelative } from "../files/module-folder.js";
import type { SourceFile } from "../files/source-file.js";

/** Where a name is looked up. */
export interface Site {
  readonly file: SourceFile;
  /** The bodies of the namespaces around it, innermost first. */
  readonly blocks: readonly (readonly Statement[])[];
}

/** What a name stands for. For a variable, `node` is its first value; for what we cannot see into, its import. */
export interface Declared extends Site {
  readonly node: Node;
  /** The statement that it is in, which has its doc comment. */
  readonly statement: Statement;
  /** The type that a variable is declared with. */
  readonly annotation?: TSType | undefined;
  /** For `import * as`, the file. */
  readonly whole?: SourceFile;
  /** For what comes from a package, its name. */
  readonly package?: string;
}

/** TypeScript keeps types and values apart, so one name may be both. */
export type Space = "type" | "value";

const SPACES: Partial<Record<Node["type"], readonly Space[]>> = {
  TSInterfaceDeclaration: ["type"],
  TSTypeAliasDeclaration: ["type"],
  FunctionDeclaration: ["value"],
  ClassDeclaration: ["type", "value"],
  TSEnumDeclaration: ["type", "value"],
  TSModuleDeclaration: ["type", "value"],
};

const nameOf = (node: Identifier | StringLiteral): string => (node.type === "Identifier" ? node.name : node.value);

/** The annotation of a parameter, a variable or a field. */
export function annotationOf(node: Node): TSType | undefined {
  const annotation = "typeAnnotation" in node ? node.typeAnnotation : undefined;
  return annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;
}

function declaredBy(site: Site, statement: Statement, space: Space): [name: string, declared: Declared][] {
  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  const node = isExport ? statement.declaration : statement;
  const base = { file: site.file, blocks: site.blocks, statement };
  if (node && SPACES[node.type]?.includes(space) && "id" in node && node.id?.type === "Identifier")
    return [[node.id.name, { ...base, node }]];
  if (node?.type !== "VariableDeclaration" || space === "type") return [];
  return node.declarations.flatMap((declarator) => {
    const { id, init } = declarator;
    if (id.type === "Identifier")
      return [[id.name, { ...base, node: init ?? declarator, annotation: annotationOf(id) }]];
    return boundNames(id).map((name): [string, Declared] => [name, { ...base, node: declarator }]);
  });
}

const named = (site: Site, statements: readonly Statement[], name: string, space: Space): Declared[] =>
  statements.flatMap((statement) =>
    declaredBy(site, statement, space).flatMap(([own, declared]) => (own === name ? declared : [])),
  );

type Importing = Statement & { readonly source?: StringLiteral | null };

/** What a statement gets from another file or a package. Without a name, it gets the whole. */
function importedBy(
  file: SourceFile,
  statement: Importing,
  name: string | undefined,
  space: Space,
  seen: Set<string>,
): Declared[] {
  const source = statement.source as StringLiteral;
  const unseen: Declared = { file, blocks: [], node: statement, statement };
  if (!isRelative(source.value)) return [{ ...unseen, package: source.value }];
  const target = file.folder.imported(file, source.value, placeOf(file, source));
  if (name === undefined) return [{ ...unseen, whole: target }];
  const found = exported(target, name, space, seen);
  // CommonJS does not declare what it exports.
  return found.length > 0 || /(ts|json)$/i.test(target.name) || statement.type === "ExportAllDeclaration"
    ? found
    : [unseen];
}

/** The declarations that a name means at a site, following imports. An interface may have several. */
export function lookUp({ file, blocks }: Site, name: string, space: Space, seen = new Set<string>()): Declared[] {
  const { body } = treeOf(file);
  for (const [depth, statements] of [...blocks, body].entries()) {
    const found = named({ file, blocks: blocks.slice(depth) }, statements, name, space);
    if (found.length > 0) return found;
  }
  return body.flatMap((statement) => {
    const specifier =
      statement.type === "ImportDeclaration" && statement.specifiers.find(({ local }) => local.name === name);
    if (!specifier) return [];
    if (specifier.type === "ImportNamespaceSpecifier") return importedBy(file, statement, undefined, space, seen);
    return importedBy(
      file,
      statement,
      specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : "default",
      space,
      seen,
    );
  });
}

/** The declarations of a name inside a namespace, or inside a file that was imported as a whole. */
export function memberOf(outer: Declared, name: string, space: Space): Declared[] {
  const { file, node, whole } = outer;
  if (whole) return exported(whole, name, space);
  if (outer.package) return [outer];
  if (node.type !== "TSModuleDeclaration") return [];
  const statements = membersOf(node);
  return named({ file, blocks: [statements, ...outer.blocks] }, statements, name, space);
}

/** The declarations that a file exports under a name. */
export function exported(file: SourceFile, name: string, space: Space, seen = new Set<string>()): Declared[] {
  // Files may export each other's names in a circle.
  const visit = `${file.name}\n${name}`;
  if (seen.has(visit)) return [];
  seen.add(visit);
  const site: Site = { file, blocks: [] };
  const { body } = treeOf(file);
  for (const statement of body) {
    if (statement.type === "ExportDefaultDeclaration" && name === "default") {
      const node = statement.declaration;
      if (node.type === "TSDeclareFunction") continue;
      return node.type === "Identifier" ? lookUp(site, node.name, space, seen) : [{ ...site, node, statement }];
    }
    if (statement.type !== "ExportNamedDeclaration") continue;
    if (declaredBy(site, statement, space).some(([own]) => own === name)) return lookUp(site, name, space, seen);
    const specifier = statement.specifiers.find((candidate) => nameOf(candidate.exported) === name);
    if (!specifier) continue;
    const local = specifier.type === "ExportSpecifier" ? nameOf(specifier.local) : undefined;
    return statement.source
      ? importedBy(file, statement, local, space, seen)
      : lookUp(site, local as string, space, seen);
  }
  const found = body.flatMap((statement) =>
    statement.type === "ExportAllDeclaration" ? importedBy(file, statement, name, space, seen) : [],
  );
  // A package may or may not have the name.
  return found.toSorted((a, b) => Number("package" in a) - Number("package" in b));
}

/** The names of the values that a file exports. `*` stands for those of a package, which only running it would show. */
export function exportedNames(file: SourceFile, seen = new Set<SourceFile>()): string[] {
  if (seen.has(file)) return [];
  seen.add(file);
  return treeOf(file).body.flatMap((statement) => {
    if ("exportKind" in statement && statement.exportKind === "type") return [];
    if (statement.type === "ExportDefaultDeclaration") return ["default"];
    if (statement.type === "ExportAllDeclaration") {
      const whole = importedBy(file, statement, undefined, "value", new Set())[0]?.whole;
      return whole ? exportedNames(whole, seen).filter((name) => name !== "default") : ["*"];
    }
    if (statement.type !== "ExportNamedDeclaration") return [];
    const listed = statement.specifiers.filter(
      (specifier) => specifier.type === "ExportSpecifier" && specifier.exportKind !== "type",
    );
    return [
      ...declaredBy({ file, blocks: [] }, statement, "value").map(([name]) => name),
      ...listed.map((specifier) => nameOf(specifier.exported)),
    ];
  });
}

/** The declarations that `a.b.c` means, as a type or as an expression. */
export function resolveName(site: Site, node: Node, space: Space): Declared[] {
  if (node.type === "Identifier") return lookUp(site, node.name, space);
  const [outer, inner] =
    node.type === "TSQualifiedName"
      ? [node.left, node.right]
      : node.type === "MemberExpression" && !node.computed
        ? [node.object, node.property]
        : [];
  if (!outer || inner?.type !== "Identifier") return [];
  return resolveName(site, outer, space).flatMap((declared) => memberOf(declared, inner.name, space));
}
