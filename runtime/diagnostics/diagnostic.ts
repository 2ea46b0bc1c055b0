import type { Path } from "../values/paths/path.js";

/** An error or a warning for the user. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly summary: string;
  /** Empty if the summary says it all. */
  readonly detail: string;
  /** Empty if it concerns the whole block. */
  readonly path: Path;
}

/** A top-level attribute's name, or the names, list positions and map keys that lead to a nested value. */
export type AttributePath = string | readonly (string | number)[];

/** What an error or a warning may say besides its summary. */
export interface DiagnosticOptions {
  /** The explanation, and what to do about it. */
  readonly detail?: string;
  /** The attribute that Terraform underlines. */
  readonly path?: AttributePath;
}

/** Whether any of the diagnostics is an error. */
export function hasErrors(diagnostics: readonly Pick<Diagnostic, "severity">[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}
