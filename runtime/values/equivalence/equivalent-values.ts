import { equalValues, hashValue } from "../equality.js";
import { hasDynamic } from "../types/terraform-type.js";
import { childNode, type TypeNode, terraformType } from "../types/type-node.js";
import { isEmpty, isList, isNull, isRow, isWhollyKnown, mapRow, Typed, type Value } from "../value.js";
import { fingerprint } from "./fingerprint.js";
import { Pool } from "./pool.js";
import { comparedBase, hasEquivalence, hasOwnRule, isUnordered, readValue, rewrites, rewritten } from "./rewriting.js";

export { fingerprint, hasEquivalence };

/**
 * Whether two values mean the same. A value that holds an unknown means the same as no other. With `lenient`, which
 * is for what an API answered, null and empty mean the same too, and so does the same data in a dynamic slot under
 * another type, since plain data cannot say that it is a list or a map.
 */
export function equivalentValues(node: TypeNode, a: Value, b: Value, lenient = false): boolean {
  return isWhollyKnown(a) && isWhollyKnown(b) && equivalent(node, a, b, lenient);
}

function equivalent(node: TypeNode, a: Value, b: Value, lenient: boolean): boolean {
  if (a === b || equalValues(terraformType(node), a, b)) return true;
  if (lenient && isEmpty(a) && isEmpty(b)) return true;
  if (isNull(a) || isNull(b) || !(lenient || hasEquivalence(node))) return false;
  if (hasOwnRule(node)) {
    const [left, right] = [readValue(node, a), readValue(node, b)];
    return Boolean(left && right && node.equivalent?.(left.typed, right.typed));
  }
  if (node.kind === "custom") return equivalent(comparedBase(node), rewritten(node, a), rewritten(node, b), lenient);
  if (rewrites(node)) return equalValues(terraformType(node), rewritten(node, a), rewritten(node, b));
  if (a instanceof Typed && b instanceof Typed) {
    return lenient && [a, b].some(({ type }) => equalValues(type, a.value, b.value));
  }
  const same = (key: string | number, left: Value | undefined, right: Value | undefined): boolean =>
    left !== undefined && right !== undefined && equivalent(childNode(node, key) ?? node, left, right, lenient);
  if (isList(a) && isList(b)) {
    if (a.length !== b.length) return false;
    if (!isUnordered(node)) return a.every((element, index) => same(index, element, b[index]));
    return !partners(childNode(node, 0) ?? node, a, b, lenient).includes(undefined);
  }
  if (!isRow(a) || !isRow(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => same(key, a[key], b[key]));
}

/** For each of `values`, an equivalent element of `others`, none used twice. Equal ones are found first. */
function partners(
  element: TypeNode,
  values: readonly Value[],
  others: readonly Value[],
  lenient: boolean,
): (Value | undefined)[] {
  const found: (Value | undefined)[] = values.map(() => undefined);
  let free = others.filter(isWhollyKnown);
  const type = terraformType(element);
  // A string is its own key, which V8 hashes only once. A match is confirmed anyway.
  const spelling = (value: Value): string => (typeof value === "string" ? value : hashValue(type, value));
  for (const hash of [spelling, (value: Value) => fingerprint(element, value)]) {
    if (free.length === 0) break;
    const pool = new Pool(free, hash);
    values.forEach((value, index) => {
      if (found[index] !== undefined) return;
      found[index] = pool.take(hash(value), (other) => equivalent(element, value, other, lenient));
    });
    free = pool.rest();
  }
  return found;
}

/**
 * What a handler answered, with each part that means the same as before in its earlier spelling. This is how a
 * number that the handler did not change goes back with all its digits.
 */
export function restoreSpelling(node: TypeNode, before: Value, answer: Value, lenient: boolean): Value {
  if (equivalentValues(node, before, answer, lenient)) return before;
  if (node.kind === "custom" || !(lenient || hasEquivalence(node))) return answer;
  // An earlier spelling may have another type, and a collection's elements must all have one.
  if ("element" in node && hasDynamic(terraformType(node))) return answer;
  const restore = (part: Value, key: string | number, earlier: Value | undefined): Value =>
    earlier === undefined ? part : restoreSpelling(childNode(node, key) ?? node, earlier, part, lenient);
  if (isRow(answer) && isRow(before)) return mapRow(answer, (part, key) => restore(part, key, before[key]));
  if (!isList(answer) || !isList(before)) return answer;
  if (!isUnordered(node)) return answer.map((part, index) => restore(part, index, before[index]));
  const earlier = partners(childNode(node, 0) ?? node, answer, before, lenient);
  return answer.map((part, index) => (earlier[index] === undefined ? part : earlier[index]));
}
