import { type ElementKey, fieldValue } from "../schema/elements.js";
import { type Nest, someField } from "../schema/schema.js";
import { addIfNew } from "../values/add-if-new.js";
import { isUnknown } from "../values/unknown.js";
import { isList, isWhollyKnown, type Value } from "../values/value.js";
import { type Comparison, isLenient } from "./comparison.js";
import { NEW, pairEquivalent } from "./equivalent.js";
import type { Lookup, ObjectIndex } from "./object-index.js";
import { editsInPlace, isUnmoved, type Sides } from "./sides.js";

/** In place of a partner's position: the element has none for now, but may have one once unknown values are known. */
export const UNDECIDED = -2;

// Values belong to one call and never change, so this is how each pairing is worked out once per call.
const cache = new WeakMap<readonly Value[], Sides & { readonly partners: readonly number[] }>();

/**
 * For each element of a list or set, the position of its partner: by key if there is one, else the element that is
 * equivalent to it. Where that is not sure, it is `NEW` or `UNDECIDED`.
 */
export function partnersOf(sides: Sides): readonly number[] {
  const { nest, wanted, held, comparison } = sides;
  if (held.length === 0) return wanted.map(() => NEW);
  const cached = cache.get(wanted);
  if (cached?.nest === nest && cached.held === held && cached.comparison === comparison) return cached.partners;
  const partners = findPartners(sides);
  cache.set(wanted, { ...sides, partners });
  return partners;
}

/** For a nested value of any nesting: where in `held` the element at a place has its partner, if anywhere. */
export function partnerFinder(
  nest: Nest,
  wanted: Value,
  held: Value,
  comparison: Comparison,
): (key: ElementKey) => ElementKey {
  // A map's entry continues that of the same key, and a single object the one that was there.
  if (!isList(wanted)) return (key) => key;
  const partners = partnersOf({ nest, wanted, held: isList(held) ? held : [], comparison });
  return (key) => partners[Number(key)];
}

function findPartners(sides: Sides): number[] {
  if (sides.nest.key.length > 0) return byKey(sides);
  if (isLoneSdkBlock(sides)) return [0];
  // Even twins, which no value tells apart, keep their partners while the list stays as it is.
  if (isUnmoved(sides)) return [...sides.wanted.keys()];
  return byValue(sides);
}

/** SDKv2 has no single block, and writes one as a list of one. However that is edited, it is the same block. */
function isLoneSdkBlock({ nest, wanted, held }: Sides): boolean {
  const isFromSdk = nest.fields[0]?.zeroIsNull === true;
  return isFromSdk && nest.nesting === "list" && wanted.length === 1 && held.length === 1;
}

function byKey({ nest, wanted, held, comparison }: Sides): number[] {
  const { partners } = pairEquivalent(nest.key, wanted, held, { ...comparison, ignores: () => false });
  const hasKnownKey = (element: Value): boolean =>
    !isUnknown(element) && nest.key.every((field) => isWhollyKnown(fieldValue(element, field)));
  return partners.map((partner, position) => (hasKnownKey(wanted[position] ?? null) ? partner : UNDECIDED));
}

/** Whether two elements that differ can both fit one partner: one may leave a value open, or a zero count as null. */
function mayShareAPartner({ nest, comparison }: Sides): boolean {
  if (isLenient(comparison)) return true;
  return nest.fields.some((child) => someField(child, (field) => field.computed && field.configurable));
}

function byValue(sides: Sides): number[] {
  const { nest, wanted, held, comparison } = sides;
  const pairing = pairEquivalent(nest.fields, wanted, held, comparison);
  const awaitsValue = wanted.map((element, position) => pairing.partners[position] === NEW && !isWhollyKnown(element));
  const rivals = firstRivals(sides, awaitsValue, pairing.index);
  const mayShare = mayShareAPartner(sides);
  const isEditedInPlace = editsInPlace(sides, pairing.partners);
  // While any element awaits a value, the pairing at apply may clear a doubt up.
  const inDoubt = awaitsValue.includes(true) ? UNDECIDED : NEW;

  /** The plan is made again at apply, and must not then give this partner to an element that is unknown now. */
  const mayLosePartner = (position: number, partner: number): boolean => {
    const rival = rivals.get(partner);
    if (rival === undefined) return false;
    // Otherwise the two would be twins: one element of a set, and in a list the first one chooses first.
    return mayShare || (nest.nesting === "list" && rival < position);
  };

  /** It has only taken the old values of a neighbour, or may turn out to have. */
  const onlySeemsMoved = (position: number, partner: number): boolean =>
    partner !== position && isEditedInPlace !== undefined && (isEditedInPlace(position) || isEditedInPlace(partner));

  return pairing.partners.map((partner, position) => {
    if (partner === NEW) return awaitsValue[position] ? UNDECIDED : NEW;
    if (mayLosePartner(position, partner)) return UNDECIDED;
    if (onlySeemsMoved(position, partner)) return inDoubt;
    // With two earlier elements to choose from, it could inherit the wrong one's id.
    if (pairing.isAmbiguous(position)) return inDoubt;
    return partner;
  });
}

/** For each held element, the first wanted one that holds an unknown and may yet turn out to be equivalent to it. */
function firstRivals(
  { wanted, held, comparison }: Sides,
  awaitsValue: readonly boolean[],
  index: ObjectIndex,
): Map<number, number> {
  const whereKnown: Comparison = {
    ...comparison,
    ignores: (field, value) => !isWhollyKnown(value) || comparison.ignores(field, value),
  };
  // Elements with the same known parts have the same candidates, to which only the first of them can be the first rival.
  const seen = new Map<Lookup["index"] | undefined, Set<string | undefined>>();
  const isFirstOfItsKind = (lookup: Lookup | undefined): boolean => {
    const hashes = seen.get(lookup?.index) ?? new Set();
    seen.set(lookup?.index, hashes);
    return addIfNew(hashes, lookup?.hash);
  };

  const rivals = new Map<number, number>();
  for (const [position, element] of wanted.entries()) {
    if (!awaitsValue[position]) continue;
    const lookup = index.lookUp(element, whereKnown);
    if (!isFirstOfItsKind(lookup)) continue;
    // An element that is unknown as a whole may become any.
    const candidates = lookup ? lookup.index.all(lookup.hash) : held.keys();
    for (const other of candidates) if (!rivals.has(other)) rivals.set(other, position);
  }
  return rivals;
}
