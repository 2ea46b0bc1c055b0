import { see } from "../../diagnostics/symptoms.js";
import type { Resource } from "../../resources/managed/define-resource.js";
import type { Model } from "../../resources/shared/model.js";
import { type Breach, breaches } from "../../values/compatibility.js";
import { formatPath } from "../../values/paths/path.js";
import { showValue } from "../../values/paths/show-value.js";
import { Site } from "../../values/paths/site.js";
import { Unknown } from "../../values/unknown.js";
import { isWhollyKnown, type Row } from "../../values/value.js";
import type { Plan, Report } from "../driver.js";
import { plainValue } from "../values/plain-value.js";
import type { StepResult } from "./expectation.js";
import type { PlanResult } from "./resource-steps.js";

const sorted = (paths: readonly string[]): string[] => [...new Set(paths)].sort();

function unknownSites(site: Site): Site[] {
  if (site.value instanceof Unknown) return [site];
  return isWhollyKnown(site.value) ? [] : site.children().flatMap(unknownSites);
}

function differences({ served }: Model, before: Row | null, after: Row | null): Breach[] {
  return before && after ? breaches(Site.root(served.type, before), Site.root(served.type, after)) : [];
}

/** Where two states differ, if there are both. */
export function changedPaths(model: Model, before: Row | null, after: Row | null): string[] {
  return sorted(differences(model, before, after).map(({ planned }) => formatPath(planned.path)));
}

/** A state, or a plan, as a test reads it. */
export function plainState({ served }: Model, state: Row | null): object | null {
  return plainValue(served.type, state) as object | null;
}

/** A plan as a test reads it. */
export function planResult(model: Model, plan: Plan | null): Omit<PlanResult<Resource, null>, keyof StepResult> {
  const { prior = null, planned = null, replace = [] } = plan ?? {};
  return {
    action: plan?.action ?? null,
    replacePaths: sorted(replace.map(formatPath)),
    unknownPaths: sorted(unknownSites(Site.root(model.served.type, planned)).map(({ path }) => formatPath(path))),
    changedPaths: changedPaths(model, prior, planned),
    explanation: plan?.explain?.() ?? [],
    prior: plainState(model, prior),
    planned: plainState(model, planned),
  };
}

/** The error for a plan that should be empty, if it is not. */
export function perpetualDiff(model: Model, plan: Plan | null): Report["diagnostics"] {
  if (!plan || plan.action === "no-op") return [];
  const all = differences(model, plan.prior, plan.planned);
  // Once anything differs, every computed attribute turns unknown; those are not the cause.
  const known = all.filter(({ actual }) => !(actual.value instanceof Unknown));
  const causes = (known.length > 0 ? known : all).map((breach) => ({
    path: breach.planned.path,
    text: `${formatPath(breach.planned.path)}: ${showValue(breach.planned)} -> ${showValue(breach.actual)}`,
  }));
  causes.sort((a, b) => (a.text < b.text ? -1 : 1));
  const lines = plan.prior ? causes.map(({ text }) => text) : ["read does not find the object."];
  const opening = `With the same configuration, Terraform would ${plan.action} it:`;
  const detail = [opening, ...lines, see("A diff that never goes away")].join("\n");
  return [
    {
      severity: "error",
      summary: "The plan after apply is not empty",
      detail,
      path: causes[0]?.path ?? [],
      source: "test",
    },
  ];
}
