import type { Node, TSType } from "@babel/types";
import { placeOf } from "../code/syntax.js";
import { ScriptError } from "../script-error.js";
import type { Declared, Site } from "./declarations.js";
import { type Literal, type Shape, sizeOf } from "./shape.js";

/** A named type that is being read. */
export interface Enclosing {
  readonly node: Node;
  /** Its type arguments, as `keyOf` gives them. */
  readonly key: string;
  /** What stands for it inside itself. */
  readonly reference: () => Shape;
}

/** Where an annotation is read. */
export interface Scope extends Site {
  /** What the type parameters stand for. */
  readonly bound: ReadonlyMap<string, Shape>;
  /** The named types and values that it is inside of. */
  readonly within: readonly Enclosing[];
  /** How many more parts the signature may have. A few aliases can describe a type of any size. */
  readonly budget: { parts: number };
  readonly isResult: boolean;
  /** Reads an annotation inside the one that is being read. */
  readonly read: (scope: Scope, node: TSType) => Shape;
}

/** A signature may have this many parts. */
export const MAX_PARTS = 10_000;
const MAX_NESTING = 32;

/** The text of a piece of an annotation, shortened for a message. */
export function textOf({ file }: Site, node: Node): string {
  const text = file.text.slice(node.start ?? 0, node.end ?? 0).replace(/\s+/g, " ");
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

const errorAbout = (site: Site, node: Node, problem: string): ScriptError =>
  new ScriptError(placeOf(site.file, node), `\`${textOf(site, node)}\` ${problem}`);

/** Throws the error for a piece of an annotation, which it quotes. */
export function refuse(site: Site, node: Node, problem: string): never {
  throw errorAbout(site, node, problem);
}

/** The shape of a type that no Terraform value has, such as `Date` or that of a function. */
export function impossible(site: Site, node: Node): Shape {
  const problem = "has no Terraform type. Spell it with strings, numbers, booleans, arrays and objects, or use unknown";
  return { kind: "impossible", problem: errorAbout(site, node, problem).message };
}

/** Counts parts against the limit. */
export function spend(scope: Scope, node: Node, parts: number): void {
  scope.budget.parts -= parts;
  if (scope.budget.parts < 0)
    refuse(scope, node, `takes the signature past ${MAX_PARTS} parts. Use unknown for some of it`);
}

/** Counts a shape that repeats others, and gives it back. */
export function counted(scope: Scope, node: Node, shape: Shape): Shape {
  spend(scope, node, sizeOf(shape));
  return shape;
}

/** The scope inside a declaration, which `node` names. */
export function inside(outer: Scope, node: Node, { file, blocks }: Declared, enclosing: Enclosing): Scope {
  if (outer.within.length >= MAX_NESTING)
    refuse(outer, node, `is more than ${MAX_NESTING} named types deep. Use unknown here`);
  return { ...outer, file, blocks, bound: new Map(), within: [...outer.within, enclosing] };
}

/** The value of an expression that is a literal. */
export function literalOf(node: Node | null | undefined): Literal | undefined {
  if (node?.type === "StringLiteral" || node?.type === "NumericLiteral" || node?.type === "BooleanLiteral")
    return node.value;
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  const isNegative = node?.type === "UnaryExpression" && node.operator === "-";
  return isNegative && node.argument.type === "NumericLiteral" ? -node.argument.value : undefined;
}

/** The name of a field, unless it is computed from something other than a literal. */
export function fieldName({
  key,
  computed,
}: {
  readonly key: Node;
  readonly computed?: boolean | null;
}): string | undefined {
  return key.type === "Identifier" && !computed ? key.name : literalOf(key)?.toString();
}
