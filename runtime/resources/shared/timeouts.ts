import type { ReportProblem } from "../../diagnostics/definition-error.js";
import type { Operation } from "../../diagnostics/operation.js";
import { own, ownPhrase } from "../../diagnostics/own-words.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import type { BodyDeclaration, MemberDeclaration } from "../../schema/declaration.js";
import { elementAt } from "../../schema/elements.js";
import type { Rule } from "../../validators/validator.js";
import { parseGoDuration } from "../../values/formats/go-duration.js";
import type { Value } from "../../values/value.js";

/** How long each operation may take by default, such as `{ create: "10m" }`. Users can change these in a `timeouts` block. */
export type Timeouts<Operations extends string> = { readonly [Name in Operations]?: string } & {
  /** For each operation that has none of its own. */
  readonly default?: string;
  /** How users write them: `timeouts { ... }`, which is the default, or `timeouts = { ... }`. */
  readonly syntax?: "block" | "attribute";
};

/** The default timeouts of a definition, without their types. */
export type DeclaredTimeouts = Readonly<Record<string, string>> | undefined;

const EXPECTED = 'a positive duration such as "30s", "10m" or "1h30m"';

/** The length of a positive duration; undefined for anything else. */
export function milliseconds(text: unknown): number | undefined {
  const nanoseconds = typeof text === "string" ? parseGoDuration(text) : undefined;
  return nanoseconds !== undefined && nanoseconds > 0n ? Number(nanoseconds) / 1e6 : undefined;
}

const isTimeout: Rule = Object.assign(
  (site: Parameters<Rule>[0]) =>
    typeof site.value === "string" && milliseconds(site.value) === undefined
      ? [{ severity: "error" as const, site, problem: `must be ${EXPECTED}` }]
      : [],
  { description: `Must be ${EXPECTED}.` },
);

/** The names for which users can set a time limit. */
export const timedOperations = (declared: DeclaredTimeouts): string[] =>
  Object.keys(declared ?? {}).filter((name) => name !== "syntax");

/** The body with the `timeouts` block or attribute that goes with the declared defaults. */
export function withTimeoutsMember<B extends BodyDeclaration>(body: B, declared: Readonly<Record<string, string>>): B {
  const limit = (name: string): MemberDeclaration => ({
    mode: "optional",
    type: { kind: "string" },
    options: {
      description: `How long ${name === "default" ? "any other" : `the ${name}`} operation may take; ${declared[name]} by default.`,
      validators: [isTimeout],
    },
  });
  const attributes = Object.fromEntries(timedOperations(declared).map((name) => [name, limit(name)]));
  const [mode, section] =
    declared["syntax"] === "attribute" ? (["optional", "attributes"] as const) : (["block", "blocks"] as const);
  const timeouts: MemberDeclaration = {
    mode,
    type: { kind: "nested", nesting: "single", body: { attributes }, options: {} },
    options: { description: "Time limits." },
  };
  return { ...body, [section]: { ...body[section], timeouts } };
}

/** Reports timeouts for operations that the definition lacks, and those that are no durations. */
export function checkTimeouts(
  place: string,
  declared: DeclaredTimeouts,
  operations: readonly string[],
  report: ReportProblem,
): void {
  for (const [name, text] of Object.entries(declared ?? {})) {
    if (name === "syntax") {
      if (text !== "block" && text !== "attribute")
        report(place, 'has a syntax for timeouts that is not "block" or "attribute".');
      if (timedOperations(declared).length === 0) report(place, "has a syntax for timeouts, but no timeout. Add one.");
    } else if (!operations.includes(name) && name !== "default")
      report(place, `has a timeout for "${name}", which it does not do. It has: ${operations.join(", ")}.`);
    else if (milliseconds(text) === undefined) report(place, `has a timeout for "${name}" that is not ${EXPECTED}.`);
  }
}

/** The limit of one operation, if it has its own. `source` is the configuration or state. */
export function timeoutOf(declared: DeclaredTimeouts, name: string, source: Value): string | undefined {
  const chosen = elementAt(elementAt(source, "timeouts"), name);
  return typeof chosen === "string" && milliseconds(chosen) !== undefined ? chosen : declared?.[name];
}

/** Starts the clock for one operation, if it has a timeout. */
export function startTimeout(declared: DeclaredTimeouts, verb: string, source: Value, operation: Operation): void {
  const name = declared?.[verb] === undefined ? "default" : verb;
  const text = timeoutOf(declared, name, source);
  if (text === undefined) return;
  const detail = own`It took longer than ${text}. To allow more time, set ${name} in the timeouts block.`;
  operation.limit(
    milliseconds(text) ?? 0,
    () => new ProviderError(ownPhrase(`Timed out trying to ${operation.task}`), { detail }),
  );
}
