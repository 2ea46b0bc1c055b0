import { setTimeout as sleep } from "node:timers/promises";

/** Lets requests start in the order of their arrival, no faster than a rate and no more than so many at once. */
export class Limiter {
  private readonly spacing: number;
  private readonly waiting = new Set<() => void>();
  private free: number;
  private nextStart = 0;

  constructor(perSecond: number, concurrency: number) {
    this.spacing = 1000 / perSecond;
    this.free = Math.floor(concurrency);
  }

  /** Runs the work when its turn has come. If the signal is aborted before that, it rejects. */
  async run<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    await this.enter(signal);
    try {
      const now = performance.now();
      const start = Math.max(now, this.nextStart);
      this.nextStart = start + this.spacing;
      if (start > now) await sleep(start - now, undefined, { signal });
      return await work();
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.free++;
    }
  }

  private async enter(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.free > 0) {
      this.free--;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const end = (event?: Event): void => {
        this.waiting.delete(end);
        signal.removeEventListener("abort", end);
        if (event) reject(signal.reason);
        else resolve();
      };
      this.waiting.add(end);
      signal.addEventListener("abort", end);
    });
  }
}
