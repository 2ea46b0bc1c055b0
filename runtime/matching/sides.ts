import { fieldValue } from "../schema/elements.js";
import type { Field, Nest } from "../schema/schema.js";
import { isUnknown } from "../values/unknown.js";
import { isWhollyKnown, type Value } from "../values/value.js";
import type { Comparison } from "./comparison.js";
import { objectsEquivalent } from "./equivalent.js";
import { rolesOf } from "./watched.js";

/** Two lists or sets of the same objects, and how they are compared. */
export interface Sides {
  readonly nest: Nest;
  /** The elements whose partners are sought, such as the configured ones. */
  readonly wanted: readonly Value[];
  /** The elements among which they are sought, such as the stored ones. */
  readonly held: readonly Value[];
  readonly comparison: Comparison;
}

/** Whether the wanted element at `position` is equivalent, in the fields, to the held one at `other`. */
function equivalentAt(
  sides: Sides,
  position: number,
  other: number,
  fields: readonly Field[] = sides.nest.fields,
): boolean {
  const { wanted, held, comparison } = sides;
  return other < held.length && objectsEquivalent(fields, wanted[position] ?? null, held[other] ?? null, comparison);
}

/** Whether this is a list in which every element is equivalent to the one that was at its position. */
export function isUnmoved(sides: Sides): boolean {
  if (sides.nest.nesting !== "list" || sides.wanted.length !== sides.held.length) return false;
  return sides.wanted.every((_, position) => equivalentAt(sides, position, position));
}

/** Whether the shorter side is a subsequence of the longer one. */
function onlyGainsOrLoses(sides: Sides): boolean {
  const { wanted, held } = sides;
  const gains = wanted.length > held.length;
  let found = 0;
  for (const at of (gains ? wanted : held).keys())
    if (gains ? equivalentAt(sides, at, found) : equivalentAt(sides, found, at)) found++;
  return found >= Math.min(wanted.length, held.length);
}

/**
 * Tells the positions of a list at which the element was edited in place: its naming fields are as they were, or
 * unknown. Undefined where positions say nothing.
 */
export function editsInPlace(sides: Sides, partners: readonly number[]): ((position: number) => boolean) | undefined {
  const { nest, wanted, held } = sides;
  const { watched, naming } = rolesOf(nest.fields);
  // A set has no positions, and a key says better which element is which.
  if (!nest.ordered || nest.key.length > 0) return undefined;
  // With nothing that replaces, it does no harm to take an edit for a move.
  if (watched.length === 0) return undefined;
  // Whole elements that were only reordered, added or removed were not edited.
  const isOnlyRearranged =
    wanted.length === held.length ? partners.every((partner) => partner >= 0) : onlyGainsOrLoses(sides);
  if (isOnlyRearranged) return undefined;

  return (position) => {
    const element = wanted[position] ?? null;
    if (position >= held.length) return false;
    if (isUnknown(element)) return true;
    const knownNames = naming.filter((field) => isWhollyKnown(fieldValue(element, field)));
    return equivalentAt(sides, position, position, knownNames);
  };
}
