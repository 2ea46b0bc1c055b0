import { inspect } from "node:util";
import { WHOLE } from "../values/secrecy/spellings.js";
import { ProviderError } from "./provider-error.js";

const MAX_CAUSES = 4;

/** Libraries also throw errors of another realm, and plain objects with a message. */
function isErrorLike(thrown: unknown): thrown is Error {
  return thrown instanceof Error || typeof (thrown as Partial<Error> | null | undefined)?.message === "string";
}

/** What a thrown value says, followed by its causes: "fetch failed: connect ECONNREFUSED". */
export function errorText(thrown: unknown, depth = 0): string {
  if (typeof thrown === "string") return thrown;
  if (!isErrorLike(thrown)) return inspect(thrown, WHOLE);
  // A failed connection to a name with several addresses is an `AggregateError` with no message.
  const causes: readonly unknown[] = thrown instanceof AggregateError ? thrown.errors : [];
  const inner = (depth < MAX_CAUSES ? [...causes, thrown.cause] : [])
    .filter((cause) => cause !== undefined && cause !== null)
    .map((cause) => errorText(cause, depth + 1))
    .join("; ");
  const said = [thrown.message, thrown instanceof ProviderError && thrown.detail].filter(Boolean).join(": ");
  const own = said || inner || String(thrown.name || "Error");
  return own.includes(inner) ? own : `${own}: ${inner}`;
}

/** An error's detail, and then its cause, unless the detail tells that already. */
export function detailText({ detail, cause }: ProviderError): string {
  const why = cause === undefined || cause === null ? "" : errorText(cause);
  return detail.includes(why) ? detail : [detail, why].filter(Boolean).join("\n\n");
}

/** The stack of a thrown value, for the log. It leaves out the error's other properties, which may hold a request. */
export function stackText(thrown: unknown): string {
  return isErrorLike(thrown) && typeof thrown.stack === "string" ? thrown.stack : errorText(thrown);
}
