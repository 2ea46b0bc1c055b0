import { equalValues, hashValue } from "../equality.js";
import { hasDynamic } from "../types/terraform-type.js";
import { childNode, type TypeNode, terraformType } from "../types/type-node.js";
import { isList, isNull, isRow, isWhollyKnown, mapRow, Typed, type Value } from "../value.js";
import { comparedBase, hasEquivalence, hasOwnRule, isUnordered, readValue, rewrites, rewritten } from "./canonical.js";
import { fingerprint } from "./fingerprint.js";
import { HashIndex } from "./hash-index.js";
import type { Leniency } from "./leniency.js";
import { countsAsNull } from "./leniency.js";

export { fingerprint, hasEquivalence };

/**
 * Whether two values mean the same. A value that holds an unknown means the same as no other. With any leniency, so
 * does the same data in a dynamic slot under another type, since plain data cannot say that it is a list or a map.
 */
export function equivalentValues(node: TypeNode, a: Value, b: Value, leniency: Leniency = "none"): boolean {
  return isWhollyKnown(a) && isWhollyKnown(b) && equivalent(node, a, b, leniency);
}

function equivalent(node: TypeNode, a: Value, b: Value, leniency: Leniency): boolean {
  if (a === b || equalValues(terraformType(node), a, b)) return true;
  if (countsAsNull(node, a, leniency) && countsAsNull(node, b, leniency)) return true;
  if (isNull(a) || isNull(b) || (leniency === "none" && !hasEquivalence(node))) return false;
  if (!hasOwnRule(node)) return equivalentParts(node, a, b, leniency);
  const left = readValue(node, a);
  const right = readValue(node, b);
  return Boolean(left && right && node.equivalent?.(left.typed, right.typed));
}

function equivalentParts(node: TypeNode, a: Value, b: Value, leniency: Leniency): boolean {
  if (node.kind === "custom") return equivalent(comparedBase(node), rewritten(node, a), rewritten(node, b), leniency);
  if (rewrites(node)) return equalValues(terraformType(node), rewritten(node, a), rewritten(node, b));
  if (a instanceof Typed && b instanceof Typed) {
    return leniency !== "none" && [a, b].some(({ type }) => equalValues(type, a.value, b.value));
  }
  const same = (key: string | number, left: Value | undefined, right: Value | undefined): boolean =>
    left !== undefined && right !== undefined && equivalent(childNode(node, key) ?? node, left, right, leniency);
  if (isList(a) && isList(b)) {
    if (a.length !== b.length) return false;
    if (!isUnordered(node)) return a.every((element, index) => same(index, element, b[index]));
    return !equivalentElements(childNode(node, 0) ?? node, a, b, leniency).includes(undefined);
  }
  if (!isRow(a) || !isRow(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => same(key, a[key], b[key]));
}

/** For each of `values`, the position of an equivalent element of `others`, none twice. Equal ones are found first. */
export function equivalentElements(
  element: TypeNode,
  values: readonly Value[],
  others: readonly Value[],
  leniency: Leniency,
): (number | undefined)[] {
  const found: (number | undefined)[] = values.map(() => undefined);
  const free = others.map(isWhollyKnown);
  const isFree = (at: number): boolean => free[at] === true;
  const type = terraformType(element);
  // A string is its own hash, which V8 works out only once. A match is confirmed anyway.
  const exact = (value: Value): string => (typeof value === "string" ? value : hashValue(type, value));
  for (const hash of [exact, (value: Value) => fingerprint(element, value)]) {
    if (!free.includes(true)) break;
    const index = new HashIndex(others.length, (at) => (free[at] ? hash(others[at] ?? null) : undefined));
    values.forEach((value, position) => {
      if (found[position] !== undefined) return;
      const at = index.find(hash(value), isFree, (other) =>
        equivalent(element, value, others[other] ?? null, leniency),
      );
      found[position] = at;
      if (at !== undefined) free[at] = false;
    });
  }
  return found;
}

/**
 * What a handler answered, with each part that is equivalent to an earlier one left as that was. This is how a
 * number that the handler did not change goes back with all its digits.
 */
export function keepEquivalent(node: TypeNode, before: Value, answer: Value, leniency: Leniency): Value {
  return equivalentValues(node, before, answer, leniency) ? before : keepParts(node, before, answer, leniency);
}

function keepParts(node: TypeNode, before: Value, answer: Value, leniency: Leniency): Value {
  if (node.kind === "custom" || (leniency === "none" && !hasEquivalence(node))) return answer;
  // An earlier value may have another type, and a collection's elements must all have one.
  if ("element" in node && hasDynamic(terraformType(node))) return answer;
  const restore = (part: Value, key: string | number, earlier: Value | undefined): Value =>
    earlier === undefined ? part : keepEquivalent(childNode(node, key) ?? node, earlier, part, leniency);
  if (isRow(answer) && isRow(before)) return mapRow(answer, (part, key) => restore(part, key, before[key]));
  if (!isList(answer) || !isList(before)) return answer;
  if (!isUnordered(node)) return answer.map((part, index) => restore(part, index, before[index]));
  const earlier = equivalentElements(childNode(node, 0) ?? node, answer, before, leniency);
  return earlier.map((at, index) => (at === undefined ? answer[index] : before[at]) ?? null);
}
