import { isNumber, numberText } from "../numbers/numbers.js";
import { childNode, openNode, type TypeNode, terraformType } from "../types/type-node.js";
import { isList, isRow, type Row, Typed, type Value } from "../value.js";
import { comparedBase, hasEquivalence, hasOwnRule, isUnordered, readValue, rewrites, rewritten } from "./canonical.js";
import { isZero, zeroOf } from "./leniency.js";

const DYNAMIC: TypeNode = { kind: "dynamic" };

/**
 * Text that is the same for equivalent values, and for null and every zero. Different values may share it, most of all
 * under an `equivalent` function that has no canonical form, so a match must still be confirmed.
 */
export function fingerprint(node: TypeNode, value: Value): string {
  if (isZero(node, value)) return "";
  const text = print(node, value);
  // What means the same as empty, as "0s" may, must look like it.
  return (hasOwnRule(node) || node.kind === "custom") && text === emptyPrint(node) ? "" : text;
}

function print(node: TypeNode, value: Value): string {
  if (hasOwnRule(node)) {
    const canonical = node.equivalent?.canonical;
    const seen = canonical && readValue(node, value);
    return canonical && seen ? canonical(seen.typed) : "";
  }
  if (node.kind === "custom") return fingerprint(comparedBase(node), rewritten(node, value));
  const data =
    value instanceof Typed ? value.value : hasEquivalence(node) && rewrites(node) ? rewritten(node, value) : value;
  if (isList(data) || isRow(data)) return printParts(node, data);
  return isNumber(data) ? numberText(data) : String(data);
}

function printParts(node: TypeNode, data: readonly Value[] | Row): string {
  const part = (child: Value, key: string | number): string => fingerprint(childNode(node, key) ?? DYNAMIC, child);
  if (isList(data)) {
    const parts = data.map(part);
    return `[${(isUnordered(node) || node.kind === "dynamic" ? parts.sort() : parts).join()}]`;
  }
  const keys = Object.keys(data).sort();
  const parts = keys.map((key) => part(data[key] ?? null, key));
  // An object of zeros is one itself.
  if (node.kind === "object" && parts.every((text) => text === "")) return "";
  return `{${keys.map((key, at) => `${key}:${parts[at]}`).join()}}`;
}

const emptyPrints = new WeakMap<TypeNode, string>();

function emptyPrint(node: TypeNode): string {
  let text = emptyPrints.get(node);
  if (text === undefined) {
    const type = terraformType(node);
    const empty = zeroOf(openNode(type)) ?? null;
    try {
      text = empty === null ? "" : print(node, empty);
    } catch {
      // Nobody wrote this value, so an author's function that cannot take it has done no wrong.
      text = "";
    }
    emptyPrints.set(node, text);
  }
  return text;
}
