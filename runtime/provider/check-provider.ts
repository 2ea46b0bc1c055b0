import { checkDefinition, checkOptions, type ReportProblem } from "../diagnostics/definition-error.js";
import { IDENTIFIER } from "../functions/check-function.js";
import { checkProviderConfig } from "../resources/shared/check-kinds.js";
import { optionsOf } from "../resources/shared/declarations.js";
import { definitionOf, isLazy } from "../resources/shared/lazy.js";
import { SNAKE_CASE } from "../schema/check-context.js";
import { checkEntry, type Entry, entriesIn, givenFor, isKind, placeOf } from "./check-entry.js";
import type { ProviderOptions } from "./provider-options.js";

const OPTIONS = new Set([
  "name",
  "description",
  "markdownDescription",
  "providerConfig",
  "functions",
  "resources",
  "dataSources",
  "ephemeralResources",
  "listResources",
  "actions",
]);

// Core finds a resource's provider by the part of its type before the first underscore.
const PROVIDER_NAME = /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/;

let isBuilt = false;

/** Has every entry checked on first use, as a lazy one is. A build has checked them all, so each start need not. */
export function trustBuild(): void {
  isBuilt = true;
}

const isCheckedLate = (entry: Entry): boolean => isBuilt || isLazy(givenFor(entry));

function checkName(entry: Entry, report: ReportProblem): void {
  const { section, key } = entry;
  if (section === "functions") {
    if (!IDENTIFIER.test(key))
      report(placeOf(entry), "has an invalid name. Use letters, digits and underscores, and start with a letter.");
  } else if (!SNAKE_CASE.test(`_${key}`)) {
    report(placeOf(entry), "has an invalid name. Use lower-case letters, digits and underscores.");
  }
}

function checkAll(options: ProviderOptions, report: ReportProblem): void {
  const { name, providerConfig } = options;
  checkOptions("the provider", options, OPTIONS, report);
  if (typeof name !== "string" || !PROVIDER_NAME.test(name)) {
    report(
      "the provider",
      "has an invalid name. Use lower-case letters, digits and single hyphens, and start with a letter.",
    );
  }
  if (
    providerConfig &&
    isKind(providerConfig, "provider configuration", "defineProviderConfig", "providerConfig", report)
  ) {
    checkProviderConfig("providerConfig", optionsOf(providerConfig), report);
  }
  for (const entry of entriesIn(options)) {
    checkName(entry, report);
    if (!isCheckedLate(entry)) checkEntry(entry, report);
  }
}

const subjectOf = ({ name }: ProviderOptions): string => `The provider ${JSON.stringify(name)}`;

/** Throws a `DefinitionError` with all that is wrong in a provider's definition, but for its lazy entries. */
export function checkProvider(options: ProviderOptions): void {
  checkDefinition(subjectOf(options), (report) => checkAll(options, report));
}

/** Makes every lazy entry, and throws a `DefinitionError` with all that is wrong in them. */
export function checkLazyEntries(options: ProviderOptions): void {
  checkDefinition(subjectOf(options), (report) => {
    for (const entry of entriesIn(options)) if (isCheckedLate(entry)) checkEntry(entry, report);
  });
}

/** The entry's definition. A lazy one is made and checked now, which may throw a `DefinitionError`. */
export function checkedDefinition(entry: Entry): object {
  if (isCheckedLate(entry)) checkDefinition(subjectOf(entry.options), (report) => checkEntry(entry, report));
  return definitionOf(givenFor(entry)) as object;
}
