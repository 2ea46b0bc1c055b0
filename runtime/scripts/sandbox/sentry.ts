import { once } from "node:events";
import { MAX_SECONDS, Stopped } from "./limits.js";

// A watchdog starts two threads, which costs more than a small call does. A sentry costs as much as this many, once.
const WORTHWHILE_CALLS = 50;
const LABEL_BYTES = 1024;
// A call that can be stopped in good order gets the time for that.
const GRACE_SECONDS = 2;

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
  private starting: Promise<void> | undefined;
  private readonly shared = new SharedArrayBuffer(8 + LABEL_BYTES);
  private readonly state = new Int32Array(this.shared, 0, 2);
  private readonly label = Buffer.from(this.shared, 8);

  /** Resolves once a script may run. Bun's watchdog cannot stop WebAssembly, so there the sentry must come first. */
  async prepare(): Promise<void> {
    if (process.versions["bun"]) await this.start();
  }

  /** Counts a call, and says whether `guard` alone will do for it. */
  isReady(): boolean {
    // If it cannot start, every call has its watchdog, as before.
    if (++this.calls === WORTHWHILE_CALLS) this.start().catch(() => {});
    return this.isOnDuty;
  }

  /** Runs work that blocks. `place` is named if it does not end. */
  guard<T>(place: string, work: () => T): T {
    const { state, label } = this;
    state[1] = label.write(place);
    Atomics.add(state, 0, 1);
    try {
      return work();
    } finally {
      Atomics.add(state, 0, 1);
    }
  }

  private start(): Promise<void> {
    this.starting ??= this.startThread();
    return this.starting;
  }

  private async startThread(): Promise<void> {
    const { Worker } = await import("node:worker_threads");
    const ending = new Stopped("time").message;
    const workerData = { shared: this.shared, ending, seconds: MAX_SECONDS + GRACE_SECONDS };
    const worker = new Worker(`${SENTRY} require("node:worker_threads").parentPort.postMessage(0);`, {
      eval: true,
      workerData,
    });
    worker.on("error", () => {
      this.isOnDuty = false;
    });
    await once(worker, "message");
    worker.unref();
    this.isOnDuty = true;
  }
}
