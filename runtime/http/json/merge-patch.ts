import { fromNumeric, isNumeric, toBig } from "../../values/numbers/numbers.js";
import { dataOf, type JsonData, type Tree, treeOf, UNKNOWN } from "./json-data.js";

type Part = Tree | typeof UNKNOWN;
type Fields = Map<string, Part>;

/** Whether `after` asks for nothing that `before` lacks. An unknown asks for nothing. */
function isKept(before: Part, after: Part): boolean {
  if (after === UNKNOWN || before === after) return true;
  if (before instanceof Map && after instanceof Map) return difference(before, after).size === 0;
  if (Array.isArray(before) && Array.isArray(after))
    return before.length === after.length && after.every((element, at) => isKept(before[at] ?? null, element));
  const [a, b] = [before, after].map((part) => (isNumeric(part) ? fromNumeric(part) : undefined));
  return a !== undefined && b !== undefined && toBig(a).eq(toBig(b));
}

function difference(prior: Fields, planned: Fields): Fields {
  const patch: Fields = new Map();
  for (const key of new Set([...planned.keys(), ...prior.keys()])) {
    const [before, after]: [Part, Part] = [prior.get(key) ?? null, planned.get(key) ?? null];
    if (after instanceof Map) {
      const inner = difference(before instanceof Map ? before : new Map(), after);
      if (inner.size > 0 || !(before instanceof Map)) patch.set(key, inner);
    } else if (!isKept(before, after)) {
      patch.set(key, after);
    }
  }
  return patch;
}

/**
 * The JSON merge patch (RFC 7396) that turns `prior` into `planned`: what changed, and null for what was removed, at
 * any depth. An array that changed is sent whole. What is unknown is neither sent nor cleared.
 */
export function mergePatch(prior: object, planned: object): { [key: string]: JsonData } {
  const [before, after] = [treeOf(prior), treeOf(planned)];
  if (!(before instanceof Map && after instanceof Map)) throw new TypeError("mergePatch takes two objects.");
  return dataOf(difference(before, after)) as { [key: string]: JsonData };
}
