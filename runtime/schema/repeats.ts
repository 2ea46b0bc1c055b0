import type { Finding } from "../validators/validator.js";
import { MAX_COMPARISONS, repeatedElements } from "../values/equivalence/repeated-elements.js";
import { hasEquivalence, hasOwnRule } from "../values/equivalence/rewriting.js";
import { showValue } from "../values/paths/show-value.js";
import type { Site } from "../values/paths/site.js";
import { childNodes, someNode, type TypeNode } from "../values/types/type-node.js";
import { isList, isRow, isWhollyKnown, type Value } from "../values/value.js";
import { Candidates } from "./candidates.js";
import { fieldValue } from "./elements.js";
import { type Likeness, STRICTLY } from "./likeness.js";
import { objectsAlike } from "./matching.js";
import type { Field, Nest } from "./schema.js";

// An API may answer null for empty, so those two cannot be different keys.
const AS_KEYS: Likeness = { ...STRICTLY, lenient: true };

/** The positions of the elements that are alike, in `fields`, to an earlier one. */
function repeated(fields: readonly Field[], elements: readonly Value[], likeness: Likeness): number[] {
  const known = elements.map((element) =>
    isRow(element) && fields.every((field) => isWhollyKnown(fieldValue(element, field))) ? element : null,
  );
  const candidates = new Candidates(known);
  return [...known.keys()].filter((position) => {
    const element = known[position] ?? null;
    const bucket = element === null ? undefined : candidates.of(element, fields);
    const twin = (other: number): boolean =>
      other < position && objectsAlike(fields, element, known[other] ?? null, likeness);
    return (
      bucket !== undefined &&
      (bucket.speltLike(element).some(twin) || bucket.members.slice(0, MAX_COMPARISONS).some(twin))
    );
  });
}

/** The elements of a keyed collection whose key is taken, or of a set that would merge with another. */
export function repeatFindings(nest: Nest, site: Site): Finding[] {
  const { value } = site;
  if (!isList(value) || value.length < 2) return [];
  if (nest.key.length > 0) {
    return repeated(nest.key, value, AS_KEYS).map((position) => {
      const element = site.child(position);
      const key = nest.key.map(({ name }) => `${name} = ${showValue(element.child(name))}`).join(", ");
      return { severity: "error", site: element, problem: `repeats the key ${key}; each element needs its own` };
    });
  }
  if (nest.nesting !== "set" || repeated(nest.fields, value, STRICTLY).length === 0) return [];
  return [
    { severity: "error", site, problem: "has two elements that mean the same, given their defaults; remove one" },
  ];
}

const canRepeat = (type: TypeNode): boolean => type.kind === "set" && hasEquivalence(type.element);

/**
 * The sets in a plain attribute that hold one thing in two spellings, which an API would merge after it has acted. A
 * custom type, or an `equivalent` function on the set or above it, decides for itself what a merged answer means.
 */
export function respeltFindings(site: Site): Finding[] {
  const { type } = site;
  if (type.kind === "custom" || hasOwnRule(type)) return [];
  const [pair] = canRepeat(type) ? repeatedElements(site) : [];
  if (pair) {
    const problem = `has two elements that mean the same, ${showValue(pair[1])} and ${showValue(pair[0])}; remove one`;
    return [{ severity: "error", site, problem }];
  }
  return childNodes(type).some((part) => someNode(part, canRepeat)) ? site.children().flatMap(respeltFindings) : [];
}
