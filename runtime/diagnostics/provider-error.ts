import type { AttributePath, DiagnosticOptions } from "./diagnostic.js";

/**
 * An error for the user, with a detail and the attribute to underline. Throw it from any handler or hook; throw an
 * `AggregateError` of them to report several.
 *
 * @example
 * ```ts
 * import { ProviderError } from "tfsmith";
 *
 * throw new ProviderError("No such zone", { detail: "List the zones with demo_zones.", path: "zone" });
 * ```
 */
export class ProviderError extends Error {
  readonly detail: string;
  readonly path: AttributePath | undefined;

  constructor(summary: string, options: DiagnosticOptions & ErrorOptions = {}) {
    super(summary, options);
    this.name = "ProviderError";
    this.detail = options.detail ?? "";
    this.path = options.path;
  }
}
