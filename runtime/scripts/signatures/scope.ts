import type { Node } from "@babel/types";
import type { SourceFile } from "../files/module-folder.js";
import { ScriptError } from "../script-error.js";
import { placeOf } from "./declarations.js";
import type { Literal, Shape } from "./shape.js";

/** Where an annotation is read. */
export interface Scope {
  readonly file: SourceFile;
  /** What the type parameters stand for. */
  readonly bound: ReadonlyMap<string, Shape>;
  /** The named types that it is inside of. */
  readonly within: readonly Node[];
  /** How many more parts the signature may have. A few aliases can describe a type of any size. */
  readonly budget: { parts: number };
}

/** A signature may have this many parts. */
export const MAX_PARTS = 10_000;

/** What is wrong with one that has more. */
export const TOO_LARGE = `takes the signature past ${MAX_PARTS} parts. Use unknown for some of it`;

/** Throws the error for a piece of an annotation, which it quotes. */
export function refuse({ file }: Scope, node: Node, problem: string): never {
  const text = file.text.slice(node.start ?? 0, node.end ?? 0).replace(/\s+/g, " ");
  throw new ScriptError(placeOf(file, node), `\`${text.length > 60 ? `${text.slice(0, 57)}...` : text}\` ${problem}`);
}

/** The fix for most types that cannot be mapped. */
export const UNMAPPED =
  "has no Terraform type. Spell it with strings, numbers, booleans, arrays and objects, or use unknown";

/** The value of an expression that is a literal. */
export function literalOf(node: Node | null | undefined): Literal | undefined {
  if (node?.type === "StringLiteral" || node?.type === "NumericLiteral" || node?.type === "BooleanLiteral")
    return node.value;
  const isNegative = node?.type === "UnaryExpression" && node.operator === "-";
  return isNegative && node.argument.type === "NumericLiteral" ? -node.argument.value : undefined;
}
