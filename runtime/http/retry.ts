import { errorText } from "../diagnostics/error-text.js";
import { log } from "../diagnostics/log.js";
import { Backoff, type BackoffOptions, checkAtLeast } from "./backoff.js";

/** What a `RetryableError` may say besides its message. */
export interface RetryableErrorOptions extends ErrorOptions {
  /** The least time to wait: a Retry-After header as it came, in seconds or as a date, or a number of milliseconds. */
  readonly after?: string | number | null | undefined;
}

/** A failure that may pass, such as a 429 or a 503. `retry` tries again after it. */
export class RetryableError extends Error {
  /** The least time to wait, in milliseconds. */
  readonly after: number;

  constructor(message: string, options: RetryableErrorOptions = {}) {
    super(message, options);
    this.name = "RetryableError";
    const { after } = options;
    const milliseconds =
      typeof after !== "string"
        ? after
        : /^\s*\d+(\.\d+)?\s*$/.test(after)
          ? Number(after) * 1000
          : Date.parse(after) - Date.now();
    this.after = Math.max(milliseconds || 0, 0);
  }
}

/** What `retry` takes. */
export interface RetryOptions extends BackoffOptions {
  /** How many times to try in all; 10 by default. With `Infinity`, only the signal ends it. */
  readonly attempts?: number;
  /** Which errors to try again after, besides a `RetryableError`. */
  readonly when?: (error: unknown) => boolean;
}

/**
 * Runs `attempt` until it succeeds, with growing pauses. It tries again only after a `RetryableError`, or an error that
 * `when` accepts, since repeating a request that went through may create an object twice.
 */
export async function retry<T>(attempt: () => T | Promise<T>, options: RetryOptions = {}): Promise<T> {
  const { attempts = 10, when } = options;
  const backoff = new Backoff(options);
  checkAtLeast("attempts", attempts, 1);
  let circumstance = "";
  for (let count = 1; ; count++) {
    backoff.throwIfAborted(circumstance);
    try {
      return await attempt();
    } catch (error) {
      backoff.throwIfAborted(circumstance, error);
      if (!(error instanceof RetryableError || when?.(error))) throw error;
      if (count >= attempts)
        throw new Error(`Gave up after ${count} attempt${count === 1 ? "" : "s"}`, { cause: error });
      const after = error instanceof RetryableError ? error.after : 0;
      const asked = after >= 1000 ? `asked for a pause of ${Math.ceil(after / 1000)}s, and ` : "";
      circumstance = `The last attempt ${asked}failed with: ${errorText(error)}`;
      log.debug("Trying again", { attempt: count, error: errorText(error), after_ms: after });
      await backoff.pause(after);
    }
  }
}
