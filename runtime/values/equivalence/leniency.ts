import { childNode, type TypeNode } from "../types/type-node.js";
import { isEmpty, isRow, newRow, Typed, type Value } from "../value.js";

/**
 * What else counts as null: nothing; an empty string or collection; or also `false`, `0` and an object of such
 * values, all of which Go calls zero.
 */
export type Leniency = "none" | "empty" | "zero";

/** Whether the value is null, empty, `false`, `0`, or an object of such values. */
export function isZero(node: TypeNode, value: Value): boolean {
  if (value instanceof Typed) return isEmpty(value) || value.value === false || value.value === 0;
  if (value === null) return true;
  // One of several shapes says which it is by being there.
  if (node.isShape) return false;
  if (value === false || value === 0 || isEmpty(value)) return true;
  if (node.kind !== "object" || !isRow(value)) return false;
  for (const name in value) if (!isZero(childNode(node, name) ?? node, value[name] ?? null)) return false;
  return true;
}

/** Whether the value counts as null. */
export function countsAsNull(node: TypeNode, value: Value, leniency: Leniency): boolean {
  if (leniency === "zero") return isZero(node, value);
  return value === null || (leniency === "empty" && !node.isShape && isEmpty(value));
}

/** The zero of a primitive or a collection; undefined for any other type, whose handlers might refuse it. */
export function zeroOf({ kind }: TypeNode): Value | undefined {
  if (kind === "string") return "";
  if (kind === "bool") return false;
  if (kind === "list" || kind === "set") return [];
  if (kind === "map") return newRow();
  return kind === "number" || kind.startsWith("int") || kind.startsWith("float") ? 0 : undefined;
}
