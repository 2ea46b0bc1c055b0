import { HttpError } from "../http/client/http-error.js";
import { type Datum, textOf } from "./data.js";
import { errorOf, withAdvice } from "./findings.js";

// Some servers refuse a stale write with a plain 400, as Vault does its check-and-set.
const CONFLICT_WORDS =
  /check-and-set|compare-and-s|\bcas\b|conflict|precondition|\bstale\b|\betag\b|concurrent|optimistic|out.?of.?date|outdated|(version|revision).{0,40}(mismatch|not match|changed)|(current|wrong|old|expected) (version|revision)|(modified|changed) (since|by|meanwhile)/i;

/** A refusal of a write to an object that has a newer version by now. */
export class Superseded extends HttpError {}

/** Whether the server has refused a body as one that it does not take. */
export const isRefusal = (error: unknown): error is HttpError =>
  error instanceof HttpError && [400, 422].includes(error.status);

/** Whether the server has refused a write because of what the object now is. */
export function isConflict(error: unknown): boolean {
  if (error instanceof Superseded) return true;
  if (isRefusal(error)) return CONFLICT_WORDS.test(textOf(error.body as Datum));
  return error instanceof HttpError && [409, 412].includes(error.status);
}

/** A write's error, with what to do if it is a conflict. */
export function withConflictAdvice(error: unknown): unknown {
  if (error instanceof HttpError && error.status === 428) {
    const declaration = { version: { read: { header: "ETag" }, sent: { header: "If-Match" } } };
    const advice = "The API wants the object's version, so the provider should declare `version`.";
    return withAdvice(error, advice, { kind: "conflict", declaration });
  }
  if (!isConflict(error)) return error;
  const advice =
    "The object may have been changed by someone else, so the write was not sent again. Plan again to see it as it is now.";
  return withAdvice(error, advice, { kind: "conflict" });
}

/** The error for an object that has a newer version than the plan saw, in attributes that the update would overwrite. */
export const staleError = (names: readonly string[]): Error =>
  errorOf({
    kind: "conflict",
    summary: "The object has changed since it was planned",
    detail: `The API has a newer version, so this update would be in conflict over ${names.join(", ")}. Nothing was written. Plan again to see it as it is now.`,
  });
