import type { Comparison } from "../../matching/comparison.js";
import { AS_PLANNED } from "../../matching/comparison.js";
import { objectsEquivalent } from "../../matching/equivalent.js";
import { partnerFinder } from "../../matching/partners.js";
import { type ElementKey, elementAt, elementsOf, fieldValue } from "../../schema/elements.js";
import type { Field } from "../../schema/schema.js";
import { toHandler } from "../../values/conversion/to-handler.js";
import { didYouMean } from "../../values/nearest-name.js";
import { childNode, type TypeNode } from "../../values/types/type-node.js";
import type { Value } from "../../values/value.js";

/** The `changes` function for one object, given its prior and planned values. */
export function changesIn(
  fields: readonly Field[],
  prior: Value,
  planned: Value,
  comparison: Comparison,
): (name: string) => object {
  return (name) => {
    const collections = fields.filter(({ nest }) => nest && nest.nesting !== "single");
    const field = collections.find((candidate) => candidate.name === name);
    if (!field?.nest) {
      throw new TypeError(
        `"${name}" is not a nested list, set or map.${didYouMean(
          name,
          collections.map((other) => other.name),
        )}`,
      );
    }
    const { nest } = field;
    const [before, after] = [fieldValue(prior, field), fieldValue(planned, field)];
    const asPrior = (element: Value): unknown => toHandler(childNode(field.seen.state, 0) as TypeNode, element);
    const asPlanned = (element: Value): unknown => toHandler(childNode(field.seen.planned, 0) as TypeNode, element);
    const elements = elementsOf(nest, after);
    const partnerAt = partnerFinder(nest, after, before, comparison);
    const partners = elements.map(([key]) => partnerAt(key));

    const added: [ElementKey, unknown][] = [];
    const changed: [ElementKey, unknown][] = [];
    elements.forEach(([key, element], position) => {
      const partner = elementAt(before, partners[position]);
      if (partner === null) added.push([key, asPlanned(element)]);
      else if (!objectsEquivalent(nest.fields, element, partner, AS_PLANNED)) {
        changed.push([
          key,
          {
            prior: asPrior(partner),
            planned: asPlanned(element),
            changes: changesIn(nest.fields, partner, element, comparison),
          },
        ]);
      }
    });
    // A collection that the provider is still to compute has lost nothing.
    const kept = new Set(partners);
    const gone = AS_PLANNED.ignores(field, after) ? [] : elementsOf(nest, before).filter(([key]) => !kept.has(key));
    const collect = (entries: [ElementKey, unknown][]): unknown =>
      nest.nesting === "map"
        ? Object.setPrototypeOf(Object.fromEntries(entries), null)
        : entries.map(([, value]) => value);
    return {
      added: collect(added),
      changed: collect(changed),
      removed: collect(gone.map(([key, element]) => [key, asPrior(element)])),
    };
  };
}
