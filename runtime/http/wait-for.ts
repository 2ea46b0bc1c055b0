import { Backoff, type BackoffOptions, checkAtLeast } from "./backoff.js";

/** What `waitFor` takes. */
export interface WaitOptions extends BackoffOptions {
  /** Completes "waiting for" in an error: "the server to start". */
  readonly description: string;
  /** How many answers in a row must be good, for an API whose replicas disagree for a while; 1 by default. */
  readonly consecutive?: number;
}

type NotYet = undefined | null | false;

/**
 * Calls `check`, with growing pauses, until it returns something other than undefined, null or false, and returns
 * that. To give up on a state that will never come, throw. Only the signal bounds it, so declare a timeout.
 */
export async function waitFor<T>(check: () => T | Promise<T>, options: WaitOptions): Promise<Exclude<T, NotYet>> {
  const { description, consecutive = 1 } = options;
  const backoff = new Backoff(options);
  checkAtLeast("consecutive", consecutive, 1);
  const circumstance = `The provider was waiting for ${description}.`;
  for (let streak = 0; ; await backoff.pause()) {
    backoff.throwIfAborted(circumstance);
    try {
      const answer = await check();
      streak = answer === undefined || answer === null || answer === false ? 0 : streak + 1;
      if (streak >= consecutive) return answer as Exclude<T, NotYet>;
    } catch (error) {
      backoff.throwIfAborted(circumstance, error);
      throw error;
    }
  }
}
