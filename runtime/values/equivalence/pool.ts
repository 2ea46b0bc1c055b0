const NONE = -1;

/**
 * Items to be taken once each, found by a key. Those of one key are chained by position, since an array for each key
 * costs a large set more than all its comparisons.
 */
export class Pool<T> {
  private readonly first = new Map<string, number>();
  private readonly next: Int32Array;
  private readonly taken: Uint8Array;
  private readonly items: readonly T[];

  constructor(items: readonly T[], keyOf: (item: T) => string) {
    this.items = items;
    this.next = new Int32Array(items.length);
    this.taken = new Uint8Array(items.length);
    for (let at = items.length - 1; at >= 0; at--) {
      const key = keyOf(items[at] as T);
      this.next[at] = this.first.get(key) ?? NONE;
      this.first.set(key, at);
    }
  }

  /** Takes the earliest item of this key that `fits`, if there is one. */
  take(key: string, fits: (item: T) => boolean): T | undefined {
    const first = this.first.get(key) ?? NONE;
    // The first of a chain stays in it when taken, which spares a write to the table; any other is cut out.
    for (let before = NONE, at = first; at !== NONE; before = at, at = this.next[at] as number) {
      const item = this.items[at] as T;
      if (this.taken[at] || !fits(item)) continue;
      this.taken[at] = 1;
      if (before !== NONE) this.next[before] = this.next[at] as number;
      return item;
    }
    return undefined;
  }

  /** What has not been taken, in its original order. */
  rest(): T[] {
    return this.items.filter((_, at) => !this.taken[at]);
  }
}
