import type { Field } from "../schema/schema.js";
import type { Value } from "../values/value.js";
import type { Comparison } from "./comparison.js";
import { NEW, objectsEquivalent, pairEquivalent } from "./equivalent.js";
import { findIgnored, ObjectIndex } from "./object-index.js";
import type { Sides } from "./sides.js";

/** Some positions on each side. */
export interface Group {
  readonly wanted: number[];
  readonly held: number[];
}

/** The elements that an edit has left with no sure partner, and the ways to find them a likely one. */
export class Leftovers {
  readonly partners: number[];
  /** Groups of which nothing says which element is which. */
  readonly ambiguities: Group[] = [];
  private readonly sides: Sides;
  private readonly aside = { wanted: new Set<number>(), held: new Set<number>() };

  constructor(sides: Sides, sure: readonly number[]) {
    this.sides = sides;
    this.partners = sure.map((partner) => Math.max(partner, NEW));
  }

  /** Those that have neither a partner nor a group yet. */
  rest(): Group {
    const { sides, partners, aside } = this;
    const taken = new Set(partners);
    return {
      wanted: [...partners.keys()].filter((at) => partners[at] === NEW && !aside.wanted.has(at)),
      held: [...sides.held.keys()].filter((at) => !taken.has(at) && !aside.held.has(at)),
    };
  }

  /** Takes the elements of a group out of the search. */
  setAside({ wanted, held }: Group): void {
    for (const at of wanted) this.aside.wanted.add(at);
    for (const at of held) this.aside.held.add(at);
  }

  /** Records a group as ambiguous, and takes it out of the search. One with an empty side is only added or removed. */
  noteAmbiguity(group: Group): void {
    if (group.wanted.length === 0 || group.held.length === 0) return;
    this.setAside(group);
    this.ambiguities.push(group);
  }

  /** Pairs by position within each group that is equivalent in the fields, if it `qualifies`. Its rest is ambiguous. */
  pairGroups(fields: readonly Field[], qualifies: (group: Group) => boolean): void {
    for (const group of this.groups(fields).filter(qualifies)) this.noteAmbiguity(this.pairByPosition(group));
  }

  /** Pairs any two that are equivalent in the fields. */
  pairEquivalent(fields: readonly Field[], comparison: Comparison = this.sides.comparison): void {
    const rest = this.rest();
    if (rest.wanted.length === 0 || rest.held.length === 0) return;
    const [wanted, held] = [this.values(rest, "wanted"), this.values(rest, "held")];
    pairEquivalent(fields, wanted, held, comparison).partners.forEach((partner, index) => {
      if (partner !== NEW) this.partners[rest.wanted[index] as number] = rest.held[partner] as number;
    });
  }

  /** Pairs those of a group that are at one position in a list, and then the last two. Gives what is left of it. */
  pairByPosition(group: Group): Group {
    const heldPositions = new Set(this.sides.nest.ordered ? group.held : []);
    const paired = new Set(group.wanted.filter((at) => heldPositions.has(at)));
    for (const at of paired) this.partners[at] = at;
    const wanted = group.wanted.filter((at) => !paired.has(at));
    const held = group.held.filter((at) => !paired.has(at));
    if (wanted.length !== 1 || held.length !== 1) return { wanted, held };
    this.partners[wanted[0] as number] = held[0] as number;
    return { wanted: [], held: [] };
  }

  /** The groups, each with elements on both sides, that are equivalent in the fields. An unknown is in none. */
  private groups(fields: readonly Field[]): Group[] {
    const rest = this.rest();
    if (rest.wanted.length === 0 || rest.held.length === 0) return [];
    const [wanted, held] = [this.values(rest, "wanted"), this.values(rest, "held")];
    // A field that one element leaves to the provider cannot tell any of them apart.
    const ignored: Field[] = [];
    for (const object of wanted) findIgnored(fields, object, this.sides.comparison, ignored);
    const comparison: Comparison = { ...this.sides.comparison, ignores: (field) => ignored.includes(field) };
    const index = new ObjectIndex(fields, held, comparison);
    const groupOf = new Map<number, Group>();
    wanted.forEach((object, position) => {
      const lookup = index.lookUp(object);
      const fits = (other: number): boolean => objectsEquivalent(fields, object, held[other] ?? null, comparison);
      const first = lookup?.index.find(lookup.hash, () => true, fits);
      if (!lookup || first === undefined) return;
      // The first wanted element of a group gathers its held ones.
      if (!groupOf.has(first)) {
        const members = lookup.index.all(lookup.hash).filter((other) => !groupOf.has(other) && fits(other));
        const group: Group = { wanted: [], held: members.map((other) => rest.held[other] as number) };
        for (const other of members) groupOf.set(other, group);
      }
      groupOf.get(first)?.wanted.push(rest.wanted[position] as number);
    });
    return [...new Set(groupOf.values())];
  }

  private values(group: Group, side: keyof Group): Value[] {
    return group[side].map((at) => this.sides[side][at] ?? null);
  }
}
