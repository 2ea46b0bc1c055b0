import type { TSType } from "@babel/types";
import { membersShape, mergedShape, unionOf } from "./combined-shapes.js";
import { namedShape } from "./named-types.js";
import { literalOf, refuse, type Scope, TOO_LARGE, UNMAPPED } from "./scope.js";
import { ANYTHING, type Shape } from "./shape.js";

const KEYWORDS: Partial<Record<TSType["type"], Shape>> = {
  TSStringKeyword: { kind: "string" },
  TSNumberKeyword: { kind: "number" },
  TSBigIntKeyword: { kind: "bigint" },
  TSBooleanKeyword: { kind: "boolean" },
  TSUnknownKeyword: ANYTHING,
  TSAnyKeyword: ANYTHING,
};

const NOTHINGS: Partial<Record<TSType["type"], Shape>> = {
  TSNullKeyword: { kind: "literals", values: [], nullable: true },
  TSUndefinedKeyword: { kind: "literals", values: [], undefinable: true },
};

/** The shape that an annotation describes. Throws a `ScriptError` if Terraform has no such type. */
export function shapeOf(scope: Scope, node: TSType): Shape {
  if (scope.budget.parts-- <= 0) refuse(scope, node, TOO_LARGE);
  switch (node.type) {
    case "TSParenthesizedType":
      return shapeOf(scope, node.typeAnnotation);
    case "TSTypeOperator":
      return node.operator === "readonly" ? shapeOf(scope, node.typeAnnotation) : refuse(scope, node, UNMAPPED);
    case "TSArrayType":
      return { kind: "array", element: shapeOf(scope, node.elementType) };
    case "TSTupleType": {
      const elements = node.elementTypes.map((element) => {
        const isNamed = element.type === "TSNamedTupleMember";
        if (element.type === "TSOptionalType" || element.type === "TSRestType" || (isNamed && element.optional))
          refuse(scope, node, "has no fixed length, which a tuple needs. Use an array or an object");
        return shapeOf(scope, isNamed ? element.elementType : element);
      });
      return { kind: "tuple", elements };
    }
    case "TSLiteralType":
      return { kind: "literals", values: [literalOf(node.literal) ?? refuse(scope, node, UNMAPPED)] };
    case "TSUnionType":
      return unionOf(
        scope,
        node,
        node.types.map((member) => NOTHINGS[member.type] ?? shapeOf(scope, member)),
      );
    case "TSIntersectionType":
      return mergedShape(
        scope,
        node,
        node.types.map((member) => shapeOf(scope, member)),
      );
    case "TSTypeLiteral":
      return membersShape(scope, node.members, shapeOf);
    case "TSTypeReference":
      return namedShape(scope, node, node.typeName, node.typeParameters?.params ?? [], shapeOf);
    default:
      return KEYWORDS[node.type] ?? refuse(scope, node, UNMAPPED);
  }
}
