import type { Node } from "@babel/types";
import { BUILT_IN_TYPES } from "./built-in-types.js";
import { extended, objectOf, opened, unionOf } from "./combined-shapes.js";
import { resolveName } from "./declarations.js";
import { fieldName, inside, type Scope, spend } from "./scope.js";
import { ANYTHING, BOOLEAN, type Field, NULL, NUMBER, partsOf, type Shape, STRING, UNDEFINED } from "./shape.js";
import { valueShape } from "./value-shapes.js";

// What is read here is what a schema takes. Its own checks are left to the function, which calls `parse` for them.

const STRINGS = /^(string|email|url|httpUrl|uuid(v\d)?|guid|hostname|ipv[46]|cidrv[46]|base64(url)?|hex|jwt)$/;
/** Methods that take the same type of value as the schema that they are called on. */
const CHECKS =
  /^(min|max|length|size|gte?|lte?|int|positive|negative|non(negative|positive|empty)|multipleOf|finite|safe|regex|includes|(starts|ends)With|email|url|uuid|datetime|ip|cidr|trim|to(Lower|Upper)Case|(lower|upper)case|refine|superRefine|check|describe|meta|brand|readonly|strict|strip|passthrough|loose)$/;

function fieldsShape(scope: Scope, node: Node | undefined): Shape {
  if (node?.type !== "ObjectExpression") return ANYTHING;
  const fields = node.properties.flatMap((property): [string, Field][] => {
    const name = property.type === "ObjectProperty" ? fieldName(property) : undefined;
    if (property.type !== "ObjectProperty" || name === undefined) return [];
    const shape = schemaShape(scope, property.value);
    // What we cannot read may have a default.
    return [[name, { shape, optional: shape.undefinable === true || shape.kind === "unknown" }]];
  });
  return objectOf(fields);
}

/** The shape of `z.name(...)`. */
function madeShape(scope: Scope, name: string, [first, second]: readonly Node[]): Shape {
  const schema = (node: Node | null | undefined): Shape => (node ? schemaShape(scope, node) : ANYTHING);
  const schemas = (node: Node | undefined): Shape[] =>
    node?.type === "ArrayExpression" ? node.elements.map(schema) : [ANYTHING];
  const constant = first ? valueShape(scope, first, "const") : ANYTHING;
  if (STRINGS.test(name)) return STRING;
  if (/^(number|int|int32|uint32|float32|float64)$/.test(name)) return NUMBER;
  if (name === "boolean") return BOOLEAN;
  if (name === "bigint") return { kind: "bigint" };
  if (name === "null") return NULL;
  if (/^(object|strictObject|looseObject)$/.test(name)) return fieldsShape(scope, first);
  if (name === "array" || name === "set") return { kind: name, element: schema(first) };
  if (name === "record") return { kind: "record", element: schema(second ?? first) };
  if (name === "optional" || name === "nullable")
    return unionOf([schema(first), name === "optional" ? UNDEFINED : NULL]);
  if (name === "union" || name === "discriminatedUnion") return unionOf(schemas(name === "union" ? first : second));
  if (name !== "enum" && name !== "literal") return ANYTHING;
  return partsOf(constant).length > 0 ? unionOf(partsOf(constant)) : constant;
}

/** The shape of `schema.name(...)`. */
function changedShape(scope: Scope, shape: Shape, name: string, [first]: readonly Node[]): Shape {
  if (CHECKS.test(name)) return shape;
  if (/^(optional|default|prefault)$/.test(name)) return unionOf([shape, UNDEFINED]);
  if (name === "nullable" || name === "nullish")
    return unionOf([shape, NULL, ...(name === "nullish" ? [UNDEFINED] : [])]);
  if (name === "array") return { kind: "array", element: shape };
  if (name === "or" && first) return unionOf([shape, schemaShape(scope, first)]);
  if (name === "partial") return BUILT_IN_TYPES["Partial"]?.(shape, ANYTHING) ?? ANYTHING;
  const added = name === "extend" ? fieldsShape(scope, first) : ANYTHING;
  return added.kind === "object" ? extended([shape, added]) : ANYTHING;
}

function schemaShape(scope: Scope, node: Node): Shape {
  spend(scope, node, 1);
  if (node.type === "CallExpression") {
    const { callee } = node;
    const name =
      callee.type === "MemberExpression" ? fieldName({ key: callee.property, computed: callee.computed }) : undefined;
    if (callee.type !== "MemberExpression" || name === undefined) return ANYTHING;
    const isZod =
      callee.object.type === "Identifier" &&
      /^zod\b/.test(resolveName(scope, callee.object, "value")[0]?.package ?? "");
    return isZod
      ? madeShape(scope, name, node.arguments)
      : changedShape(scope, schemaShape(scope, callee.object), name, node.arguments);
  }
  const [declared] = resolveName(scope, node, "value");
  if (!declared || declared.package || scope.within.some((enclosing) => enclosing.node === declared.node))
    return ANYTHING;
  return schemaShape(
    inside(scope, node, declared, { node: declared.node, key: "", reference: () => ANYTHING }),
    declared.node,
  );
}

/** The shape of `z.infer<typeof name>`, read from how the schema is written. */
export const zodShape = (scope: Scope, name: Node): Shape => opened(schemaShape(scope, name));
