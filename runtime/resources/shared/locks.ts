import { type CurrentCall, currentCall } from "../../diagnostics/current-call.js";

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

const held = new WeakMap<CurrentCall, Locks>();

/** Waits until no other handler holds the key, and holds it until the running handler ends: `await lock(parentId)`. */
export async function lock(key: string): Promise<void> {
  const call = currentCall();
  if (!call) throw new Error("lock works only while a handler runs, since the handler's end is what releases it.");
  const locks = held.get(call) ?? new Locks();
  if (!held.has(call)) {
    held.set(call, locks);
    call.atEnd(() => locks.release());
  }
  await locks.take(key, call.signal);
}
