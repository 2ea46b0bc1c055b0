/** The engine's memory at one moment. */
export interface Snapshot {
  /** The part below its stack. */
  readonly statics: Uint8Array;
  /** Its heap. A page that has not changed is shared with the snapshot before. */
  readonly pages: readonly Uint8Array[];
  /** The size of what it shares with no earlier one. */
  readonly ownBytes: number;
}

/** A `WebAssembly.Memory`. */
export interface Memory {
  readonly buffer: ArrayBuffer;
}

/** What Emscripten exports of C's allocator. */
export interface Allocator {
  malloc(bytes: number): number;
  free(address: number): void;
}

// Emscripten lays memory out as static data, a stack of 5 MiB, and the heap. No call leaves anything on the stack.
const STACK_BYTES = 5 * 2 ** 20;
// More than lies between the end of the stack and the first block that we are given.
const MARGIN = 16 * 1024;
const PROBE_BYTES = 2 ** 20;
const PAGE_BYTES = 16 * 1024;

/** Where the used parts of the engine's memory are. */
export interface Layout {
  readonly staticBytes: number;
  readonly heapStart: number;
  /** The word of static data in which the allocator keeps the heap's end. */
  readonly endMark: number;
}

/** Finds the layout of an engine that has just started. */
export function findLayout(memory: Memory, allocator: Allocator): Layout {
  const first = allocator.malloc(8);
  const staticBytes = first - STACK_BYTES + MARGIN;
  // It is not exported, but it is the word that moves past a large block, and back when that is freed.
  const words = new Uint32Array(memory.buffer, 0, staticBytes >> 2);
  const probe = allocator.malloc(PROBE_BYTES);
  const during = words.slice();
  allocator.free(probe);
  const isNear = (word: number | undefined, address: number): boolean => Math.abs((word ?? 0) - address) < 64;
  const endMark = words.findIndex(
    (word, at) => word !== during[at] && isNear(word, probe) && isNear(during[at], probe + PROBE_BYTES),
  );
  if (endMark < 0) throw new Error("This build of QuickJS lays its memory out in an unknown way.");
  return { staticBytes, heapStart: first - MARGIN, endMark };
}

/** Saves and restores the used parts of an engine's memory, which is far quicker than making another engine. */
export class Heap {
  private readonly memory: Memory;
  private readonly layout: Layout;

  constructor(memory: Memory, layout: Layout) {
    this.memory = memory;
    this.layout = layout;
  }

  /** The address past the last block in use. */
  private get end(): number {
    return new Uint32Array(this.memory.buffer)[this.layout.endMark] as number;
  }

  snapshot(earlier?: Snapshot): Snapshot {
    const bytes = new Uint8Array(this.memory.buffer);
    const pages: Uint8Array[] = [];
    let ownBytes = this.layout.staticBytes;
    for (let at = this.layout.heapStart, { end } = this; at < end; at += PAGE_BYTES) {
      const page = bytes.subarray(at, at + PAGE_BYTES);
      const before = earlier?.pages[pages.length];
      const isShared = before !== undefined && Buffer.compare(before, page) === 0;
      pages.push(isShared ? before : page.slice());
      if (!isShared) ownBytes += PAGE_BYTES;
    }
    return { statics: bytes.slice(0, this.layout.staticBytes), pages, ownBytes };
  }

  /** Undoes all that has happened since the snapshot. That also frees every handle made since. */
  restore({ statics, pages }: Snapshot): void {
    const bytes = new Uint8Array(this.memory.buffer);
    bytes.set(statics);
    for (const [index, page] of pages.entries()) bytes.set(page, this.layout.heapStart + index * PAGE_BYTES);
  }
}
