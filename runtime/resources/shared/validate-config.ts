import type { Operation } from "../../diagnostics/operation.js";
import { own } from "../../diagnostics/own-words.js";
import { duplicateObjects, duplicateValues } from "../../matching/duplicates.js";
import { withDefaults } from "../../schema/defaults.js";
import { elementsOf } from "../../schema/elements.js";
import { isEnvDefault } from "../../schema/from-env.js";
import { oldNamesIn } from "../../schema/renames.js";
import type { Field, Nest, Schema } from "../../schema/schema.js";
import { findingText, runRules } from "../../validators/run-rules.js";
import { typeFindings } from "../../validators/type-findings.js";
import type { Finding, Rule } from "../../validators/validator.js";
import { formatPath } from "../../values/paths/path.js";
import { Site } from "../../values/paths/site.js";
import { isUnknown } from "../../values/unknown.js";
import { isEmpty, isNull, isRow, isWhollyKnown, type Row } from "../../values/value.js";
import type { Model } from "./model.js";

/** What validation may take into account besides the configuration. */
export interface ValidationOptions {
  /** What the configuration is for: "netkit_pool". */
  readonly subject: string;
  readonly writeOnlyAllowed: boolean;
  /** Set where core has validated before, so that no warning is shown twice. */
  readonly errorsOnly?: boolean;
}

/** What one pass over a configuration gathers. Rules may be async, so they are run afterwards. */
interface Survey {
  readonly options: ValidationOptions;
  readonly report: (finding: Finding, summary?: string) => void;
  readonly jobs: { readonly rules: readonly Rule[]; readonly site: Site; readonly scope: Site }[];
}

const error = (site: Site, problem: string): Finding => ({ severity: "error", site, problem });

function surveyObject(fields: readonly Field[], scope: Site, survey: Survey): void {
  for (const field of fields) {
    const site = scope.child(field.name);
    if (surveyField(field, site, survey) && field.rules.length > 0)
      survey.jobs.push({ rules: field.rules, site, scope });
  }
}

/** Checks what the schema itself says of a field. Returns whether its value is fit for its validators. */
function surveyField(field: Field, site: Site, survey: Survey): boolean {
  const { report, options } = survey;
  if (isNull(site.value)) {
    if (!field.required || field.nullable) return true;
    report(error(site, "is required"), own`Missing required value`);
    return false;
  }
  if (!field.configurable) {
    report(error(site, "is set by the provider, and cannot be configured"), own`Read-only attribute`);
    return false;
  }
  // An unknown may turn out null, so these two wait for it.
  const written =
    !isNull(site.written) &&
    !isUnknown(site.written) &&
    !(field.block && field.nest?.nesting !== "single" && isEmpty(site.written));
  if (written && field.options.deprecated !== undefined) {
    report(
      { severity: "warning", site, problem: `is deprecated: ${field.options.deprecated}` },
      `Deprecated ${field.block ? "block" : "attribute"}`,
    );
  }
  if (written && field.options.writeOnly && !options.writeOnlyAllowed) {
    const problem = "is write-only, which needs Terraform 1.11 or OpenTofu 1.11. Upgrade the CLI, or remove it";
    report(error(site, problem), own`Write-only attribute not supported`);
  }
  if (field.nest) {
    if (!isUnknown(site.value)) surveyNest(field, field.nest, site, survey);
    return true;
  }
  const findings = typeFindings(site);
  const fallback = field.options.default;
  const source =
    isNull(site.written) && isEnvDefault(fallback) ? own` (its value comes from ${fallback.variable})` : "";
  for (const finding of findings) report({ ...finding, problem: finding.problem + source });
  if (findings.length > 0) return false;
  const repeats = duplicateValues(site);
  for (const finding of repeats) report(finding, own`Repeated element`);
  return repeats.length === 0;
}

