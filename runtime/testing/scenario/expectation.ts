import type { DeferralReason } from "../../resources/shared/calls.js";
import { formatPath } from "../../values/paths/path.js";
import type { DiagnosticSource, Report } from "../driver.js";
import { checkOptions } from "../options.js";

/** An error or a warning, as a test reads it. */
export interface StepDiagnostic {
  readonly severity: "error" | "warning";
  readonly summary: string;
  readonly detail: string;
  /** Such as `disks[0].mount`; empty if it concerns the whole block. */
  readonly path: string;
  readonly source: DiagnosticSource;
}

/** Text or a pattern to find in an error's summary or detail, or that together with the error's exact path. */
export type ExpectedError = string | RegExp | { readonly text?: string | RegExp; readonly path?: string };

/** What every step takes. */
export interface StepOptions {
  /** The step must fail, with an error that matches. */
  readonly error?: ExpectedError;
  /** The step may fail or not; the test looks at `diagnostics` itself. */
  readonly allowErrors?: boolean;
  /** Lets the provider put the step off, as Terraform does in Stacks. In process only. */
  readonly deferral?: boolean;
}

/** What every step gives. */
export interface StepResult {
  /** Each distinct one once, in the order in which they were raised. */
  readonly diagnostics: readonly StepDiagnostic[];
  readonly errors: readonly StepDiagnostic[];
  readonly warnings: readonly StepDiagnostic[];
  /** Why the provider put the step off, or null. */
  readonly deferred: DeferralReason | null;
}

/** Null if the options let a step end without its result. */
export type NullIfAllowed<Options> = [keyof Options & keyof StepOptions] extends [never] ? never : null;

/** A step of a scenario did not go as the test expected. */
export class StepError extends Error {
  readonly diagnostics: readonly StepDiagnostic[];

  constructor(headline: string, diagnostics: readonly StepDiagnostic[]) {
    const lines = diagnostics.map(({ severity, summary, detail, path }) =>
      `- ${severity}${path && ` at ${path}`}: ${summary}${detail && `\n${detail}`}`.replaceAll("\n", "\n  "),
    );
    super([headline, ...lines].join("\n"));
    this.name = "StepError";
    this.diagnostics = diagnostics;
  }
}

/** Throws a `TypeError` for options that would be ignored, or that any error would meet. `more` are the step's own. */
export function checkStepOptions(options: StepOptions, more: readonly string[]): void {
  checkOptions("This step", options, ["error", "allowErrors", "deferral", ...more]);
  const { error, allowErrors } = options;
  if (error === undefined) return;
  if (allowErrors) throw new TypeError("A step takes error, which demands one, or allowErrors, but not both.");
  if (typeof error !== "string" && !(error instanceof RegExp)) checkOptions("error", error, ["text", "path"]);
  const { text, path } = spelledOut(error);
  if (!text && path === undefined) throw new TypeError("error needs a text or a path. To allow any, use allowErrors.");
}

function spelledOut(expected: ExpectedError): Exclude<ExpectedError, string | RegExp> {
  return typeof expected === "string" || expected instanceof RegExp ? { text: expected } : expected;
}

function matches({ summary, detail, path }: StepDiagnostic, expected: ExpectedError): boolean {
  const { text = "", path: wanted = path } = spelledOut(expected);
  const found = [summary, detail].some((part) =>
    typeof text === "string" ? part.includes(text) : part.search(text) >= 0,
  );
  return found && wanted === path;
}

const describe = (expected: ExpectedError): string =>
  expected instanceof RegExp
    ? String(expected)
    : JSON.stringify(expected, (_, value) => (value instanceof RegExp ? String(value) : value));

/** The driver's report as a test reads it. Throws a `StepError` unless its errors are those that were expected. */
export function judge(step: string, report: Report, { error, allowErrors }: StepOptions): StepResult {
  const distinct = new Map<string, StepDiagnostic>();
  for (const { severity, summary, detail, path, source } of report.diagnostics) {
    const diagnostic = { severity, summary, detail, path: formatPath(path), source };
    distinct.set(JSON.stringify(diagnostic), diagnostic);
  }
  const diagnostics = [...distinct.values()];
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  if (error === undefined) {
    if (errors.length > 0 && !allowErrors) throw new StepError(`${step} failed:`, diagnostics);
  } else if (!errors.some((diagnostic) => matches(diagnostic, error))) {
    const outcome = errors.length === 0 ? "it succeeded." : "it failed with:";
    throw new StepError(
      `${step} should fail with an error that matches ${describe(error)}, but ${outcome}`,
      diagnostics,
    );
  }
  return { diagnostics, errors, warnings, deferred: report.deferred ?? null };
}
