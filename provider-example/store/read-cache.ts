import { lstat } from "node:fs/promises";

// A file's times move in ticks, and a second change within one tick leaves them as they were. A file system that
// keeps whole seconds may have a tick of two.
const FINE_TICK_MS = 50;
const COARSE_TICK_MS = 2000;

/** What was made of files, each kept while its file is unchanged. Refreshing a pool's subnets then parses it once. */
export class ReadCache<T> {
  private readonly entries = new Map<string, { readonly stamp: string; readonly result: Promise<T> }>();

  /** What `load` gives, or gave for the file as it is now. */
  async read(path: string, load: () => Promise<T>): Promise<T> {
    const now = Date.now();
    const stats = await lstat(path).catch(() => undefined);
    if (!stats) return load();
    const { ino, size, mtimeMs, ctimeMs } = stats;
    if (now - ctimeMs < (ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS)) return load();
    const stamp = [ino, size, mtimeMs, ctimeMs].join();
    const known = this.entries.get(path);
    if (known?.stamp === stamp) return known.result;
    const result = load();
    this.entries.set(path, { stamp, result });
    result.catch(() => this.entries.delete(path));
    return result;
  }
}
