// Timsort, with V8's constants and its order of comparisons. With a sound comparison every stable sort agrees. But
// many say `a > b ? 1 : -1`, and then where equal elements end up depends on the algorithm.

type Compare = (a: unknown, b: unknown) => number;
type Run = { readonly start: number; readonly length: number };

const MIN_GALLOP = 7;

/** The length of the run at `low`, which is reversed if it descends. */
function countRun(items: unknown[], low: number, compare: Compare): number {
  if (low + 1 === items.length) return 1;
  const descends = compare(items[low + 1], items[low]) < 0;
  let end = low + 2;
  while (end < items.length && compare(items[end], items[end - 1]) < 0 === descends) end++;
  if (descends) for (let a = low, b = end - 1; a < b; a++, b--) [items[a], items[b]] = [items[b], items[a]];
  return end - low;
}

function insertionSort(items: unknown[], low: number, from: number, end: number, compare: Compare): void {
  for (let next = from; next < end; next++) {
    const pivot = items[next];
    let left = low;
    for (let right = next; left < right; ) {
      const middle = (left + right) >> 1;
      if (compare(pivot, items[middle]) < 0) right = middle;
      else left = middle + 1;
    }
    for (let at = next; at > left; at--) items[at] = items[at - 1];
    items[left] = pivot;
  }
}

/** How many of `length` elements pass `precedes`, searched in growing steps from `hint`. */
function gallop(length: number, hint: number, precedes: (index: number) => boolean): number {
  const goesRight = precedes(hint);
  const limit = goesRight ? length - hint : hint + 1;
  let [last, step] = [0, 1];
  while (step < limit && precedes(goesRight ? hint + step : hint - step) === goesRight)
    [last, step] = [step, 2 * step + 1];
  step = Math.min(step, limit);
  let [low, high] = goesRight ? [hint + last + 1, hint + step] : [hint - step + 1, hint - last];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (precedes(middle)) low = middle + 1;
    else high = middle;
  }
  return high;
}

class Merger {
  private readonly items: unknown[];
  private readonly compare: Compare;
  private minGallop = MIN_GALLOP;

  constructor(items: unknown[], compare: Compare) {
    this.items = items;
    this.compare = compare;
  }

  /** Merges two runs that lie side by side. */
  merge(first: Run, second: Run): Run {
    const { items } = this;
    const start = first.start + this.countNotAfter(items[second.start], items, first.start, first.length, 0);
    if (start < second.start) {
      const length = this.countBefore(items[second.start - 1], items, second.start, second.length, second.length - 1);
      const [a, b] = [items.slice(start, second.start), items.slice(second.start, second.start + length)];
      if (length > 0 && a.length <= length) this.mergeForward(a, b, start);
      else if (length > 0) this.mergeBackward(a, b, start);
    }
    return { start: first.start, length: first.length + second.length };
  }

  private countBefore(key: unknown, list: unknown[], from: number, length: number, hint: number): number {
    const { compare } = this;
    return gallop(length, hint, (index) => compare(list[from + index], key) < 0);
  }

  private countNotAfter(key: unknown, list: unknown[], from: number, length: number, hint: number): number {
    const { compare } = this;
    return gallop(length, hint, (index) => !(compare(key, list[from + index]) < 0));
  }

  /** The first of `b` is known to come first, and the last of `a` to come last. */
  private mergeForward(a: unknown[], b: unknown[], start: number): void {
    const { items, compare } = this;
    let [to, i, j] = [start, 0, 0];
    const isOver = (): boolean => j === b.length || i >= a.length - 1;
    items[to++] = b[j++];
    while (!isOver()) {
      for (let winsA = 0, winsB = 0; winsA < this.minGallop && winsB < this.minGallop; ) {
        const takesB = compare(b[j], a[i]) < 0;
        items[to++] = takesB ? b[j++] : a[i++];
        winsA = takesB ? 0 : winsA + 1;
        winsB = takesB ? winsB + 1 : 0;
        if (j === b.length || i >= a.length - 1) break;
      }
      if (isOver()) break;
      this.minGallop++;
      for (let wins = MIN_GALLOP; wins >= MIN_GALLOP && !isOver(); ) {
        this.minGallop = Math.max(1, this.minGallop - 1);
        const winsA = this.countNotAfter(b[j], a, i, a.length - i, 0);
        for (let left = winsA; left > 0; left--) items[to++] = a[i++];
        if (isOver()) break;
        items[to++] = b[j++];
        if (isOver()) break;
        const winsB = this.countBefore(a[i], b, j, b.length - j, 0);
        for (let left = winsB; left > 0; left--) items[to++] = b[j++];
        if (isOver()) break;
        items[to++] = a[i++];
        wins = Math.max(winsA, winsB);
      }
      if (!isOver()) this.minGallop++;
    }
    while (j < b.length) items[to++] = b[j++];
    while (i < a.length) items[to++] = a[i++];
  }

