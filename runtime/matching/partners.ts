import { type ElementKey, fieldValue } from "../schema/elements.js";
import type { Field } from "../schema/schema.js";
import { type Nest, someField } from "../schema/schema.js";
import { isUnknown } from "../values/unknown.js";
import { isList, isWhollyKnown, type Value } from "../values/value.js";
import { type Comparison, isLenient } from "./comparison.js";
import { NEW, objectsEquivalent, pairEquivalent } from "./equivalent.js";
import type { ObjectIndex } from "./object-index.js";
import { rolesOf } from "./watched.js";

/** In place of a partner's position: the element has none for now, but may have one once unknown values are known. */
export const UNDECIDED = -2;

/** Two lists or sets of the same objects, and how they are compared. */
export interface Sides {
  readonly nest: Nest;
  readonly wanted: readonly Value[];
  readonly held: readonly Value[];
  readonly comparison: Comparison;
}

/** Whether the elements at these two positions are equivalent in the fields. */
export const agree = (
  { nest, wanted, held, comparison }: Sides,
  position: number,
  other: number,
  fields = nest.fields,
): boolean =>
  other < held.length && objectsEquivalent(fields, wanted[position] ?? null, held[other] ?? null, comparison);

/** Whether this is a list in which every element is equivalent to the one that was at its position. */
export const isUnmoved = (sides: Sides): boolean =>
  sides.nest.nesting === "list" &&
  sides.wanted.length === sides.held.length &&
  sides.wanted.every((_, position) => agree(sides, position, position));

/** SDKv2 has no single block, and writes one as a list of one. However that is edited, it is the same block. */
const isLoneSdkBlock = ({ nest, wanted, held }: Sides): boolean =>
  nest.nesting === "list" && nest.fields[0]?.zeroIsNull === true && wanted.length === 1 && held.length === 1;

// Values belong to one call and never change, so this is how each pairing is worked out once per call.
const worked = new WeakMap<readonly Value[], Sides & { readonly partners: readonly number[] }>();

/**
 * For each element of a list or set, the position of its partner: by key if there is one, else the element that is
 * equivalent to it. Where that is not sure, it is `NEW` or `UNDECIDED`.
 */
export function partnersOf(sides: Sides): readonly number[] {
  const { nest, wanted, held, comparison } = sides;
  if (held.length === 0) return wanted.map(() => NEW);
  const last = worked.get(wanted);
  if (last?.nest === nest && last.held === held && last.comparison === comparison) return last.partners;
  const staysPut = (): boolean => isLoneSdkBlock(sides) || isUnmoved(sides);
  const partners = nest.key.length > 0 ? byKey(sides) : staysPut() ? [...wanted.keys()] : byValue(sides);
  worked.set(wanted, { ...sides, partners });
  return partners;
}

/** For a nested value of any nesting: where in `held` the element at a place has its partner, if anywhere. */
export function partnerFinder(
  nest: Nest,
  wanted: Value,
  held: Value,
  comparison: Comparison,
): (key: ElementKey) => ElementKey {
  if (!isList(wanted)) return (key) => key;
  const partners = partnersOf({ nest, wanted, held: isList(held) ? held : [], comparison });
  return (key) => partners[Number(key)];
}

function byKey({ nest, wanted, held, comparison }: Sides): number[] {
  const { partners } = pairEquivalent(nest.key, wanted, held, { ...comparison, ignores: () => false });
  const keyKnown = (object: Value): boolean =>
    !isUnknown(object) && nest.key.every((field) => isWhollyKnown(fieldValue(object, field)));
  return partners.map((partner, position) => (keyKnown(wanted[position] ?? null) ? partner : UNDECIDED));
}

function byValue(sides: Sides): number[] {
  const { nest, wanted, held, comparison } = sides;
  const { partners, index, isAmbiguous } = pairEquivalent(nest.fields, wanted, held, comparison);
  const vague = wanted.map((object, position) => partners[position] === NEW && !isWhollyKnown(object));
  const rivals = earliestRivals(sides, vague, index);
  // Two elements that differ can both fit one partner, if one leaves a value open or a zero counts as null.
  const canShare =
    isLenient(comparison) ||
    nest.fields.some((child) => someField(child, (field) => field.computed && field.configurable));
  const unsure = vague.includes(true) ? UNDECIDED : NEW;
  const editedInPlace = isEditedInPlace(sides, partners);
  return partners.map((partner, position) => {
    if (partner === NEW) return vague[position] ? UNDECIDED : NEW;
    // The plan is made again at apply, and must not then give this partner to an element that is unknown now.
    const rival = rivals.get(partner);
    if (rival !== undefined && (canShare || (nest.nesting === "list" && rival < position))) return UNDECIDED;
    // It has only taken the old values of a neighbour, or may turn out to have.
    if (partner !== position && editedInPlace && [position, partner].some(editedInPlace)) return unsure;
    return isAmbiguous(position) ? unsure : partner;
  });
}

/**
 * Tells the positions of a watched list that keep their element, since its naming fields are as they were or unknown.
 * Undefined for a list that only gains, only loses or only reorders whole elements, and for a set.
 */
export function isEditedInPlace(
  sides: Sides,
  partners: readonly number[],
): ((position: number) => boolean) | undefined {
  const { nest, wanted, held } = sides;
  const { watched, naming } = rolesOf(nest.fields);
  if (!nest.ordered || nest.key.length > 0 || watched.length === 0) return undefined;
  if (wanted.length === held.length ? partners.every((partner) => partner >= 0) : onlyGainsOrLoses(sides))
    return undefined;
  const known = (position: number): readonly Field[] =>
    naming.filter((field) => isWhollyKnown(fieldValue(wanted[position] ?? null, field)));
  return (position) =>
    position < held.length && (isUnknown(wanted[position]) || agree(sides, position, position, known(position)));
}

function onlyGainsOrLoses(sides: Sides): boolean {
  const { wanted, held } = sides;
  const gains = wanted.length > held.length;
  let found = 0;
  for (const at of (gains ? wanted : held).keys())
    if (gains ? agree(sides, at, found) : agree(sides, found, at)) found++;
  return found >= Math.min(wanted.length, held.length);
}

/** For each held object, the first wanted one that holds an unknown and may yet turn out to be equivalent to it. */
function earliestRivals(
  { wanted, held, comparison }: Sides,
  vague: readonly boolean[],
  index: ObjectIndex,
): Map<number, number> {
  const rivals = new Map<number, number>();
  const whereKnown: Comparison = {
    ...comparison,
    ignores: (field, value) => !isWhollyKnown(value) || comparison.ignores(field, value),
  };
  const seen = new Map<object | undefined, Set<string | undefined>>();
  wanted.forEach((object, position) => {
    if (!vague[position]) return;
    const lookup = index.lookUp(object, whereKnown);
    const hashes = seen.get(lookup?.index) ?? new Set();
    if (hashes.has(lookup?.hash)) return;
    seen.set(lookup?.index, hashes.add(lookup?.hash));
    for (const other of lookup?.index.all(lookup.hash) ?? held.keys())
      if (!rivals.has(other)) rivals.set(other, position);
  });
  return rivals;
}
