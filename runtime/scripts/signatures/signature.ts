import type { Function as FunctionNode, Node, TSFunctionType, TSType } from "@babel/types";
import { placeOf } from "../code/syntax.js";
import { ScriptError } from "../script-error.js";
import { shapeOf } from "./annotations.js";
import { opened, unionOf } from "./combined-shapes.js";
import { annotationOf, type Declared, resolveName, type Site } from "./declarations.js";
import { type DocComment, docCommentOf } from "./doc-comment.js";
import { literalOf, MAX_PARTS, type Scope } from "./scope.js";
import { ANYTHING, type Literal, partsOf, type Shape, UNDEFINED } from "./shape.js";
import { valueShape } from "./value-shapes.js";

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

/** What may turn out to be a function only once the file runs. */
const MAY_BE_FUNCTION =
  /^((Call|Member|OptionalCall|OptionalMember|Conditional|Logical|Await)Expression|VariableDeclarator|(Import|Export\w+)Declaration)$/;

/** Whether a declaration that `functionBehind` gave is surely a function. */
export const isSurelyFunction = ({ node }: Declared): boolean => isFunction(node);

/** The declaration behind `const a = b`, `as` and `satisfies`. Undefined if it is plainly no function. */
export function functionBehind(declared: Declared | undefined, seen = new Set<Node>()): Declared | undefined {
  if (!declared || seen.has(declared.node) || declared.whole) return undefined;
  const { node, annotation } = declared;
  seen.add(node);
  if (node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression")
    return functionBehind({ ...declared, node: node.expression, annotation: annotation ?? node.typeAnnotation }, seen);
  const [named] = resolveName(declared, node, "value");
  if (named && (node.type === "Identifier" || !named.package)) {
    const behind = functionBehind(named, seen);
    // Of what a package exports, the variable's own annotation and comment are all that there is to read.
    return behind?.package ? declared : behind;
  }
  // A name that the file does not declare is a global, such as `encodeURIComponent`.
  const isGlobal = node.type === "Identifier" && !/^(undefined|NaN|Infinity)$/.test(node.name);
  return isFunction(node) || isGlobal || MAY_BE_FUNCTION.test(node.type) ? declared : undefined;
}

/** The function type that an annotation names, and where that is written. */
function functionType(site: Site, type: TSType | undefined, depth = 0): [Site, TSFunctionType] | undefined {
  if (type?.type === "TSFunctionType") return [site, type];
  if (type?.type !== "TSTypeReference" || type.typeParameters || depth > 10) return undefined;
  const [alias] = resolveName(site, type.typeName, "type");
  return alias?.node.type === "TSTypeAliasDeclaration"
    ? functionType(alias, alias.node.typeAnnotation, depth + 1)
    : undefined;
}

function parameterOf(scope: Scope, node: Node): Parameter {
  const hasDefault = node.type === "AssignmentPattern";
  const target = hasDefault ? node.left : node;
  const id = target.type === "RestElement" ? target.argument : target;
  const annotation = annotationOf(target);
  // The default of a pattern does not tell of the fields that the pattern gives defaults for.
  const implied = (): Shape =>
    hasDefault && id.type === "Identifier" ? valueShape(scope, node.right, "widened") : ANYTHING;
  let shape = annotation ? shapeOf(scope, annotation) : implied();
  if (target.type === "RestElement") {
    const element = shape.kind === "array" || shape.kind === "tuple" ? unionOf(partsOf(shape)) : ANYTHING;
    shape = shape.open ? opened(element) : element;
  }
  const optional = hasDefault || ("optional" in target && target.optional === true);
  return {
    name: id.type === "Identifier" ? id.name : undefined,
    shape,
    optional,
    fallback: hasDefault ? literalOf(node.right) : undefined,
  };
}

/** Throws if every value of a shape would have a part that Terraform cannot hold. */
function checkPossible(shape: Shape): void {
  if (shape.kind === "impossible") throw new ScriptError("", shape.problem);
  if (shape.kind === "union") return;
  const parts =
    shape.kind === "object"
      ? [...shape.fields.values()].flatMap((field) => (field.optional ? [] : field.shape))
      : partsOf(shape);
  parts.forEach(checkPossible);
}

type Types = Omit<Signature, "docs">;

function typesOf(site: Site, node: FunctionNode | TSFunctionType): Types {
  const bound = new Map<string, Shape>();
  const scope: Scope = {
    file: site.file,
    blocks: site.blocks,
    bound,
    within: [],
    budget: { parts: MAX_PARTS },
    isResult: false,
    read: shapeOf,
  };
  const generics = node.typeParameters?.type === "TSTypeParameterDeclaration" ? node.typeParameters.params : [];
  for (const { name } of generics) bound.set(name, ANYTHING);
  for (const { name, constraint } of generics)
    if (constraint) bound.set(name, { ...opened(shapeOf(scope, constraint)), isParameter: true });
  const all: readonly Node[] = node.type === "TSFunctionType" ? node.parameters : node.params;
  const written = all.filter((parameter) => parameter.type !== "Identifier" || parameter.name !== "this");
  const parameters = written.map((parameter) => parameterOf(scope, parameter));
  const rest = written.at(-1)?.type === "RestElement" ? parameters.pop() : undefined;
  const result = node.type === "TSFunctionType" ? node.typeAnnotation : node.returnType;
  const returns =
    result?.type === "TSTypeAnnotation" ? shapeOf({ ...scope, isResult: true }, result.typeAnnotation) : ANYTHING;
  return { parameters, rest, returns };
}

/** What a function leaves unsaid, the type of its variable may say. */
function completed(own: Types, declared: Types): Types {
  const parameters = declared.parameters.map((parameter, at) => {
    const written = own.parameters[at];
    return written && written.shape.kind !== "unknown" && !written.optional
      ? written
      : { ...parameter, name: written?.name ?? parameter.name };
  });
  return {
    parameters: [...parameters, ...own.parameters.slice(parameters.length)],
    rest: own.rest?.shape.kind === "unknown" ? (declared.rest ?? own.rest) : (own.rest ?? declared.rest),
    returns: own.returns.kind === "unknown" ? declared.returns : own.returns,
  };
}

const UNREAD: Types = {
  parameters: [],
  rest: { name: "arguments", shape: ANYTHING, optional: false },
  returns: ANYTHING,
};

const isAnnotated = (node: FunctionNode): boolean =>
  Boolean(node.returnType) &&
  node.params.every((parameter) => parameter.type === "AssignmentPattern" || annotationOf(parameter));

function readTypes(declared: Declared): Types {
  const { node } = declared;
  const context = functionType(declared, declared.annotation);
  if (!isFunction(node)) return context ? typesOf(...context) : UNREAD;
  if (node.generator)
    throw new ScriptError(
      placeOf(declared.file, node),
      "a generator gives no data. Export a function that spreads it into an array",
    );
  const own = typesOf(declared, node);
  return context && !isAnnotated(node) ? completed(own, typesOf(...context)) : own;
}

/** Reads a function's annotations. Throws a `ScriptError` if no call from Terraform could fit them. */
export function signatureOf(declared: Declared): Signature {
  const { parameters: written, rest, returns } = readTypes(declared);
  const lastRequired = written.findLastIndex(({ optional }) => !optional);
  // Before a required parameter, an optional one cannot be left out, but null still stands for its default.
  const parameters = written.map((parameter, at) =>
    parameter.optional && at < lastRequired
      ? { ...parameter, optional: false, shape: unionOf([parameter.shape, UNDEFINED]) }
      : parameter,
  );
  for (const { shape, optional } of parameters) if (!optional) checkPossible(shape);
  checkPossible(returns);
  return { parameters, rest, returns, docs: docCommentOf(declared) };
}
