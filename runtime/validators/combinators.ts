import type { Site } from "../values/paths/site.js";
import { limitsOf } from "./limit.js";
import { composedRule, PASS } from "./make-rule.js";
import { andThen, gather, runRules } from "./run-rules.js";
import type { Finding, Rule } from "./validator.js";
import { clause, sentence } from "./wording.js";

const isError = (finding: Finding): boolean => finding.severity === "error";

/** What failed alternatives found. As separate errors about one value, they would read as if all had to be met. */
function alternatives(site: Site, failed: readonly (readonly Finding[])[]): readonly Finding[] {
  const findings = failed.flat();
  const errors = findings.filter(isError);
  if (!errors.every((error) => error.site === site && !error.standalone)) return findings;
  const demands = failed.map((found) => found.flatMap((one) => (isError(one) ? one.problem : [])).join(" and "));
  const actual = errors.find((error) => error.actual?.startsWith("is "))?.actual;
  return [
    { severity: "error", site, problem: [...new Set(demands)].join(", or "), actual },
    ...findings.filter((finding) => !isError(finding)),
  ];
}

function anyRule(name: string, allWarnings: boolean): (...rules: Rule[]) => Rule {
  const describe = (descriptions: string[]): string => sentence(descriptions.map(clause).join(", or "));
  return (...rules) =>
    composedRule(name, rules, describe, (site, environment) => {
      const failed: (readonly Finding[])[] = [];
      let passed: readonly Finding[] | undefined;
      const everything = gather(rules, (rule) => {
        if (passed && !allWarnings) return PASS;
        return andThen(rule(site, environment), (found) => {
          if (found.some(isError)) failed.push(found);
          else passed = found;
          return found;
        });
      });
      return andThen(everything, (findings) => {
        if (!passed) return alternatives(site, failed);
        return allWarnings ? findings.filter((finding) => !isError(finding)) : passed;
      });
    });
}

function all(...rules: Rule[]): Rule {
  const describe = (descriptions: string[]): string => sentence(descriptions.map(clause).join(" and "));
  const rule = composedRule("all", rules, describe, (site, environment) => runRules(rules, site, environment));
  return Object.assign(rule, { limits: limitsOf(rules) });
}

function warn(...rules: Rule[]): Rule {
  const describe = (descriptions: string[]): string => `${descriptions.join(" ")} This is only a warning.`;
  const rule = composedRule("warn", rules, describe, (site, environment) =>
    andThen(runRules(rules, site, environment), (findings) =>
      findings.map((finding) => ({ ...finding, severity: "warning" })),
    ),
  );
  return Object.assign(rule, { onlyWarns: true });
}

/** The rules that join other rules. */
export const combinatorRules = {
  all,
  any: anyRule("any", false),
  anyWithAllWarnings: anyRule("anyWithAllWarnings", true),
  warn,
};
