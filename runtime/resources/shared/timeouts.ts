import type { ReportProblem } from "../../diagnostics/definition-error.js";
import type { Operation } from "../../diagnostics/operation.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import type { MemberDeclaration } from "../../schema/declaration.js";
import { elementAt } from "../../schema/elements.js";
import type { Rule } from "../../validators/validator.js";
import { parseGoDuration } from "../../values/formats/go-duration.js";
import { mapRow, type Row, type Value, withEntries } from "../../values/value.js";

/** How long each operation may take by default, such as `{ create: "10m" }`. Users can change these in a `timeouts` block. */
export type Timeouts<Operations extends string> = { readonly [Name in Operations]?: string };

/** The default timeouts of a definition, without their types. */
export type DeclaredTimeouts = Readonly<Record<string, string>> | undefined;

const EXPECTED = 'a positive duration such as "30s", "10m" or "1h30m"';

function milliseconds(text: unknown): number | undefined {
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

/** The `timeouts` block that goes with the declared defaults. */
export function timeoutsBlock(declared: Readonly<Record<string, string>>): MemberDeclaration {
  const attributes = mapRow(
    declared,
    (fallback, name): MemberDeclaration => ({
      mode: "optional",
      type: { kind: "string" },
      options: {
        description: `How long the ${name} operation may take; ${fallback} by default.`,
        validators: [isTimeout],
      },
    }),
  );
  return {
    mode: "block",
    type: { kind: "nested", nesting: "single", body: { attributes }, options: {} },
    options: { description: "Time limits." },
  };
}

/** Reports timeouts for operations that the definition lacks, and those that are no durations. */
export function checkTimeouts(
  place: string,
  declared: DeclaredTimeouts,
  operations: readonly string[],
  report: ReportProblem,
): void {
  for (const [name, text] of Object.entries(declared ?? {})) {
    if (!operations.includes(name))
      report(place, `has a timeout for "${name}", which it does not do. It has: ${operations.join(", ")}.`);
    else if (milliseconds(text) === undefined) report(place, `has a timeout for "${name}" that is not ${EXPECTED}.`);
  }
}

/** Starts the clock for one operation, if it has a timeout. `source` is the configuration or state. */
export function startTimeout(declared: DeclaredTimeouts, name: string, source: Value, operation: Operation): void {
  if (declared?.[name] === undefined) return;
  const chosen = elementAt(elementAt(source, "timeouts"), name);
  const text = milliseconds(chosen) === undefined ? declared[name] : chosen;
  const detail = `It took longer than ${text}. To allow more time, set ${name} in the timeouts block.`;
  operation.limit(
    milliseconds(text) ?? 0,
    () => new ProviderError(`Timed out trying to ${operation.task}`, { detail }),
  );
}

/** The value with the `timeouts` block of `source`. Handlers and the plan pipeline never see that block. */
export function withTimeouts(declared: DeclaredTimeouts, value: Row, source: Value): Row {
  return declared ? withEntries(value, { timeouts: elementAt(source, "timeouts") }) : value;
}
