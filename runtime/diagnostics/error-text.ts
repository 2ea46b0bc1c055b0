import { inspect } from "node:util";
import { addIfNew } from "../values/add-if-new.js";
import { WHOLE } from "../values/secrecy/encoded-forms.js";
import { ProviderError } from "./provider-error.js";

const MAX_CAUSES = 4;
// Errors that hold each other would otherwise be told a number of times that grows with the power of the depth.
const MAX_ERRORS = 1000;

const UNREADABLE = "(an error that could not be read)";

/** What `read` gives, or the fallback if it throws. A thrown value may have any getter, and may be a proxy. */
export function orElse<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

/** What was given in place of a text, as a text. It cannot fail. */
export function asText(given: unknown): string {
  if (given === undefined || given === null) return "";
  return typeof given === "string" ? given : orElse(() => inspect(given, { ...WHOLE, depth: 4 }), UNREADABLE);
}

/** Libraries also throw errors of another realm, and plain objects with a message. */
function isErrorLike(thrown: unknown): thrown is Error {
  return thrown instanceof Error || typeof (thrown as Partial<Error> | null | undefined)?.message === "string";
}

function partsOf(thrown: unknown): readonly unknown[] {
  return orElse(() => (thrown instanceof AggregateError ? [...thrown.errors.slice(0, MAX_ERRORS)] : []), []);
}

function tell(thrown: unknown, depth: number, seen: Set<unknown>): string {
  if (typeof thrown === "string") return thrown;
  if (!isErrorLike(thrown)) return inspect(thrown, WHOLE);
  if (!addIfNew(seen, thrown)) return "";
  // A failed connection to a name with several addresses is an `AggregateError` with no message.
  const inner = (depth < MAX_CAUSES ? [...partsOf(thrown), orElse(() => thrown.cause, null)] : [])
    .filter((cause) => cause !== undefined && cause !== null)
    .map((cause) => orElse(() => tell(cause, depth + 1, seen), UNREADABLE))
    .filter(Boolean)
    .join("; ");
  const words = [() => thrown.message, () => (thrown instanceof ProviderError ? thrown.detail : "")]
    .map((read) => asText(orElse(read, UNREADABLE)))
    .filter(Boolean)
    .join(": ");
  const own = words || inner || asText(thrown.name || "Error");
  return own.includes(inner) ? own : `${own}: ${inner}`;
}

/** What a thrown value says, followed by its causes: "fetch failed: connect ECONNREFUSED". It cannot fail. */
export function errorText(thrown: unknown): string {
  return orElse(() => tell(thrown, 0, new Set()), UNREADABLE);
}

/** An error's detail, and then its cause, unless the detail tells that already. */
export function detailText(error: ProviderError): string {
  const detail = asText(orElse(() => error.detail, UNREADABLE));
  const cause = orElse(() => error.cause, null);
  const why = cause === undefined || cause === null ? "" : errorText(cause);
  return detail.includes(why) ? detail : [detail, why].filter(Boolean).join("\n\n");
}

/** The stack of a thrown value, for the log. It leaves out the error's other properties, which may hold a request. */
export function stackText(thrown: unknown): string {
  const stack = orElse(() => isErrorLike(thrown) && thrown.stack, undefined);
  return typeof stack === "string" ? stack : errorText(thrown);
}

/** The errors that a thrown value stands for: itself, or an `AggregateError`'s own words and then each of its errors. */
export function errorsIn(thrown: unknown): unknown[] {
  const errors: unknown[] = [];
  const seen = new Set<unknown>();
  const add = (error: unknown): void => {
    if (seen.size >= MAX_ERRORS || !addIfNew(seen, error)) return;
    const parts = partsOf(error);
    if (parts.length === 0) {
      errors.push(error);
      return;
    }
    const message = asText(orElse(() => (error as Error).message, ""));
    const cause = orElse(() => (error as Error).cause, undefined);
    if (message !== "" || cause !== undefined) errors.push(new Error(message, { cause }));
    parts.forEach(add);
  };
  add(thrown);
  return errors.length > 0 ? errors : [thrown];
}

/** The thrown value, or a plain error in place of one on which even `instanceof` throws. */
export function approachable(thrown: unknown): unknown {
  try {
    Object.prototype.isPrototypeOf.call(Error.prototype, thrown as object);
    return thrown;
  } catch {
    return new Error(UNREADABLE);
  }
}
