const holders = new Map<string, Locks>();

/** The locks of one call, which it holds until it is answered. */
export class Locks {
  private readonly keys: string[] = [];
  private readonly waiters = new Set<() => void>();
  private awaited: string | undefined;
  private released = false;

  /** Waits until no other call holds the key. A call may take a key twice. */
  async take(key: string, signal: AbortSignal): Promise<void> {
    if (typeof key !== "string") throw new TypeError("lock needs a string as its key.");
    for (let holder = holders.get(key); holder && holder !== this; holder = holders.get(key)) {
      signal.throwIfAborted();
      if (holder.waitsFor(this))
        throw new Error(
          "Two handlers each wait for a lock that the other holds. The provider must take locks in one order.",
        );
      this.awaited = key;
      await holder.ended(signal);
      this.awaited = undefined;
    }
    // The call may have been answered without its handler, and nothing would then give the key back.
    if (this.released) throw new Error("lock was called after the handler's call had been answered.");
    holders.set(key, this);
    this.keys.push(key);
  }

  /** Lets the next call have each key. */
  release(): void {
    this.released = true;
    for (const key of this.keys) if (holders.get(key) === this) holders.delete(key);
    for (const wake of this.waiters) wake();
  }

  private waitsFor(other: Locks): boolean {
    const next = this.awaited === undefined ? undefined : holders.get(this.awaited);
    return next !== undefined && next !== this && (next === other || next.waitsFor(other));
  }

  private ended(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        signal.removeEventListener("abort", wake);
        this.waiters.delete(wake);
        resolve();
      };
      signal.addEventListener("abort", wake);
      this.waiters.add(wake);
    });
  }
}
