import type { Field } from "../schema/schema.js";
import { groupBy } from "../values/group-by.js";
import { isRow, type Value } from "../values/value.js";
import { type Comparison, isLenient, STRICTLY } from "./comparison.js";
import { type Lookup, ObjectIndex } from "./object-index.js";

/** In place of a partner's position: the element has none. */
export const NEW = -1;

// A larger group of look-alikes is searched for a swap only once, so that many twins do not cost their square.
const MAX_LOOK_ALIKES = 64;

/** Whether two objects are equivalent under a comparison. */
export type Equivalent = (fields: readonly Field[], wanted: Value, held: Value, comparison: Comparison) => boolean;

/** What is to be paired. */
export interface PairingInput {
  readonly fields: readonly Field[];
  readonly wanted: readonly Value[];
  readonly held: readonly Value[];
  readonly comparison: Comparison;
}

/**
 * A maximum matching between wanted and held objects, in which two may be partners if they are equivalent. That is no
 * equivalence relation: an object that leaves a computed attribute open fits several others.
 */
export class Pairing {
  /** For each wanted object, the position of its partner, or `NEW`. */
  readonly partners: number[];
  readonly index: ObjectIndex;
  private readonly input: PairingInput;
  private readonly equivalent: Equivalent;
  /** For each held object, the position of the wanted one that has it, or `NEW`. */
  private readonly owners: number[];
  /** For each wanted object, the held ones that look like it. Undefined if it can have no partner. */
  private readonly lookups: readonly (Lookup | undefined)[];
  /** The searches for a swap that have begun since the last one succeeded. To repeat one would loop, or fail again. */
  private readonly searched = new Set<string | number>();

  constructor(input: PairingInput, equivalent: Equivalent) {
    const { fields, wanted, held, comparison } = input;
    this.input = input;
    this.equivalent = equivalent;
    this.index = new ObjectIndex(fields, held, comparison);
    this.partners = wanted.map(() => NEW);
    this.owners = held.map(() => NEW);
    this.lookups = wanted.map((object) => (held.length > 0 && isRow(object) ? this.index.lookUp(object) : undefined));

    // Those that leave least open have the fewest partners to choose from, and so choose first.
    const byOpenness = groupBy([...wanted.keys()], (position) => this.lookups[position]?.ignored.length ?? 0);
    for (const [, positions] of [...byOpenness].sort(([a], [b]) => a - b)) {
      const unpaired = (): number[] => positions.filter((position) => this.partners[position] === NEW);
      for (const position of positions) this.takeEqual(position);
      // Where a zero counts as null, a look-alike that agrees even on that is the better partner.
      if (isLenient(comparison)) for (const position of unpaired()) this.takeStrictlyEquivalent(position);
      for (const position of unpaired()) this.takeEquivalent(position);
    }
  }

  /** Whether a held object that is left over would have done as well for the wanted one at this position. */
  isAmbiguous(position: number): boolean {
    return this.findFree(position, this.lookups[position]) !== undefined;
  }

  /** Among several look-alikes, one that is equal is the better partner. */
  private takeEqual(position: number): void {
    const lookup = this.lookups[position];
    if (!lookup?.index.isCrowded(lookup.hash)) return;
    this.take(position, this.findFree(position, this.index.narrow(this.input.wanted[position] ?? null, lookup)));
  }

  private takeStrictlyEquivalent(position: number): void {
    const lookup = this.lookups[position];
    const strictly = { ...this.input.comparison, leniency: STRICTLY.leniency };
    const lookAlikes = lookup?.index.all(lookup.hash, MAX_LOOK_ALIKES) ?? [];
    const found = lookAlikes.find((other) => this.isFree(other) && this.fits(position, other, strictly));
    this.take(position, found);
  }

  /** Takes a free partner, or else one whose owner can move on to another: an augmenting path. */
  private takeEquivalent(position: number): boolean {
    const lookup = this.lookups[position];
    if (!lookup) return false;
    if (this.take(position, this.findFree(position, lookup))) return true;

    const isLargeGroup = lookup.index.all(lookup.hash, MAX_LOOK_ALIKES + 1).length > MAX_LOOK_ALIKES;
    const search = isLargeGroup ? lookup.hash : position;
    if (this.searched.has(search)) return false;
    this.searched.add(search);
    const freed = lookup.index.all(lookup.hash).find((other) => {
      const owner = this.owners[other] as number;
      return owner !== position && this.fits(position, other) && this.takeEquivalent(owner);
    });
    if (freed !== undefined) this.searched.clear();
    return this.take(position, freed);
  }

  private readonly isFree = (other: number): boolean => this.owners[other] === NEW;

  private fits(position: number, other: number, comparison = this.input.comparison): boolean {
    const { fields, wanted, held } = this.input;
    return this.equivalent(fields, wanted[position] ?? null, held[other] ?? null, comparison);
  }

  private findFree(position: number, lookup: Lookup | undefined): number | undefined {
    return lookup?.index.find(lookup.hash, this.isFree, (other) => this.fits(position, other));
  }

  /** Makes the two partners, and says whether there was one to take. */
  private take(position: number, other: number | undefined): boolean {
    if (other === undefined) return false;
    this.partners[position] = other;
    this.owners[other] = position;
    return true;
  }
}
