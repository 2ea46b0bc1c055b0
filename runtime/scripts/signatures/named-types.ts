import type { Node, TSType } from "@babel/types";
import { BUILT_IN_TYPES, NOT_DATA } from "./built-in-types.js";
import { extended, indexed, literals, unionOf } from "./combined-shapes.js";
import { type Declared, resolveName } from "./declarations.js";
import { membersShape } from "./members.js";
import { counted, impossible, inside, type Scope, textOf } from "./scope.js";
import { ANYTHING, keyOf, partsOf, type Shape } from "./shape.js";
import { enumObject } from "./value-shapes.js";
import { zodShape } from "./zod-shapes.js";

function bodyShape(outer: Scope, { node }: Declared, given: readonly Shape[]): Shape {
  if (node.type === "TSEnumDeclaration") return unionOf(partsOf(enumObject(node)));
  if (node.type !== "TSTypeAliasDeclaration" && node.type !== "TSInterfaceDeclaration") return ANYTHING;
  const bound = new Map<string, Shape>();
  const scope: Scope = { ...outer, bound };
  for (const [at, parameter] of (node.typeParameters?.params ?? []).entries())
    bound.set(parameter.name, given[at] ?? (parameter.default ? scope.read(scope, parameter.default) : ANYTHING));
  if (node.type === "TSTypeAliasDeclaration") return scope.read(scope, node.typeAnnotation);
  const bases = (node.extends ?? []).map((base) =>
    namedShape(scope, base, base.expression, base.typeParameters?.params ?? []),
  );
  const { body } = node.body;
  return extended(bases.length > 0 && body.length === 0 ? bases : [...bases, membersShape(scope, body)]);
}

/** Whether a type is itself with nothing in between, as in `type T = T | string`. No check of that would end. */
const isCircular = (shape: Shape, reference: Shape & { kind: "reference" }): boolean =>
  (shape.kind === "union" ? shape.members : [shape]).some(
    (member) => member.kind === "reference" && member.target === reference.target,
  );

function declaredShape(scope: Scope, node: Node, declarations: readonly Declared[], given: readonly Shape[]): Shape {
  const first = (declarations[0] as Declared).node;
  const key = keyOf(given);
  const around = scope.within.filter((enclosing) => enclosing.node === first);
  // With other arguments at each level, it has no end that we could reach.
  if (around.length > 0) return around.find((enclosing) => enclosing.key === key)?.reference() ?? ANYTHING;
  let shape = ANYTHING;
  let holdsItself = false;
  const reference = { kind: "reference", name: textOf(scope, node), target: () => shape } as const;
  const enclosing = {
    node: first,
    key,
    reference(): Shape {
      holdsItself = true;
      return reference;
    },
  };
  const body = extended(
    declarations.map((declared) => bodyShape(inside(scope, node, declared, enclosing), declared, given)),
  );
  if (!isCircular(body, reference)) shape = holdsItself ? { ...body, open: true } : body;
  return shape;
}

/** The shape of `Level.Low`. */
function enumMember(scope: Scope, id: Node): Shape | undefined {
  if (id.type !== "TSQualifiedName") return undefined;
  const outer = resolveName(scope, id.left, "type")[0]?.node;
  return outer?.type === "TSEnumDeclaration" ? indexed(enumObject(outer), literals(id.right.name)) : undefined;
}

function builtInShape(scope: Scope, node: Node, name: string, types: readonly TSType[]): Shape {
  const given = (): Shape[] => types.map((type) => scope.read(scope, type));
  if (scope.isResult && /^Promise(Like)?$/.test(name)) return given()[0] ?? ANYTHING;
  if (NOT_DATA.test(name)) return impossible(scope, node);
  if (!Object.hasOwn(BUILT_IN_TYPES, name)) return ANYTHING;
  const [first = ANYTHING, second = ANYTHING] = given();
  const shape = BUILT_IN_TYPES[name]?.(first, second) ?? ANYTHING;
  // A `Record` of listed keys repeats its value's type.
  return name === "Record" ? counted(scope, node, shape) : shape;
}

/** The shape of a type that is used by name: a type parameter, one that a file declares, or one of TypeScript's own. */
export function namedShape(scope: Scope, node: Node, id: Node, types: readonly TSType[]): Shape {
  const bound = id.type === "Identifier" && scope.bound.get(id.name);
  if (bound) return counted(scope, node, bound);
  const declarations = resolveName(scope, id, "type").filter(
    (declared) => declared.node.type !== "TSModuleDeclaration",
  );
  const [first] = declarations;
  if (!first)
    return id.type === "Identifier" ? builtInShape(scope, node, id.name, types) : (enumMember(scope, id) ?? ANYTHING);
  if (first.package) {
    const [schema] = types;
    const isInferred = /^zod\b/.test(first.package) && /\b(infer|input|output|TypeOf)$/.test(textOf(scope, id));
    return isInferred && schema?.type === "TSTypeQuery" ? zodShape(scope, schema.exprName) : ANYTHING;
  }
  // An instance can be returned, as its fields. None can be passed, since it would lack its methods.
  if (first.node.type === "ClassDeclaration") return scope.isResult ? ANYTHING : impossible(scope, node);
  return declaredShape(
    scope,
    node,
    declarations,
    types.map((type) => scope.read(scope, type)),
  );
}
