const NONE = -1;

/**
 * The positions of a collection, found by a hash. Those of one hash are chained, since an array for each would cost a
 * large set more than all its comparisons.
 */
export class HashIndex {
  private readonly first = new Map<string, number>();
  private readonly next: number[];
  /** The same chains, from which taken positions are cut as they are met. */
  private readonly nextFree: number[];

  constructor(size: number, hashAt: (position: number) => string | undefined) {
    this.next = Array<number>(size).fill(NONE);
    for (let position = size - 1; position >= 0; position--) {
      const hash = hashAt(position);
      if (hash === undefined) continue;
      this.next[position] = this.first.get(hash) ?? NONE;
      this.first.set(hash, position);
    }
    this.nextFree = [...this.next];
  }

  /** Whether several positions have this hash. */
  isCrowded(hash: string): boolean {
    return (this.next[this.first.get(hash) ?? NONE] ?? NONE) !== NONE;
  }

  /** The first `limit` positions with this hash, in order. */
  all(hash: string, limit = Number.POSITIVE_INFINITY): number[] {
    const found: number[] = [];
    for (let at = this.first.get(hash) ?? NONE; at !== NONE && found.length < limit; at = this.next[at] as number)
      found.push(at);
    return found;
  }

  /** The first free position with this hash that `fits`. A position that has once been taken must stay so. */
  find(hash: string, isFree: (position: number) => boolean, fits: (position: number) => boolean): number | undefined {
    for (let before = NONE, at = this.first.get(hash) ?? NONE; at !== NONE; at = this.nextFree[at] as number) {
      const free = isFree(at);
      if (free && fits(at)) return at;
      // The first of a chain stays in it, which spares a write to the table.
      if (free || before === NONE) before = at;
      else this.nextFree[before] = this.nextFree[at] as number;
    }
    return undefined;
  }
}