function surveyShapes({ fields }: Nest, site: Site, survey: Survey): void {
  const given = fields.map(({ name }) => site.child(name)).filter(({ value }) => !isNull(value));
  // An unknown may turn out null.
  const sure = given.filter(({ value }) => !isUnknown(value)).map(({ key }) => key);
  if (given.length > 0 && sure.length < 2) return;
  const problem = own`must have exactly one of ${fields.map(({ name }) => name).join(", ")}, but has ${sure.join(" and ") || "none"}`;
  survey.report(error(site, problem));
}

function surveyNest(field: Field, nest: Nest, site: Site, survey: Survey): void {
  const elements = elementsOf(nest, site.value);
  if (field.type.tag !== undefined) surveyShapes(nest, site, survey);
  const { minItems = 0, maxItems = Number.POSITIVE_INFINITY } = field.options;
  const blocks = (count: number): string => own`${count} block${count === 1 ? "" : "s"}, but has ${elements.length}`;
  if (elements.length < minItems)
    survey.report(error(site, own`must have at least ${blocks(minItems)}`), "Too few blocks");
  // Elements of a set that hold unknowns may yet merge.
  if (elements.length > maxItems && (nest.nesting !== "set" || isWhollyKnown(site.value))) {
    survey.report(error(site, own`must have at most ${blocks(maxItems)}`), "Too many blocks");
  }
  for (const finding of duplicateObjects(nest, site)) survey.report(finding, own`Repeated element`);
  for (const [key, element] of elements) {
    const at = key === undefined ? site : site.child(key);
    if (isRow(element)) surveyObject(nest.fields, at, survey);
    else if (element === null) survey.report(error(at, "must not be null"));
  }
}

/** Reports every problem of a configuration to the operation, each at its own path. */
export async function validateConfig(
  schema: Schema,
  written: Row,
  operation: Operation,
  options: ValidationOptions,
): Promise<void> {
  const config = withDefaults(schema.fields, written);
  operation.hide(schema.type, config);
  const root = Site.root(schema.seen.config, config, { written });
  const report: Survey["report"] = (finding, summary) => {
    if (options.errorsOnly && finding.severity === "warning") return;
    const { path } = finding.site;
    const subject = path.length === 0 ? "configuration" : own`value for ${formatPath(path)}`;
    const fallback = `${finding.severity === "error" ? "Invalid" : "Questionable"} ${subject}`;
    const text = findingText(finding, options.subject);
    operation.report(
      finding.severity,
      finding.summary ?? summary ?? fallback,
      /[.?!]$/.test(text) ? text : `${text}.`,
      path,
    );
  };
  if (schema.docs.deprecated !== undefined) {
    report(
      { severity: "warning", site: root, problem: `is deprecated: ${schema.docs.deprecated}` },
      `Deprecated: ${options.subject}`,
    );
  }
  const survey: Survey = { options, report, jobs: [{ rules: schema.rules, site: root, scope: root }] };
  surveyObject(schema.fields, root, survey);
  for (const { rules, site, scope } of survey.jobs) {
    try {
      const found = runRules(rules, site, { scope, writeOnlyAllowed: options.writeOnlyAllowed });
      for (const finding of found instanceof Promise ? await found : found) report(finding);
    } catch (thrown) {
      operation.caught(thrown, site.path);
    }
  }
}

/** Warns of each old name that a configuration uses, and refuses one that stands beside its new name. */
export function validateOldNames(
  { extended, served }: Model,
  config: Row,
  operation: Operation,
  errorsOnly = false,
): void {
  for (const { old, now } of oldNamesIn(extended.fields, Site.root(served.type, config))) {
    const [was, is] = [formatPath(old.path), formatPath(now.path)];
    // An unknown may turn out null, as in a module that passes on a variable for each name.
    if (isUnknown(old.value)) continue;
    if (!isNull(now.value) && !isUnknown(now.value))
      operation.error("Conflicting attributes", own`${was} is the old name of ${is}. Set only ${is}.`, old.path);
    else if (!errorsOnly)
      operation.report(
        "warning",
        own`Renamed attribute`,
        own`${was} is now called ${is}. Renaming it changes nothing else.`,
        old.path,
      );
  }
}
