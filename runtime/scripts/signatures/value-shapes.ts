import type { ArrayExpression, Node, ObjectExpression, TSEnumDeclaration } from "@babel/types";
import { indexed, literals, mapMembers, objectOf, unionOf } from "./combined-shapes.js";
import { resolveName } from "./declarations.js";
import { fieldName, inside, literalOf, type Scope, spend } from "./scope.js";
import { ANYTHING, BOOLEAN, type Field, NOTHING, NULL, NUMBER, type Shape, STRING } from "./shape.js";

/**
 * How literals are taken: all as they are, under `as const`; only the outermost, as in a variable that is `const`; or
 * none, as in a parameter's default.
 */
type Exactness = "const" | "variable" | "widened";

/** The object that an enum is at run time. */
export function enumObject({ members }: TSEnumDeclaration): Shape {
  let next: number | undefined = 0;
  const fields = members.map(({ id, initializer }): [string, Field] => {
    const value = initializer ? literalOf(initializer) : next;
    next = typeof value === "number" ? value + 1 : undefined;
    const shape = value === undefined ? unionOf([NUMBER, STRING]) : literals(value);
    return [fieldName({ key: id }) as string, { shape, optional: false }];
  });
  return objectOf(fields);
}

const widened = (shape: Shape): Shape =>
  mapMembers(shape, (member) =>
    member.kind === "literals" && member.values.length > 0 ? ({ kind: typeof member.values[0] } as Shape) : member,
  );

/** `keyof typeof X` needs every key, so one that we cannot name leaves the whole unread. */
function objectShape(scope: Scope, { properties }: ObjectExpression, exactness: Exactness): Shape {
  const fields: [string, Field][] = [];
  for (const property of properties) {
    if (property.type === "SpreadElement") {
      const spread = valueShape(scope, property.argument, exactness);
      if (spread.kind !== "object") return ANYTHING;
      fields.push(...spread.fields);
      continue;
    }
    const name = fieldName(property);
    if (name === undefined) return ANYTHING;
    const shape = property.type === "ObjectProperty" ? valueShape(scope, property.value, exactness) : ANYTHING;
    fields.push([name, { shape, optional: false, isNumeric: property.key.type === "NumericLiteral" }]);
  }
  return fields.length > 0 ? objectOf(fields) : ANYTHING;
}

function arrayShape(scope: Scope, node: ArrayExpression, exactness: Exactness): Shape {
  const elements = node.elements.flatMap((element) => {
    if (element?.type !== "SpreadElement") return element ? valueShape(scope, element, exactness) : ANYTHING;
    const spread = valueShape(scope, element.argument, exactness);
    return spread.kind === "tuple" ? spread.elements : indexed(spread, NUMBER);
  });
  if (exactness === "const") return { kind: "tuple", elements };
  return { kind: "array", element: elements.length > 0 ? unionOf(elements) : ANYTHING };
}

function operatorShape(operator: string, operands: readonly Shape[]): Shape {
  if (/^([<>]=?|[!=]==?|!|in|instanceof)$/.test(operator)) return BOOLEAN;
  if (operator === "+" && operands.length > 1 && operands.some(({ kind }) => kind === "string")) return STRING;
  const [first = ANYTHING] = operands;
  const isNumeric = /^(number|bigint)$/.test(first.kind) && operands.every(({ kind }) => kind === first.kind);
  return isNumeric && !/^[a-z]/.test(operator) ? first : ANYTHING;
}

const GLOBAL_NUMBERS = /^(Infinity|Math\.[A-Z_\d]+|Number\.[A-Z_]+)$/;

function nameShape(scope: Scope, node: Node, exactness: Exactness): Shape {
  const [declared] = resolveName(scope, node, "value");
  if (declared) {
    if (scope.within.some((enclosing) => enclosing.node === declared.node)) return ANYTHING;
    const inner = inside(scope, node, declared, { node: declared.node, key: "", reference: () => ANYTHING });
    if (declared.annotation) return scope.read(inner, declared.annotation);
    // The constant's own literal widens with the place where it is used. What is inside it was settled when it was declared.
    const shape = valueShape(inner, declared.node, "variable");
    return exactness === "widened" && literalOf(declared.node) !== undefined ? widened(shape) : shape;
  }
  if (GLOBAL_NUMBERS.test(scope.file.text.slice(node.start ?? 0, node.end ?? 0))) return NUMBER;
  if (node.type !== "TSQualifiedName" && node.type !== "MemberExpression") return ANYTHING;
  const [outer, name] =
    node.type === "TSQualifiedName"
      ? [node.left, node.right.name]
      : [node.object, fieldName({ key: node.property, computed: node.computed })];
  const part = name === undefined ? ANYTHING : indexed(valueShape(scope, outer, "variable"), literals(name));
  return exactness === "widened" ? widened(part) : part;
}

/** The shape that TypeScript infers for an expression, as far as we can without its compiler. */
export function valueShape(scope: Scope, node: Node, exactness: Exactness): Shape {
  const literal = literalOf(node);
  if (literal !== undefined) return exactness === "widened" ? widened(literals(literal)) : literals(literal);
  const within = exactness === "const" ? "const" : "widened";
  const operands = (...nodes: Node[]): Shape[] =>
    nodes.map((operand) => widened(valueShape(scope, operand, "widened")));
  switch (node.type) {
    case "NullLiteral":
      return exactness === "const" ? NULL : ANYTHING;
    case "BigIntLiteral":
      return { kind: "bigint" };
    case "TemplateLiteral":
      return STRING;
    case "UnaryExpression":
      return operatorShape(node.operator, operands(node.argument));
    case "BinaryExpression":
      return operatorShape(node.operator, operands(node.left, node.right));
    case "ObjectExpression":
      return objectShape(scope, node, within);
    case "ArrayExpression":
      return arrayShape(scope, node, within);
    case "TSEnumDeclaration":
      return enumObject(node);
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
      return valueShape(scope, node.expression, exactness);
    case "TSAsExpression":
    case "TSTypeAssertion": {
      const type = node.typeAnnotation;
      const isConst =
        type.type === "TSTypeReference" && type.typeName.type === "Identifier" && type.typeName.name === "const";
      return isConst ? valueShape(scope, node.expression, "const") : scope.read(scope, type);
    }
    case "CallExpression": {
      const callee = scope.file.text.slice(node.callee.start ?? 0, node.callee.end ?? 0);
      if (callee === "Object.freeze" && node.arguments[0]) return valueShape(scope, node.arguments[0], exactness);
      return callee === "Symbol.for" ? NOTHING : ANYTHING;
    }
    case "Identifier":
    case "MemberExpression":
    case "TSQualifiedName":
      spend(scope, node, 1);
      return nameShape(scope, node, exactness);
    default:
      return ANYTHING;
  }
}
