import { repeatedElements } from "../values/equivalence/repeated-elements.js";
import { Site } from "../values/paths/site.js";
import { composedRule, failure, makeRule, PASS } from "./make-rule.js";
import { checkParts } from "./parts.js";
import { hasValue } from "./presence.js";
import { andThen, gather, runRules } from "./run-rules.js";
import type { Finding, Rule } from "./validator.js";
import { names, prefixed } from "./wording.js";

function repeats(collection: Site): Finding[] {
  return repeatedElements(collection).map(([element, first]) =>
    failure(element, "must be unique", `repeats ${first.secret ? "another" : names([first])}`),
  );
}

function keys(...rules: Rule[]): Rule {
  return composedRule("keys", rules, prefixed("Each key"), (site, environment) =>
    checkParts(site, (map) =>
      gather(map.children(), ({ key = "" }) => {
        const found = runRules(rules, Site.root({ kind: "string" }, key, { secret: map.secret }), environment);
        return andThen(found, (findings) =>
          findings.map(({ severity, problem, actual }) => ({
            severity,
            actual,
            site: map.secret ? map : map.child(key),
            problem: `has a key that ${problem}`,
          })),
        );
      }),
    ),
  );
}

/** The rules for presence, and for a collection's elements taken together. */
export const collectionRules = {
  required: (): Rule =>
    makeRule("Must be set.", (site) =>
      hasValue(site) === "no" ? [failure(site, site.type.field ? "is required" : "must not be null")] : PASS,
    ),
  unique: (): Rule => makeRule("Must not repeat an element.", (site) => checkParts(site, repeats)),
  keys,
};
