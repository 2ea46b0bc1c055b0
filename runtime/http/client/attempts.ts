import { errorText } from "../../diagnostics/error-text.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { Backoff } from "../backoff.js";
import { RetryableError } from "../retry.js";
import { serverWords } from "./http-error.js";
import type { HttpResponse } from "./options.js";
import { NoAnswer } from "./transport.js";

// Terraform shows nothing but "Still creating" meanwhile, so the user is better served by an error.
const MAX_RETRY_AFTER_MS = 300_000;

const PASSING = new Set([500, 502, 503, 504]);

// A count of seconds this large is a time since 1970.
const EPOCH_SECONDS = 1e9;

/** When to send a request again. */
export interface Persistence {
  /** The request, as messages name it. */
  readonly label: string;
  readonly idempotent: boolean;
  /** Whether it has an idempotency key. */
  readonly hasKey: boolean;
  readonly attempts: number;
  readonly signal: AbortSignal;
}

/** Whether the server turned the request away for coming too often, and so did nothing. GitHub says so with a 403. */
export function isThrottled({ status, headers }: HttpResponse): boolean {
  if (status !== 403) return status === 429;
  return headers["retry-after"] !== undefined || headers["x-ratelimit-remaining"] === "0";
}

/** Whether the server surely did nothing, and may take the same request later. */
function isPutOff(response: HttpResponse, hasKey: boolean): boolean {
  // The request did not arrive whole.
  if (response.status === 408) return true;
  // An earlier attempt with this key is still being carried out.
  if (response.status === 409) return hasKey;
  return isThrottled(response);
}

/** The milliseconds for which the server asks to be left alone. */
function pauseAskedBy({ headers }: HttpResponse): number {
  const after = headers["retry-after"];
  if (after !== undefined || headers["x-ratelimit-remaining"] !== "0") return new RetryableError("", { after }).after;
  const reset = Number(headers["x-ratelimit-reset"]) || 0;
  if (reset < EPOCH_SECONDS) return reset * 1000;
  return (reset < EPOCH_SECONDS * 1000 ? reset * 1000 : reset) - Date.now();
}

/** Said of a request that may have created something. */
const UNCERTAIN =
  "The server may have carried the request out, so it was not repeated. If it created an object, import or delete that.";

/** The last answer, and what there is to say about how it was reached. */
export interface Outcome {
  readonly response: HttpResponse<string>;
  readonly notes: readonly string[];
}

/** Sends a request until its answer is final. One that is not idempotent is repeated only if it surely did nothing. */
export async function persist(
  send: (count: number) => Promise<HttpResponse<string>>,
  { label, idempotent, hasKey, attempts, signal }: Persistence,
): Promise<Outcome> {
  const backoff = new Backoff({ signal });
  let circumstance = "";
  for (let count = 1; ; count++) {
    backoff.throwIfAborted(circumstance);
    const notes = count > 1 ? [`It was tried ${count} times.`] : [];
    let after = 0;
    try {
      const response = await send(count);
      const { status, body } = response;
      const isPassing = PASSING.has(status);
      if (isPassing && !idempotent) return { response, notes: [...notes, UNCERTAIN] };
      if (!(isPassing || isPutOff(response, hasKey)) || count >= attempts) return { response, notes };
      after = pauseAskedBy(response);
      if (after > MAX_RETRY_AFTER_MS)
        return { response, notes: [...notes, `The server asks for a pause of ${Math.ceil(after / 60_000)} minutes.`] };
      circumstance = `${label} last answered ${status}. ${serverWords(body)}`;
    } catch (error) {
      const isUncertain = error instanceof NoAnswer && error.sent && !idempotent;
      if (!isUncertain) backoff.throwIfAborted(circumstance || `The provider was waiting for ${label}.`);
      if (!(error instanceof NoAnswer)) throw error;
      circumstance = `${label} failed: ${errorText(error.cause)}`;
      if (isUncertain || !error.passing || count >= attempts) {
        const detail = [errorText(error.cause), ...notes, ...(isUncertain ? [UNCERTAIN] : [])].join("\n\n");
        throw new ProviderError(`${label} failed`, { detail, cause: error.cause });
      }
    }
    await backoff.pause(after);
  }
}
