import { lookUpPath } from "../values/paths/path-expression.js";
import type { Site } from "../values/paths/site.js";
import { baseOf, childNode, type TypeNode } from "../values/types/type-node.js";
import { isRow } from "../values/value.js";
import { limitsOf } from "./limit.js";
import { composedRule, PASS } from "./make-rule.js";
import { checkParts } from "./parts.js";
import { hasValue } from "./presence.js";
import { gather, runRules } from "./run-rules.js";
import type { Environment, Findings, Placement, Rule } from "./validator.js";
import { code, prefixed } from "./wording.js";

const isObject = (type: TypeNode): boolean => baseOf(type).kind === "object";

/** Runs rules on a part. An object becomes the start of their paths. */
function enter(rules: readonly Rule[], site: Site, environment: Environment): Findings {
  if (!isObject(site.type)) return runRules(rules, site, environment);
  return runRules(rules, site, { ...environment, scope: site });
}

function entered(type: TypeNode, { objects }: Placement): Placement {
  return isObject(type) ? { type, objects: [...objects, type], whole: true } : { type, objects, whole: false };
}

function each(...rules: Rule[]): Rule {
  const rule = composedRule(
    "each",
    rules,
    prefixed("Each element"),
    (site, environment) =>
      checkParts(site, (collection) => gather(collection.children(), (element) => enter(rules, element, environment))),
    (placement) => {
      const element = isObject(placement.type) ? undefined : childNode(placement.type, 0);
      return element ? entered(element, placement) : "is not on a list, set or map. For one object, use v.inside.";
    },
  );
  return Object.assign(rule, { limits: limitsOf(rules)?.map((limit) => ({ ...limit, depth: limit.depth + 1 })) });
}

function intoObject(placement: Placement): Placement | string {
  if (!isObject(placement.type)) return "is not on an object. For the elements of a collection, use v.each.";
  return placement.whole ? placement : entered(placement.type, placement);
}

function inside(...rules: Rule[]): Rule {
  return composedRule(
    "inside",
    rules,
    prefixed("Inside it"),
    (site, environment) => (hasValue(site) === "yes" ? enter(rules, site, environment) : PASS),
    intoObject,
  );
}

function at(name: string, ...rules: Rule[]): Rule {
  const move = (placement: Placement): Placement | string => {
    const object = intoObject(placement);
    if (typeof object === "string") return object;
    if (object.type.kind === "custom") return "cannot look into a custom type. Use v.check.";
    const type = childNode(object.type, name);
    if (type) return { type, objects: object.objects, whole: false };
    return `is wrong: ${lookUpPath(name, object.objects).problem ?? "it takes one name, not a path. Nest it in v.inside or v.each."}`;
  };
  const rule = composedRule(
    "at",
    rules,
    prefixed(code(name)),
    (site, environment) => {
      if (!isRow(site.value)) return PASS;
      return runRules(rules, site.child(name), { ...environment, scope: site });
    },
    move,
  );
  // The name needs checking even if the rules inside need none.
  const misplaced = (placement: Placement): readonly string[] => {
    const inner = move(placement);
    return typeof inner === "string" ? [`has a v.at that ${inner}`] : [];
  };
  return Object.assign(rule, { paths: [name, ...(rule.paths ?? [])], misplaced: rule.misplaced ?? misplaced });
}

/** The rules that take other rules to a part of the value. */
export const scopeRules = { each, inside, at };
