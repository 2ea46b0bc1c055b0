import { fromHandler } from "../conversion/from-handler.js";
import { toHandler } from "../conversion/to-handler.js";
import { someNode, type TypeNode } from "../types/type-node.js";
import type { Value } from "../value.js";
import { ValueError } from "../value-error.js";

function ifRefused<T>(error: unknown, result: T): T {
  if (error instanceof ValueError) return result;
  throw error;
}

/** The value as a handler sees it; undefined if its type refuses it. */
export function readValue(node: TypeNode, value: Value): { readonly typed: never } | undefined {
  try {
    return { typed: toHandler(node, value) as never };
  } catch (error) {
    return ifRefused(error, undefined);
  }
}

/** The one spelling that the type has for the value, for comparing. One that the type refuses stays as it is. */
export function rewritten(node: TypeNode, value: Value): Value {
  try {
    const typed = toHandler(node, value);
    if (typeof typed !== "number" || node.kind === "custom" || node.kind === "enum") return fromHandler(node, typed);
    return node.kind === "float32" ? Math.fround(typed) : typed;
  } catch (error) {
    return ifRefused(error, value);
  }
}

/** Whether the type can spell one value in several ways even with no `equivalent` function. */
export function rewrites(node: TypeNode): boolean {
  if (node.kind === "enum") return new Set(node.members.values()).size < node.members.size;
  return node.kind === "custom" || node.kind === "float32" || node.kind === "float64";
}

/** Whether the type has an `equivalent` function, which then has the last word. */
export function hasOwnRule(node: TypeNode): boolean {
  return node.equivalent !== undefined && !node.equivalent.unordered;
}

/** Whether the order of the type's elements does not count. */
export function isUnordered(node: TypeNode): boolean {
  return node.kind === "set" || node.equivalent?.unordered === true;
}

/** The type under which a custom type's rewritten values are compared. */
export function comparedBase(node: TypeNode & { kind: "custom" }): TypeNode {
  return node.equivalent?.unordered ? { ...node.base, equivalent: node.equivalent } : node.base;
}

const respellable = new WeakMap<TypeNode, boolean>();

/** Whether two unequal values of this type can be equivalent. */
export function hasEquivalence(node: TypeNode): boolean {
  let answer = respellable.get(node);
  if (answer === undefined) {
    answer = someNode(node, (part) => rewrites(part) || part.equivalent !== undefined);
    respellable.set(node, answer);
  }
  return answer;
}
