import type { Node, TSType } from "@babel/types";
import { indexed, intersectionOf, keysOf, literals, unionOf } from "./combined-shapes.js";
import { mappedShape, membersShape, tupleShape } from "./members.js";
import { namedShape } from "./named-types.js";
import { counted, impossible, literalOf, type Scope, spend, textOf } from "./scope.js";
import { ANYTHING, BOOLEAN, NOTHING, NULL, NUMBER, type Shape, STRING, UNDEFINED } from "./shape.js";
import { valueShape } from "./value-shapes.js";

const KEYWORDS: Partial<Record<TSType["type"], Shape>> = {
  TSStringKeyword: STRING,
  TSNumberKeyword: NUMBER,
  TSBigIntKeyword: { kind: "bigint" },
  TSBooleanKeyword: BOOLEAN,
  TSNullKeyword: NULL,
  TSUndefinedKeyword: UNDEFINED,
  TSVoidKeyword: UNDEFINED,
  TSNeverKeyword: NOTHING,
  // The only symbol that can be passed is that of an unknown, which may stand anywhere.
  TSSymbolKeyword: NOTHING,
  TSObjectKeyword: unionOf([
    { kind: "record", element: ANYTHING },
    { kind: "array", element: ANYTHING },
  ]),
};

function literalShape(scope: Scope, node: Node): Shape {
  const literal = literalOf(node);
  if (literal !== undefined) return literals(literal);
  if (node.type !== "TemplateLiteral") return { kind: "bigint" };
  const parts = node.quasis.flatMap(({ value }, at) => {
    const hole = node.expressions[at];
    return [literals(value.cooked ?? ""), ...(hole ? [scope.read(scope, hole as TSType)] : [])];
  });
  const count = parts.reduce(
    (product, part) => product * (part.kind === "literals" ? part.values.length : Infinity),
    1,
  );
  // A few choices are spelt out, so that they can be keys, and so that an error can list them.
  if (!(count <= 100)) return { kind: "template", parts, text: textOf(scope, node) };
  const spell = (starts: string[], part: Shape): string[] =>
    starts.flatMap((start) => (part.kind === "literals" ? part.values.map((value) => start + value) : []));
  return literals(...new Set(parts.reduce(spell, [""])));
}

/** The shape that an annotation describes. What we cannot read may be anything. Throws a `ScriptError` past a limit. */
export function shapeOf(scope: Scope, node: TSType): Shape {
  spend(scope, node, 1);
  const part = (inner: TSType): Shape => shapeOf(scope, inner);
  switch (node.type) {
    case "TSParenthesizedType":
      return part(node.typeAnnotation);
    case "TSTypeOperator":
      return node.operator === "keyof" ? keysOf(part(node.typeAnnotation)) : part(node.typeAnnotation);
    case "TSArrayType":
      return { kind: "array", element: part(node.elementType) };
    case "TSTupleType":
      return tupleShape(scope, node);
    case "TSLiteralType":
      return literalShape(scope, node.literal);
    case "TSUnionType":
      return unionOf(node.types.map(part));
    case "TSIntersectionType":
      return node.types.map(part).reduce((a, b) => intersectionOf(a, b, (shape) => counted(scope, node, shape)));
    case "TSTypeLiteral":
      return membersShape(scope, node.members);
    case "TSMappedType":
      return mappedShape(scope, node);
    case "TSIndexedAccessType":
      return indexed(part(node.objectType), part(node.indexType));
    case "TSTypeQuery":
      return valueShape(scope, node.exprName, "variable");
    case "TSTypePredicate":
      return node.asserts ? UNDEFINED : BOOLEAN;
    case "TSFunctionType":
    case "TSConstructorType":
      return impossible(scope, node);
    case "TSTypeReference":
      return namedShape(scope, node, node.typeName, node.typeParameters?.params ?? []);
    default:
      return KEYWORDS[node.type] ?? ANYTHING;
  }
}
