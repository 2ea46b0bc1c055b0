import { elementAt, elementCount, elementsOf, fieldValue } from "../schema/elements.js";
import type { Field, Nest } from "../schema/schema.js";
import { isUnordered } from "../values/equivalence/canonical.js";
import { equivalentValues } from "../values/equivalence/equivalent-values.js";
import { isUnknown } from "../values/unknown.js";
import { isList, isNull, isRow, type Value } from "../values/value.js";
import type { Comparison } from "./comparison.js";
import { NEW, Pairing } from "./pairing.js";

export { NEW };

/** Whether two objects are equivalent in the given fields. An unknown that counts is equivalent to nothing. */
export function objectsEquivalent(
  fields: readonly Field[],
  wanted: Value,
  held: Value,
  comparison: Comparison,
): boolean {
  if (!isRow(wanted) || !isRow(held)) return wanted === null && held === null;
  for (const field of fields) {
    const value = fieldValue(wanted, field);
    const other = fieldValue(held, field);
    if (comparison.ignores(field, value)) continue;
    if (fieldEquivalent(field, value, other, comparison)) continue;
    if (!comparison.excuses?.(field, value, other)) return false;
  }
  return true;
}

const hasNoElements = (value: Value): boolean => value === null || isUnknown(value);

/** Whether two values of a field are equivalent. The order of a list counts, unless it is declared unordered. */
export function fieldEquivalent(field: Field, wanted: Value, given: Value, comparison: Comparison): boolean {
  const { nest } = field;
  // An API may leave out what is at its default.
  const held = comparison.standsFor && field.hasDefault && isNull(given) ? comparison.standsFor(field) : given;
  if (nest && !hasNoElements(wanted) && !hasNoElements(held))
    return nestsEquivalent(field, nest, wanted, held, comparison);
  // In state that SDKv2 stored, a zero is null whatever the comparison.
  return equivalentValues(field.type, wanted, held, field.zeroIsNull ? "zero" : comparison.leniency(wanted));
}

function nestsEquivalent(field: Field, nest: Nest, wanted: Value, held: Value, comparison: Comparison): boolean {
  if (elementCount(nest, wanted) !== elementCount(nest, held)) return false;
  // Most collections come in the order that they had, which spares the pairing.
  const isInPlace = elementsOf(nest, wanted).every(([key, element]) =>
    objectsEquivalent(nest.fields, element, elementAt(held, key), comparison),
  );
  if (isInPlace) return true;
  if (!isUnordered(field.type) || !isList(wanted) || !isList(held)) return false;
  return !pairEquivalent(nest.fields, wanted, held, comparison).partners.includes(NEW);
}

/** Pairs as many wanted objects as possible with held ones that are equivalent in `fields`, none twice. */
export function pairEquivalent(
  fields: readonly Field[],
  wanted: readonly Value[],
  held: readonly Value[],
  comparison: Comparison,
): Pairing {
  return new Pairing({ fields, wanted, held, comparison }, objectsEquivalent);
}
