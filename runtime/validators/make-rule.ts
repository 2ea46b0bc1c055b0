import type { Site } from "../values/paths/site.js";
import { read } from "./presence.js";
import { impostorProblem } from "./run-rules.js";
import type { Environment, Finding, Findings, Placement, Rule } from "./validator.js";
import { actually, sentence } from "./wording.js";

/** What a rule does. */
export type Check = (site: Site, environment: Environment) => Findings;

/** Nothing found. */
export const PASS: readonly Finding[] = [];

/** An error at the site. */
export function failure(site: Site, problem: string, actual?: string): Finding {
  return { severity: "error", site, problem, actual };
}

/** Gives a check its sentence for the docs, and what else it needs to be a rule. */
export function makeRule(
  description: string,
  check: Check,
  more?: Pick<Rule, "paths" | "misplaced" | "limits" | "constants">,
): Rule {
  return Object.assign(check, { description }, more);
}

/** Stands in for a rule whose arguments make no sense, so that it is refused with the provider's other mistakes. */
export function brokenRule(name: string, why: string): Rule {
  const fail = (): never => {
    throw new TypeError(`v.${name} ${why}.`);
  };
  return makeRule("", fail, { misplaced: () => [`has a v.${name} that ${why}.`] });
}

/** A rule that a string must pass. */
export function textRule(problem: string, test: (text: string) => boolean, description = sentence(problem)): Rule {
  return makeRule(description, (site) => {
    const text = read(site);
    return typeof text !== "string" || test(text) ? PASS : [failure(site, problem, actually(site))];
  });
}

/** A rule made of others. It takes on their paths and their checks of placement, with `move` applied to the place. */
export function composedRule(
  name: string,
  rules: readonly Rule[],
  describe: (descriptions: string[]) => string,
  check: Check,
  move: (placement: Placement) => Placement | string = (placement) => placement,
): Rule {
  if (rules.length === 0) return brokenRule(name, "needs at least one validator");
  const impostors = rules.flatMap((rule) => impostorProblem(rule) ?? []);
  if (impostors.length > 0) return Object.assign(brokenRule(name, "needs validators"), { misplaced: () => impostors });
  const misplaced = (placement: Placement): readonly string[] => {
    const inner = move(placement);
    if (typeof inner === "string") return [`has a v.${name} that ${inner}`];
    return rules.flatMap((rule) => rule.misplaced?.(inner) ?? []);
  };
  return makeRule(describe(rules.map((rule) => rule.description)), check, {
    constants: () => rules.flatMap((rule) => rule.constants?.() ?? []),
    ...(rules.some((rule) => rule.paths) && { paths: rules.flatMap((rule) => rule.paths ?? []) }),
    ...(rules.some((rule) => rule.misplaced) && { misplaced }),
  });
}
