import { attr, nested } from "tfsmith";
import { AS_CONFIGURED } from "../../runtime/matching/comparison.js";
import { buildSchema } from "../../runtime/schema/schema.js";
import { fromHandler } from "../../runtime/values/conversion/from-handler.js";

/** The engine's view of one attribute. */
export const fieldOf = (attribute) => buildSchema({ attributes: { x: attribute } }).fields[0];

export const valueFor = (field, data) => fromHandler(field.type, data, { unknown: true, salvage: [] });

/** Makes the two sides of a nested list or set. An element is written as its values, in the order of the attributes. */
export function collection(nesting, attributes, options = {}) {
  const field = fieldOf(attr.optional(nested[nesting](attributes, options)));
  const row = (values) => Object.fromEntries(Object.keys(attributes).map((name, at) => [name, values[at]]));
  const elements = (all) => valueFor(field, all.map(row));
  return (wanted, held, comparison = AS_CONFIGURED) => ({
    nest: field.nest,
    wanted: elements(wanted),
    held: elements(held),
    comparison,
  });
}
