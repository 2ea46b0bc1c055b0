import type { Function as FunctionNode, Node, TSType } from "@babel/types";
import { ScriptError } from "../script-error.js";
import { shapeOf } from "./annotations.js";
import { type Declared, lookUp, placeOf } from "./declarations.js";
import { type DocComment, docCommentOf } from "./doc-comment.js";
import { literalOf, MAX_PARTS, refuse, type Scope } from "./scope.js";
import { ANYTHING, type Literal, type Shape } from "./shape.js";

/** A parameter of a function in a file. */
export interface Parameter {
  /** As it is written; undefined if it is destructured. */
  readonly name: string | undefined;
  /** For a rest parameter, that of each argument. */
  readonly shape: Shape;
  readonly optional: boolean;
  /** Its default, if that is a literal. */
  readonly fallback?: Literal | undefined;
}

/** What a function takes and gives. */
export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly rest: Parameter | undefined;
  readonly returns: Shape;
  readonly docs: DocComment;
}

const isFunction = (node: Node): node is FunctionNode =>
  node.type === "FunctionDeclaration" || node.type === "FunctionExpression" || node.type === "ArrowFunctionExpression";

/** The declaration behind `const a = b`, `as` and `satisfies`. Undefined if it is plainly no function. */
export function functionBehind(declared: Declared | undefined, seen = new Set<Node>()): Declared | undefined {
  if (!declared || seen.size === seen.add(declared.node).size) return undefined;
  const { file, node } = declared;
  if (node.type === "Identifier") return functionBehind(lookUp(file, node.name, "value")[0], seen);
  if (node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression")
    return functionBehind({ ...declared, node: node.expression }, seen);
  return isFunction(node) || node.type === "CallExpression" || node.type === "MemberExpression" ? declared : undefined;
}

function annotationOf(node: Node): TSType | undefined {
  const annotation = "typeAnnotation" in node ? node.typeAnnotation : undefined;
  return annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;
}

function parameterOf(scope: Scope, node: Node): Parameter {
  const hasDefault = node.type === "AssignmentPattern";
  const target = hasDefault ? node.left : node;
  const id = target.type === "RestElement" ? target.argument : target;
  const annotation = annotationOf(target);
  const fallback = hasDefault ? literalOf(node.right) : undefined;
  const implied =
    hasDefault && node.right.type === "BigIntLiteral" ? "bigint" : (typeof fallback as "string" | "undefined");
  if (!annotation && implied === "undefined") refuse(scope, node, "has no type. Add one, such as `: string`");
  let shape = annotation ? shapeOf(scope, annotation) : ({ kind: implied } as Shape);
  if (target.type === "RestElement")
    shape = shape.kind === "array" ? shape.element : refuse(scope, node, "is not an array. Write it as `...name: T[]`");
  const optional = hasDefault || ("optional" in target && target.optional === true);
  return { name: id.type === "Identifier" ? id.name : undefined, shape, optional, fallback };
}

/** Reads a function's annotations. Throws a `ScriptError` for what Terraform cannot be told. */
export function signatureOf({ file, node, statement }: Declared): Signature {
  const bound = new Map<string, Shape>();
  const scope: Scope = { file, bound, within: [], budget: { parts: MAX_PARTS } };
  if (!isFunction(node))
    return refuse(scope, node, "shows no signature. Export a function with annotations that calls it");
  const place = placeOf(file, node);
  if (node.async || node.generator)
    throw new ScriptError(
      place,
      "the function is async or a generator, but there is nothing to wait for. Make it a plain one",
    );
  if (node.returnType?.type !== "TSTypeAnnotation")
    throw new ScriptError(place, "the function has no return type. Add one after its parameters, such as `: string`");
  if (node.typeParameters?.type === "TSTypeParameterDeclaration") {
    for (const { name, constraint } of node.typeParameters.params)
      bound.set(name, constraint ? shapeOf(scope, constraint) : ANYTHING);
  }
  const written = node.params.filter((parameter) => parameter.type !== "Identifier" || parameter.name !== "this");
  const parameters = written.map((parameter) => parameterOf(scope, parameter));
  const rest = written.at(-1)?.type === "RestElement" ? parameters.pop() : undefined;
  const early = parameters.findIndex(({ optional }, at) => optional && parameters[at + 1]?.optional === false);
  if (early >= 0)
    refuse(scope, written[early] as Node, "is optional, but a required parameter follows. Move it to the end");
  const result = node.returnType.typeAnnotation;
  const returns: Shape = result.type === "TSTypePredicate" ? { kind: "boolean" } : shapeOf(scope, result);
  return { parameters, rest, returns, docs: docCommentOf(statement) };
}
