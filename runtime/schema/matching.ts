import { equivalentValues } from "../values/equivalence/equivalent-values.js";
import { isUnknown } from "../values/unknown.js";
import { isList, isRow, type Value } from "../values/value.js";
import { type Bucket, Candidates } from "./candidates.js";
import { elementAt, elementCount, elementsOf, fieldValue } from "./elements.js";
import type { Likeness } from "./likeness.js";
import type { Field } from "./schema.js";

/** In a pairing: the element has no partner. */
export const NEW = -1;

/** Whether two objects are alike in the given fields. An unknown that counts is alike to nothing. */
export function objectsAlike(fields: readonly Field[], wanted: Value, held: Value, likeness: Likeness): boolean {
  if (!isRow(wanted) || !isRow(held)) return wanted === null && held === null;
  return fields.every((field) => {
    const [value, other] = [fieldValue(wanted, field), fieldValue(held, field)];
    return (
      likeness.ignores(field, value) ||
      likeness.excuses?.(field, value, other) ||
      valuesAlike(field, value, other, likeness)
    );
  });
}

/** Whether two values of a field are alike. The order of a list counts. */
export function valuesAlike(field: Field, wanted: Value, held: Value, likeness: Likeness): boolean {
  const { nest } = field;
  if (!nest || wanted === null || held === null || isUnknown(wanted) || isUnknown(held)) {
    return equivalentValues(field.type, wanted, held, likeness.lenient);
  }
  const elements = elementsOf(nest, wanted);
  if (elements.length !== elementCount(nest, held)) return false;
  if (nest.nesting === "set" && isList(wanted) && isList(held)) {
    return match(nest.fields, wanted, held, likeness).partners.every((partner) => partner >= 0);
  }
  return elements.every(([key, element]) => objectsAlike(nest.fields, element, elementAt(held, key), likeness));
}

// A larger group of look-alikes is searched for a swap only once, so that many twins do not cost their square.
const MAX_RESHUFFLED = 64;

interface Matching {
  /** For each wanted object, the position of its partner, or `NEW`. */
  readonly partners: number[];
  /** Whether a held object that is left over would have done as well for the wanted one at this position. */
  readonly isAmbiguous: (position: number) => boolean;
  readonly candidates: Candidates;
}

/** Pairs as many wanted objects as possible with held ones that are alike in `fields`, none twice. */
export function match(
  fields: readonly Field[],
  wanted: readonly Value[],
  held: readonly Value[],
  likeness: Likeness,
): Matching {
  const candidates = new Candidates(held);
  const partners = wanted.map(() => NEW);
  const owners = held.map(() => NEW);
  const counting = wanted.map((object) =>
    fields.filter((field) => !likeness.ignores(field, fieldValue(object, field))),
  );
  const hashable = (some: Field[]): Field[] => (likeness.excuses ? some.filter((field) => !field.withheld) : some);
  const bucketOf = wanted.map((object, position) =>
    held.length > 0 && isRow(object) ? candidates.of(object, hashable(counting[position] ?? [])) : undefined,
  );
  const fits = (position: number, other: number): boolean =>
    objectsAlike(fields, wanted[position] ?? null, held[other] ?? null, likeness);
  const findFree = (position: number): number | undefined =>
    bucketOf[position]?.find(
      wanted[position] ?? null,
      (other) => owners[other] === NEW,
      (other) => fits(position, other),
    );

  // An element that leaves a computed attribute open fits several partners, so it may have to give one up.
  const tried = new Set<Bucket | number>();
  const claim = (position: number): boolean => {
    const bucket = bucketOf[position];
    let other = findFree(position);
    const attempt = bucket && bucket.members.length > MAX_RESHUFFLED ? bucket : position;
    if (other === undefined && bucket && !tried.has(attempt)) {
      tried.add(attempt);
      other = bucket.members.find(
        (member) => owners[member] !== position && fits(position, member) && claim(owners[member] as number),
      );
      if (other !== undefined) tried.clear();
    }
    if (other === undefined) return false;
    partners[position] = other;
    owners[other] = position;
    return true;
  };
  const pickiestFirst = [...wanted.keys()].sort((a, b) => (counting[b]?.length ?? 0) - (counting[a]?.length ?? 0));
  for (const position of pickiestFirst) claim(position);
  return { partners, candidates, isAmbiguous: (position) => findFree(position) !== undefined };
}