  /** The same from the other end. `i` and `j` count what is left. */
  private mergeBackward(a: unknown[], b: unknown[], start: number): void {
    const { items, compare } = this;
    let [to, i, j] = [start + a.length + b.length, a.length, b.length];
    const isOver = (): boolean => i === 0 || j <= 1;
    items[--to] = a[--i];
    while (!isOver()) {
      for (let winsA = 0, winsB = 0; winsA < this.minGallop && winsB < this.minGallop; ) {
        const takesA = compare(b[j - 1], a[i - 1]) < 0;
        items[--to] = takesA ? a[--i] : b[--j];
        winsA = takesA ? winsA + 1 : 0;
        winsB = takesA ? 0 : winsB + 1;
        if (i === 0 || j <= 1) break;
      }
      if (isOver()) break;
      this.minGallop++;
      for (let wins = MIN_GALLOP; wins >= MIN_GALLOP && !isOver(); ) {
        this.minGallop = Math.max(1, this.minGallop - 1);
        const winsA = i - this.countNotAfter(b[j - 1], a, 0, i, i - 1);
        for (let left = winsA; left > 0; left--) items[--to] = a[--i];
        if (isOver()) break;
        items[--to] = b[--j];
        if (isOver()) break;
        const winsB = j - this.countBefore(a[i - 1], b, 0, j, j - 1);
        for (let left = winsB; left > 0; left--) items[--to] = b[--j];
        if (isOver()) break;
        items[--to] = a[--i];
        wins = Math.max(winsA, winsB);
      }
      if (!isOver()) this.minGallop++;
    }
    while (i > 0) items[--to] = a[--i];
    while (j > 0) items[--to] = b[--j];
  }
}

function minRunLength(length: number): number {
  let [rest, carry] = [length, 0];
  for (; rest >= 64; rest >>= 1) carry |= rest & 1;
  return rest + carry;
}

function timsort(items: unknown[], compare: Compare): void {
  const merger = new Merger(items, compare);
  const runs: Run[] = [];
  const lengthAt = (index: number): number => runs[index]?.length ?? Infinity;
  const outweighs = (index: number): boolean =>
    lengthAt(index - 2) > lengthAt(index - 1) + lengthAt(index) || index < 2;
  const mergeAt = (index: number): unknown =>
    runs.splice(index, 2, merger.merge(runs[index] as Run, runs[index + 1] as Run));
  const mergeSmaller = (index: number): unknown =>
    mergeAt(lengthAt(index - 1) < lengthAt(index + 1) ? index - 1 : index);
  const minimum = minRunLength(items.length);
  for (let start = 0; start < items.length; ) {
    const natural = countRun(items, start, compare);
    const length = Math.max(natural, Math.min(minimum, items.length - start));
    insertionSort(items, start, start + natural, start + length, compare);
    runs.push({ start, length });
    start += length;
    while (runs.length > 1) {
      const index = runs.length - 2;
      if (!outweighs(index + 1) || !outweighs(index)) mergeSmaller(index);
      else if (lengthAt(index) <= lengthAt(index + 1)) mergeAt(index);
      else break;
    }
  }
  while (runs.length > 1) mergeSmaller(runs.length - 2);
}

/** `Array.prototype.sort` with a comparison. Undefined elements come last, and holes after them. */
export function sort(list: unknown[], compare: Compare): unknown[] {
  const { length } = list;
  const items: unknown[] = [];
  let undefineds = 0;
  for (let at = 0; at < length; at++) {
    const item = list[at];
    if (item !== undefined) items.push(item);
    else if (at in list) undefineds++;
  }
  timsort(items, compare);
  for (let at = 0; at < length; at++) {
    if (at < items.length + undefineds) list[at] = items[at];
    else delete list[at];
  }
  return list;
}

/** `Array.prototype.toSorted` with a comparison. */
export const toSorted = (list: unknown[], compare: Compare): unknown[] =>
  sort(
    Array.from({ length: list.length }, (_, at) => list[at]),
    compare,
  );
