import type { DiagnosticOptions } from "../diagnostics/diagnostic.js";
import { ProviderError } from "../diagnostics/provider-error.js";
import { HttpError } from "../http/client/http-error.js";
import type { Call } from "./endpoint.js";
import type { RestOptions } from "./options.js";

/** How an answer may differ from what was written. The last two are errors. */
export type DifferenceKind =
  "lacking" | "masked" | "respelt" | "added" | "reordered" | "kept" | "edited" | "ignored" | "changed";

/** A warning or an error about what an API does, as data. */
export interface Finding {
  readonly kind:
    | DifferenceKind
    | ("envelope" | "shape" | "conflict" | "job" | "key" | "gone" | "endpoint" | "buried" | "undeleted" | "unread");
  /** The attribute, as `fields` names it. */
  readonly path?: string;
  /** The options of `restApi` that would settle it, if they are known. An operation in them has no route. */
  readonly declaration?: { readonly [Name in keyof RestOptions]?: unknown };
}

/** A finding, and its words for the user. */
export interface Report extends Finding {
  readonly summary: string;
  readonly detail: string;
  readonly at?: DiagnosticOptions["path"];
}

const listeners = new Set<(finding: Finding) => void>();

/** Gives `listener` each finding in this process, until the returned function is called. It is for tests that learn. */
export function watchFindings(listener: (finding: Finding) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function publish({ kind, path, declaration }: Finding): void {
  for (const listener of listeners) listener({ kind, ...(path && { path }), ...(declaration && { declaration }) });
}

const optionsOf = ({ detail, at }: Report): DiagnosticOptions => ({ detail, ...(at !== undefined && { path: at }) });

/** Tells the user, and goes on. */
export function warnOf({ warn }: Pick<Call, "warn">, report: Report): void {
  publish(report);
  warn(report.summary, optionsOf(report));
}

/** The error to throw. */
export function errorOf(report: Report): ProviderError {
  publish(report);
  return new ProviderError(report.summary, optionsOf(report));
}

/** The same error with a paragraph more. An `HttpError` stays one, since a handler around ours may ask for its status. */
export function withAdvice(error: unknown, advice: string, finding?: Finding): unknown {
  if (!(error instanceof ProviderError)) return error;
  if (finding) publish(finding);
  const detail = `${error.detail}\n\n${advice}`.trim();
  return error instanceof HttpError
    ? new HttpError(error.message, detail, error)
    : new ProviderError(error.message, { detail });
}

/** A declaration as its author would write it: `update: { body: "whole" }`. */
export const asCode = (declaration: object): string =>
  Object.entries(declaration)
    .map(([name, value]) => {
      const isRecord = typeof value === "object" && value !== null && !Array.isArray(value);
      const code = isRecord ? `{ ${asCode(value)} }` : JSON.stringify(value).replace(/,(?=["\d])/g, ", ");
      return `${/^\w+$/.test(name) ? name : JSON.stringify(name)}: ${code}`;
    })
    .join(", ");
