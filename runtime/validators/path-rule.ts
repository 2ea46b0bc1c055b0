import { EVERY, lookUpPath, type PathExpression, parsePathExpression } from "../values/paths/path-expression.js";
import type { Site } from "../values/paths/site.js";
import type { TypeNode } from "../values/types/type-node.js";
import { isRow } from "../values/value.js";
import { brokenRule, makeRule, PASS } from "./make-rule.js";
import { hasValue } from "./presence.js";
import type { Environment, Finding, Placement, Rule } from "./validator.js";

/** A rule that looks at other attributes. */
export interface PathRule {
  readonly name: string;
  readonly paths: readonly string[];
  readonly description: string;
  /** It treats its attributes alike, so it needs no subject and can be declared on a whole object. */
  readonly symmetric?: boolean;
  /** What is wrong with a path that leads to this type, worded to follow the path. */
  readonly refuses?: (type: TypeNode) => string | undefined;
  /** Whether the subject gives any cause to follow the paths. */
  readonly applies?: (site: Site, environment: Environment) => boolean;
  /** `others` are where the paths lead, each once. They never include `site`. */
  readonly check: (site: Site, others: readonly Site[], whole: boolean) => readonly Finding[];
}

const identity = (site: Site): string => (site.parent ? `${identity(site.parent)}${JSON.stringify(site.key)},` : "");

/** Where a path leads. An empty list of blocks is not set, so `[*]` ends in a null there, as it does in a null list. */
function reached(scope: Site, expression: PathExpression): Site[] {
  return expression.selectors.reduce(
    (sites, selector) =>
      sites.flatMap((site) =>
        selector === EVERY && hasValue(site) === "no" ? site.noElement() : site.follow([selector]),
      ),
    scope.select({ ...expression, selectors: [] }),
  );
}

function problems(rule: PathRule, { objects, whole }: Placement): string[] {
  const { name, paths, symmetric, refuses } = rule;
  if (whole && !symmetric) {
    const instead = name === "conflictsWith" ? ", or use v.atMostOneOf" : "";
    return [`has a v.${name} with no attribute to apply to. Write v.at("name", v.${name}(...))${instead}.`];
  }
  if (whole && paths.length === 1 && !paths[0]?.includes("[*]") && name !== "atLeastOneOf" && name !== "exactlyOneOf")
    return [`has a v.${name} that needs at least two paths.`];
  return paths.flatMap((path) => {
    const found = lookUpPath(path, objects);
    const refusal = found.problem === undefined ? refuses?.(found.type) : undefined;
    const problem = found.problem ?? (refusal && `the path ${JSON.stringify(path)} ${refusal}`);
    return problem ? `has a v.${name} in which ${problem}` : [];
  });
}

/** Makes the rule, with its paths checked when the provider is defined. */
export function pathRule(rule: PathRule): Rule {
  const { name, paths, description, applies, check } = rule;
  if (paths.length === 0) return brokenRule(name, "needs at least one path");
  let expressions: readonly PathExpression[] | undefined;
  const run = (site: Site, environment: Environment): readonly Finding[] => {
    const { scope } = environment;
    if (!isRow(scope.value) || applies?.(site, environment) === false) return PASS;
    expressions ??= paths.flatMap((path) => parsePathExpression(path) ?? []);
    const reachedSites = expressions.flatMap((expression) => reached(scope, expression));
    const others = new Map(reachedSites.map((other) => [identity(other), other]));
    others.delete(identity(site));
    return check(site, [...others.values()], site === scope);
  };
  return makeRule(description, run, { paths, misplaced: (placement) => problems(rule, placement) });
}
