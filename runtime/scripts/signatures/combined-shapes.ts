import type { Node, TSType, TSTypeElement } from "@babel/types";
import { literalOf, refuse, type Scope, UNMAPPED } from "./scope.js";
import { ANYTHING, type Field, type Shape } from "./shape.js";

/** Reads an annotation inside another. */
export type ShapeOf = (scope: Scope, node: TSType) => Shape;

/** The shape of a choice between shapes, which must all be one Terraform type. */
export function unionOf(scope: Scope, node: Node, shapes: readonly Shape[]): Shape {
  if (shapes.some(({ kind }) => kind === "unknown")) return ANYTHING;
  const marks = {
    nullable: shapes.some((shape) => shape.nullable),
    undefinable: shapes.some((shape) => shape.undefinable),
  };
  const kinds = new Set(
    shapes.flatMap((shape): string[] =>
      shape.kind === "literals" ? shape.values.map((value) => typeof value) : [shape.kind],
    ),
  );
  const wide = shapes.filter(({ kind }) => kind !== "literals");
  if (kinds.size !== 1 || (wide.length > 1 && !["string", "number", "boolean"].some((kind) => kinds.has(kind))))
    refuse(scope, node, "is not one Terraform type. Choose one, or use unknown and check the value in the function");
  const values = [...new Set(shapes.flatMap((shape) => (shape.kind === "literals" ? shape.values : [])))];
  return { ...(wide[0] ?? { kind: "literals", values }), ...marks };
}

/** The shape of a type with the fields of all these. */
export function mergedShape(scope: Scope, node: Node, shapes: readonly Shape[]): Shape {
  if (shapes.length === 1) return shapes[0] as Shape;
  const fields = shapes.flatMap((shape) =>
    shape.kind === "object" ? [...shape.fields] : refuse(scope, node, UNMAPPED),
  );
  return { kind: "object", fields: new Map(fields) };
}

/** The shape of the members of an interface or an object type. */
export function membersShape(scope: Scope, members: readonly TSTypeElement[], shapeOf: ShapeOf): Shape {
  const [first] = members;
  if (members.length === 1 && first?.type === "TSIndexSignature" && first.typeAnnotation)
    return { kind: "record", element: shapeOf(scope, first.typeAnnotation.typeAnnotation) };
  const fields = members.map((member): [string, Field] => {
    if (member.type !== "TSPropertySignature" || member.computed || !member.typeAnnotation)
      return refuse(
        scope,
        member,
        "is not a field with a name and a type. Remove it, or use Record<string, T> for the whole",
      );
    const shape = shapeOf(scope, member.typeAnnotation.typeAnnotation);
    const name = member.key.type === "Identifier" ? member.key.name : String(literalOf(member.key));
    return [name, { shape, optional: member.optional === true || shape.undefinable === true }];
  });
  return { kind: "object", fields: new Map(fields) };
}
