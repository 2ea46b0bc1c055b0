import type { Field, Nest } from "../schema/schema.js";
import type { Finding } from "../validators/validator.js";
import { hasEquivalence, hasOwnRule } from "../values/equivalence/canonical.js";
import { MAX_COMPARISONS, repeatedElements } from "../values/equivalence/repeated-elements.js";
import { showValue } from "../values/paths/show-value.js";
import type { Site } from "../values/paths/site.js";
import { childNodes, someNode, type TypeNode } from "../values/types/type-node.js";
import { isList, isRow, type Value } from "../values/value.js";
import { type Comparison, STRICTLY } from "./comparison.js";
import { objectsEquivalent } from "./equivalent.js";
import { type Lookup, ObjectIndex } from "./object-index.js";

// An API may answer null for empty, so those two cannot be different keys.
const AS_KEYS: Comparison = { ...STRICTLY, leniency: () => "empty" };

/** The positions of the elements that are equivalent, in `fields`, to an earlier one. */
function duplicates(fields: readonly Field[], elements: readonly Value[], comparison: Comparison): number[] {
  const index = new ObjectIndex(fields, elements, comparison);
  return [...elements.keys()].filter((position) => {
    const element = elements[position] ?? null;
    const lookup = isRow(element) ? index.lookUp(element) : undefined;
    if (!lookup?.index.isCrowded(lookup.hash)) return false;
    const hasTwin = (among: Lookup): boolean =>
      among.index
        .all(among.hash, MAX_COMPARISONS)
        .some((other) => other < position && objectsEquivalent(fields, element, elements[other] ?? null, comparison));
    return hasTwin(index.narrow(element, lookup)) || hasTwin(lookup);
  });
}

/** The elements of a keyed collection whose key is taken, or of a set that would merge with another. */
export function duplicateObjects(nest: Nest, site: Site): Finding[] {
  const { value } = site;
  if (!isList(value) || value.length < 2) return [];
  if (nest.key.length > 0) {
    return duplicates(nest.key, value, AS_KEYS).map((position) => {
      const element = site.child(position);
      const key = nest.key.map(({ name }) => `${name} = ${showValue(element.child(name))}`).join(", ");
      return { severity: "error", site: element, problem: `repeats the key ${key}; each element needs its own` };
    });
  }
  if (nest.nesting !== "set" || duplicates(nest.fields, value, STRICTLY).length === 0) return [];
  return [
    { severity: "error", site, problem: "has two elements that mean the same, given their defaults; remove one" },
  ];
}

const canRepeat = (type: TypeNode): boolean => type.kind === "set" && hasEquivalence(type.element);

/**
 * The sets in a plain attribute that hold two equivalent elements, which an API would merge after it has acted. A
 * custom type, or an `equivalent` function on the set or above it, decides for itself what a merged answer means.
 */
export function duplicateValues(site: Site): Finding[] {
  const { type } = site;
  if (type.kind === "custom" || hasOwnRule(type)) return [];
  const [pair] = canRepeat(type) ? repeatedElements(site) : [];
  if (pair) {
    const problem = `has two elements that mean the same, ${showValue(pair[1])} and ${showValue(pair[0])}; remove one`;
    return [{ severity: "error", site, problem }];
  }
  return childNodes(type).some((part) => someNode(part, canRepeat)) ? site.children().flatMap(duplicateValues) : [];
}
