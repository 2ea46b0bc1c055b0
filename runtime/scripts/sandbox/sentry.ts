import { MAX_SECONDS, Stopped } from "./limits.js";

// A watchdog starts two threads, which costs more than a small call does. A sentry costs as much as this many, once.
const WORTHWHILE_CALLS = 50;
const LABEL_BYTES = 1024;

// The CLI shows what a plugin prints as it dies, if that starts with these words.
const SENTRY = `
const { shared, ending, seconds } = require("node:worker_threads").workerData;
const state = new Int32Array(shared, 0, 2);
let last, ticks;
setInterval(() => {
  const now = Atomics.load(state, 0);
  ticks = now === last ? ticks + 1 : 0;
  last = now;
  if (now % 2 === 0 || ticks < 2 * seconds) return;
  const place = new TextDecoder().decode(new Uint8Array(shared, 8, state[1]).slice());
  require("node:fs").writeSync(2, "fatal error: " + place + ": " + ending + ".\\n");
  process.kill(process.pid, "SIGKILL");
}, 500);`;

/** A thread that ends the process if one call blocks it past the time limit. Only the provider's own may have one. */
export class Sentry {
  private calls = 0;
  private isOnDuty = false;
  private shared: { readonly state: Int32Array; readonly label: Buffer } | undefined;

  /** Counts a call, and says whether `guard` can be used for it. */
  isReady(): boolean {
    // If it cannot start, every call has its watchdog, as before.
    if (++this.calls === WORTHWHILE_CALLS) this.start().catch(() => {});
    return this.isOnDuty;
  }

  /** Runs work that blocks. `place` is named if it does not end. */
  guard<T>(place: string, work: () => T): T {
    const { state, label } = this.shared as NonNullable<Sentry["shared"]>;
    state[1] = label.write(place);
    Atomics.add(state, 0, 1);
    try {
      return work();
    } finally {
      Atomics.add(state, 0, 1);
    }
  }

  private async start(): Promise<void> {
    const { Worker } = await import("node:worker_threads");
    const shared = new SharedArrayBuffer(8 + LABEL_BYTES);
    this.shared = { state: new Int32Array(shared, 0, 2), label: Buffer.from(shared, 8) };
    const workerData = { shared, ending: new Stopped("time").message, seconds: MAX_SECONDS };
    const setDuty = (isOnDuty: boolean) => (): void => {
      this.isOnDuty = isOnDuty;
    };
    new Worker(`${SENTRY} require("node:worker_threads").parentPort.postMessage(0);`, { eval: true, workerData })
      .on("message", setDuty(true))
      .on("error", setDuty(false))
      .unref();
  }
}
