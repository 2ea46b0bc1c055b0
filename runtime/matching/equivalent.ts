import { elementAt, elementCount, elementsOf, fieldValue } from "../schema/elements.js";
import type { Field, Nest } from "../schema/schema.js";
import { isUnordered } from "../values/equivalence/canonical.js";
import { equivalentValues } from "../values/equivalence/equivalent-values.js";
import { isUnknown } from "../values/unknown.js";
import { isList, isNull, isRow, type Value } from "../values/value.js";
import { type Comparison, isLenient, STRICTLY } from "./comparison.js";
import { type Lookup, ObjectIndex } from "./object-index.js";

/** In place of a partner's position: the element has none. */
export const NEW = -1;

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
    if (comparison.ignores(field, value) || fieldEquivalent(field, value, other, comparison)) continue;
    if (!comparison.excuses?.(field, value, other)) return false;
  }
  return true;
}

/** Whether two values of a field are equivalent. The order of a list counts, unless it is declared unordered. */
export function fieldEquivalent(field: Field, wanted: Value, given: Value, comparison: Comparison): boolean {
  const { nest } = field;
  const held = comparison.standsFor && field.hasDefault && isNull(given) ? comparison.standsFor(field) : given;
  if (!nest || wanted === null || held === null || isUnknown(wanted) || isUnknown(held))
    return equivalentValues(field.type, wanted, held, field.zeroIsNull ? "zero" : comparison.leniency(wanted));
  return (
    elementCount(nest, wanted) === elementCount(nest, held) && nestsEquivalent(field, nest, wanted, held, comparison)
  );
}

function nestsEquivalent(field: Field, nest: Nest, wanted: Value, held: Value, comparison: Comparison): boolean {
  const inPlace = elementsOf(nest, wanted).every(([key, element]) =>
    objectsEquivalent(nest.fields, element, elementAt(held, key), comparison),
  );
  if (inPlace || !(isUnordered(field.type) && isList(wanted) && isList(held))) return inPlace;
  return !pairEquivalent(nest.fields, wanted, held, comparison).partners.includes(NEW);
}

// A larger group of look-alikes is searched for a swap only once, so that many twins do not cost their square.
const MAX_RESHUFFLED = 64;

interface Pairing {
  /** For each wanted object, the position of its partner, or `NEW`. */
  readonly partners: number[];
  /** Whether a held object that is left over would have done as well for the wanted one at this position. */
  readonly isAmbiguous: (position: number) => boolean;
  readonly index: ObjectIndex;
}

/** Pairs as many wanted objects as possible with held ones that are equivalent in `fields`, none twice. */
export function pairEquivalent(
  fields: readonly Field[],
  wanted: readonly Value[],
  held: readonly Value[],
  comparison: Comparison,
): Pairing {
  const index = new ObjectIndex(fields, held, comparison);
  const partners = wanted.map(() => NEW);
  const owners = held.map(() => NEW);
  const lookups = wanted.map((object) => (held.length > 0 && isRow(object) ? index.lookUp(object) : undefined));
  const isFree = (other: number): boolean => owners[other] === NEW;
  const fits = (position: number, other: number): boolean =>
    objectsEquivalent(fields, wanted[position] ?? null, held[other] ?? null, comparison);
  const findFree = (position: number, lookup: Lookup | undefined): number | undefined =>
    lookup?.index.find(lookup.hash, isFree, (other) => fits(position, other));
  const take = (position: number, other: number | undefined): boolean => {
    if (other === undefined) return false;
    partners[position] = other;
    owners[other] = position;
    return true;
  };

  // An element that leaves a computed attribute open fits several partners, so it may have to give one up.
  const tried = new Set<string | number>();
  const claim = (position: number): boolean => {
    const lookup = lookups[position];
    if (!lookup || take(position, findFree(position, lookup))) return lookup !== undefined;
    const attempt = lookup.index.all(lookup.hash, MAX_RESHUFFLED + 1).length > MAX_RESHUFFLED ? lookup.hash : position;
    if (tried.has(attempt)) return false;
    tried.add(attempt);
    const yielded = lookup.index
      .all(lookup.hash)
      .find((other) => owners[other] !== position && fits(position, other) && claim(owners[other] as number));
    if (yielded !== undefined) tried.clear();
    return take(position, yielded);
  };
  // Where a zero counts as null, a look-alike that agrees even on that is the better partner.
  const strictly = isLenient(comparison) ? { ...comparison, leniency: STRICTLY.leniency } : undefined;
  const findStrict = (position: number, lookup: Lookup | undefined): number | undefined =>
    strictly &&
    lookup?.index
      .all(lookup.hash, MAX_RESHUFFLED)
      .find(
        (other) => isFree(other) && objectsEquivalent(fields, wanted[position] ?? null, held[other] ?? null, strictly),
      );
  const byOpenness: number[][] = [];
  lookups.forEach((lookup, position) => {
    const open = lookup?.ignored.length ?? 0;
    byOpenness[open] ??= [];
    byOpenness[open].push(position);
  });
  // Those that leave least open choose first, and among them those that have an equal.
  for (const positions of Object.values(byOpenness)) {
    for (const position of positions) {
      const lookup = lookups[position];
      if (lookup?.index.isCrowded(lookup.hash))
        take(position, findFree(position, index.narrow(wanted[position] ?? null, lookup)));
    }
    for (const position of positions)
      if (partners[position] === NEW) take(position, findStrict(position, lookups[position]));
    for (const position of positions) if (partners[position] === NEW) claim(position);
  }
  return { partners, index, isAmbiguous: (position) => findFree(position, lookups[position]) !== undefined };
}
