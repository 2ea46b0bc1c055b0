import Big from "big.js";
import { fromBig, numberText } from "../../values/numbers/numbers.js";
import { type Tree, treeOf, UNKNOWN } from "./json-data.js";

function write(tree: Tree): string {
  if (tree instanceof Big) return numberText(fromBig(tree));
  if (typeof tree === "bigint") return String(tree);
  if (Array.isArray(tree)) return `[${tree.map(write).join(",")}]`;
  if (!(tree instanceof Map)) return JSON.stringify(tree);
  const fields = [...tree].flatMap(([key, part]) => (part === UNKNOWN ? [] : `${JSON.stringify(key)}:${write(part)}`));
  return `{${fields.join(",")}}`;
}

/**
 * Writes JSON in which a `bigint` or a `Big` is a number with all its digits, and a `Dynamic` is its data. A field that
 * is unknown is left out; an unknown anywhere else is an error.
 */
export function stringifyJson(value: unknown): string {
  return write(treeOf(value));
}
