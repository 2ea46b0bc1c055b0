import { hashValue } from "../equality.js";
import type { Site } from "../paths/site.js";
import { terraformType } from "../types/type-node.js";
import { isWhollyKnown } from "../value.js";
import { equivalentValues, fingerprint } from "./equivalent-values.js";

/**
 * Under an equivalence that cannot be hashed, an element is compared with only this many others, so that a large
 * collection does not cost its square. Equal elements are always found.
 */
export const MAX_COMPARISONS = 64;

/** Each known element that means the same as an earlier one, with that earlier one. */
export function repeatedElements(collection: Site): [element: Site, first: Site][] {
  const elements = collection.children().filter(({ value }) => isWhollyKnown(value));
  const prints = elements.map(({ type, value }) => fingerprint(type, value));
  if (new Set(prints).size === prints.length) return [];
  const exact = new Map<string, Site>();
  const meanings = new Map<string, Site[]>();
  return elements.flatMap((element, at): [Site, Site][] => {
    const { type, value } = element;
    const [hash, meaning] = [hashValue(terraformType(type), value), prints[at] as string];
    const alike = meanings.get(meaning) ?? [];
    const first = exact.get(hash) ?? alike.find((other) => equivalentValues(type, other.value, value));
    if (first) return [[element, first]];
    exact.set(hash, element);
    if (alike.length < MAX_COMPARISONS) meanings.set(meaning, [...alike, element]);
    return [];
  });
}
