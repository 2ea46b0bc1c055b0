import type { Node, TSEntityName, TSType } from "@babel/types";
import { membersShape, mergedShape, type ShapeOf, unionOf } from "./combined-shapes.js";
import { type Declared, lookUp } from "./declarations.js";
import { literalOf, refuse, type Scope, TOO_LARGE, UNMAPPED } from "./scope.js";
import { type Field, partsOf, type Shape } from "./shape.js";

const MAX_NESTING = 32;

const sizeOf = (shape: Shape): number => partsOf(shape).reduce((sum, part) => sum + sizeOf(part), 1);

function builtIn(name: string, [first, second]: readonly Shape[]): Shape | undefined {
  if (!first) return undefined;
  if (name === "Readonly") return first;
  if (name === "Array" || name === "ReadonlyArray") return { kind: "array", element: first };
  if (name === "Set" || name === "ReadonlySet") return { kind: "set", element: first };
  if (second && first.kind === "string" && ["Record", "Map", "ReadonlyMap"].includes(name))
    return { kind: name === "Record" ? "record" : "map", element: second };
  const object = (fields: readonly (readonly [string, Field])[]): Shape => ({
    kind: "object",
    fields: new Map(fields),
  });
  if (second && first.kind === "literals" && name === "Record")
    return object(first.values.map((key) => [String(key), { shape: second, optional: false }]));
  if (first.kind !== "object") return undefined;
  if (name === "Partial" || name === "Required")
    return object([...first.fields].map(([key, { shape }]) => [key, { shape, optional: name === "Partial" }]));
  if (second?.kind !== "literals" || (name !== "Pick" && name !== "Omit")) return undefined;
  return object([...first.fields].filter(([key]) => second.values.includes(key) === (name === "Pick")));
}

function declaredShape(outer: Scope, { file, node }: Declared, given: readonly Shape[], shapeOf: ShapeOf): Shape {
  const bound = new Map<string, Shape>();
  const scope: Scope = { ...outer, file, bound, within: [...outer.within, node] };
  if (node.type === "TSEnumDeclaration") {
    const members = node.members.map((member): Shape => {
      const value = literalOf(member.initializer) ?? refuse(scope, member, "has no literal value. Give it one");
      return { kind: "literals", values: [value] };
    });
    return unionOf(scope, node.id, members);
  }
  if (node.type !== "TSTypeAliasDeclaration" && node.type !== "TSInterfaceDeclaration")
    return refuse(scope, node, UNMAPPED);
  for (const [at, parameter] of (node.typeParameters?.params ?? []).entries()) {
    const shape = given[at] ?? (parameter.default && shapeOf(scope, parameter.default));
    bound.set(parameter.name, shape ?? refuse(scope, parameter, "is given no type. Name one where this type is used"));
  }
  if (node.type === "TSTypeAliasDeclaration") return shapeOf(scope, node.typeAnnotation);
  const bases = (node.extends ?? []).map((base) =>
    namedShape(scope, base, base.expression, base.typeParameters?.params ?? [], shapeOf),
  );
  const { body } = node.body;
  return mergedShape(
    scope,
    node.id,
    bases.length > 0 && body.length === 0 ? bases : [...bases, membersShape(scope, body, shapeOf)],
  );
}

/** The shape of a type that is used by name: a type parameter, one that a file declares, or one of TypeScript's own. */
export function namedShape(
  scope: Scope,
  node: Node,
  id: TSEntityName,
  types: readonly TSType[],
  shapeOf: ShapeOf,
): Shape {
  if (id.type !== "Identifier")
    return refuse(scope, node, "is reached through a namespace. Import the type by its name");
  const bound = scope.bound.get(id.name);
  if (bound) {
    scope.budget.parts -= sizeOf(bound);
    return bound;
  }
  const given = types.map((type) => shapeOf(scope, type));
  const declarations = lookUp(scope.file, id.name, "type");
  if (declarations.length === 0) {
    const shape = builtIn(id.name, given) ?? refuse(scope, node, UNMAPPED);
    // A `Record` of listed keys repeats its value's type.
    if (id.name === "Record") scope.budget.parts -= sizeOf(shape);
    return scope.budget.parts < 0 ? refuse(scope, node, TOO_LARGE) : shape;
  }
  if (declarations.some((declared) => scope.within.includes(declared.node)))
    refuse(scope, node, "holds itself, which no Terraform type can. Use unknown here");
  if (scope.within.length >= MAX_NESTING)
    refuse(scope, node, `is more than ${MAX_NESTING} named types deep. Use unknown here`);
  return mergedShape(
    scope,
    node,
    declarations.map((declared) => declaredShape(scope, declared, given, shapeOf)),
  );
}
