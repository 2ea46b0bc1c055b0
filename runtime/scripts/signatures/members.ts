import type { TSMappedType, TSTupleType, TSTypeElement } from "@babel/types";
import { choicesOf, objectOf, recordOf, someFieldsOf, unionOf } from "./combined-shapes.js";
import { annotationOf } from "./declarations.js";
import { fieldName, impossible, type Scope } from "./scope.js";
import { ANYTHING, type Field, type Shape, STRING, UNDEFINED } from "./shape.js";

const fieldOf = (shape: Shape, optional?: boolean | null): Field => ({
  shape,
  optional: optional === true || shape.undefinable === true,
});

/** The shape of the members of an interface or an object type. */
export function membersShape(scope: Scope, members: readonly TSTypeElement[]): Shape {
  // `{}` stands for every value but null.
  if (members.length === 0) return { kind: "unknown" };
  const fields: [string, Field][] = [];
  let [rest, key]: (Shape | undefined)[] = [];
  for (const member of members) {
    if (!("key" in member) && member.type !== "TSIndexSignature") return impossible(scope, member);
    const annotation = member.type === "TSMethodSignature" ? undefined : annotationOf(member);
    const shape =
      member.type === "TSMethodSignature"
        ? impossible(scope, member)
        : annotation
          ? scope.read(scope, annotation)
          : ANYTHING;
    if (member.type === "TSIndexSignature") {
      const keyType = member.parameters[0] && annotationOf(member.parameters[0]);
      key = keyType && !rest ? scope.read(scope, keyType) : STRING;
      rest = rest ? unionOf([rest, shape]) : shape;
      continue;
    }
    const name = fieldName(member);
    if (name === undefined) rest = ANYTHING;
    else fields.push([name, { ...fieldOf(shape, member.optional), isNumeric: member.key.type === "NumericLiteral" }]);
  }
  return rest && fields.length === 0 ? recordOf(key ?? STRING, rest) : objectOf(fields, rest);
}

/** The shape of `{ [K in Keys]: T }`. */
export function mappedShape(scope: Scope, node: TSMappedType): Shape {
  const { name, constraint } = node.typeParameter;
  if (!constraint || !node.typeAnnotation || node.nameType) return ANYTHING;
  const valueFor = (key: Shape): Shape =>
    scope.read(
      { ...scope, bound: new Map([...scope.bound, [name, key]]) },
      node.typeAnnotation as NonNullable<typeof constraint>,
    );
  const isOptional = node.optional === true || node.optional === "+";
  // Over `keyof T` it keeps the form of T: which fields are optional, and whether it is an object at all.
  const source =
    constraint.type === "TSTypeOperator" && constraint.operator === "keyof"
      ? scope.read(scope, constraint.typeAnnotation)
      : undefined;
  if (source && (source.kind !== "object" || source.open || source.rest) && source.kind !== "record") return ANYTHING;
  const keys = scope.read(scope, constraint);
  if (keys.kind !== "literals")
    return recordOf(
      keys.kind === "unknown" ? STRING : keys,
      unionOf([valueFor(keys), ...(isOptional ? [UNDEFINED] : [])]),
    );
  const fields = choicesOf(keys).map((key, at): [string, Field] => {
    const own = String(keys.values[at]);
    const wasOptional = source?.kind === "object" && source.fields.get(own)?.optional === true;
    return [own, { shape: valueFor(key), optional: isOptional || (wasOptional && node.optional !== "-") }];
  });
  return keys.isParameter ? someFieldsOf(objectOf(fields)) : objectOf(fields);
}

/** The shape of a tuple type. */
export function tupleShape(scope: Scope, { elementTypes }: TSTupleType): Shape {
  const elements: Shape[] = [];
  let required: number | undefined;
  let rest: Shape | undefined;
  for (const written of elementTypes) {
    const marked =
      written.type === "TSRestType" || written.type === "TSOptionalType" ? written.typeAnnotation : written;
    const inner = marked as typeof written;
    const shape = scope.read(scope, inner.type === "TSNamedTupleMember" ? inner.elementType : inner);
    const isRest = written.type === "TSRestType";
    if (isRest || written.type === "TSOptionalType" || (inner.type === "TSNamedTupleMember" && inner.optional))
      required ??= elements.length;
    const own = !isRest ? shape : shape.kind === "array" ? shape.element : ANYTHING;
    // Elements after the rest are checked as a part of it.
    if (isRest || rest) rest = rest ? unionOf([rest, own]) : own;
    else elements.push(required === undefined ? own : unionOf([own, UNDEFINED]));
  }
  return { kind: "tuple", elements, ...(required !== undefined && { required }), ...(rest && { rest }) };
}
