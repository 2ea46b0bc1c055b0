import { setTimeout as sleep } from "node:timers/promises";
import { currentSignal } from "../diagnostics/current-call.js";
import { errorText } from "../diagnostics/error-text.js";
import { ProviderError } from "../diagnostics/provider-error.js";

/** How `retry` and `waitFor` pace themselves. */
export interface BackoffOptions {
  /** Ends the waiting. By default it is the running handler's, which its timeout and Ctrl-C abort. */
  readonly signal?: AbortSignal;
  /** The first pause, in milliseconds; 250 by default. Each one after it is twice as long, less some jitter. */
  readonly delay?: number;
  /** The longest pause, in milliseconds; 10,000 by default. */
  readonly maxDelay?: number;
}

// `setTimeout` fires at once for anything longer.
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Throws unless the option is a number of at least `least`. */
export function checkAtLeast(name: string, value: number, least: number): void {
  if (typeof value !== "number" || !(value >= least))
    throw new TypeError(`${name} must be a number, ${least} or more.`);
}

/** The signal's reason, together with what was going on. */
class Stopped extends ProviderError {}

/** Pauses that grow, and that end when the signal is aborted. */
export class Backoff {
  private readonly signal: AbortSignal;
  private readonly longest: number;
  private next: number;

  constructor({ signal = currentSignal(), delay = 250, maxDelay = Math.max(delay, 10_000) }: BackoffOptions) {
    if (!(signal instanceof AbortSignal)) throw new TypeError("signal must be the handler's signal.");
    checkAtLeast("delay", delay, 1);
    checkAtLeast("maxDelay", maxDelay, 1);
    this.signal = signal;
    this.longest = maxDelay;
    this.next = Math.min(delay, maxDelay);
  }

  /** Waits for the next pause, or for `atLeast` milliseconds if that is longer. An abort ends it early. */
  async pause(atLeast = 0): Promise<void> {
    // Terraform runs ten operations at once, and without jitter they would all come back together.
    const milliseconds = Math.max(this.next * (0.75 + Math.random() / 4), atLeast);
    this.next = Math.min(this.next * 2, this.longest);
    await sleep(Math.min(milliseconds, MAX_TIMER_MS), undefined, { signal: this.signal }).catch(() => undefined);
  }

  /**
   * If the signal is aborted, throws its reason, with a sentence that says what was going on. `thrown` is what the work
   * ended with: a `retry` inside a `waitFor` has a sentence of its own, which is kept.
   */
  throwIfAborted(circumstance: string, thrown?: unknown): void {
    if (!this.signal.aborted) return;
    const reason = thrown instanceof Stopped ? thrown : this.signal.reason;
    const [summary, detail] =
      reason instanceof ProviderError ? [reason.message, reason.detail] : [errorText(reason), ""];
    const ended = /[.!?]$|^$/.test(detail) || !circumstance ? detail : `${detail}.`;
    throw new Stopped(summary, { detail: `${ended} ${circumstance}`.trim() });
  }
}
