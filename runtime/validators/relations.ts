import type { Site } from "../values/paths/site.js";
import { failure, PASS } from "./make-rule.js";
import { pathRule } from "./path-rule.js";
import { hasValue, mayMerge, written } from "./presence.js";
import type { Finding, Rule } from "./validator.js";
import { code, names, series } from "./wording.js";

const missing = (site: Site): boolean => hasValue(site) === "no";
const listed = (paths: readonly string[], conjunction: "and" | "or"): string => series(paths.map(code), conjunction);

/** A rule for a group: its paths, and the attribute that it is declared on, if any. */
function groupRule(
  name: string,
  describe: (paths: readonly string[]) => string,
  check: (group: readonly Site[], site: Site, paths: readonly string[]) => readonly Finding[],
): (...paths: string[]) => Rule {
  return (...paths) =>
    pathRule({
      name,
      paths,
      description: describe(paths),
      symmetric: true,
      check: (site, others, whole) => check(whole ? others : [site, ...others], site, paths),
    });
}

function countRule(name: string, amount: string, least: 0 | 1, most: number): (...paths: string[]) => Rule {
  const verb = least === 0 ? "may" : "must";
  return groupRule(
    name,
    (paths) => `${amount} ${verb} be set in the group with ${listed(paths, "and")}.`,
    (group, site, paths) => {
      const set = group.filter((member) => written(member) && !mayMerge(member, site));
      if (set.length <= most && !(least === 1 && group.every(missing))) return PASS;
      const problem = `${amount} of ${names(group) || series(paths, "and")} ${verb} be set`;
      const actual = set.length === 0 ? "none is" : `${names(set)} are`;
      // The CLI can point only at something that is written.
      const at = group.includes(site) ? site : (set[1] ?? site);
      return [{ ...failure(at, problem, actual), standalone: true }];
    },
  );
}

function conflictsWith(...paths: string[]): Rule {
  return pathRule({
    name: "conflictsWith",
    paths,
    description: `Cannot be set together with ${listed(paths, "or")}.`,
    applies: written,
    check: (site, others) => {
      const set = others.filter(written);
      return set.length === 0 ? PASS : [failure(site, `cannot be set together with ${names(set, "or")}`)];
    },
  });
}

function alsoRequires(...paths: string[]): Rule {
  return pathRule({
    name: "alsoRequires",
    paths,
    description: `If it is set, ${listed(paths, "and")} must be set too.`,
    applies: written,
    check: (site, others) => {
      const absent = others.filter(missing);
      return absent.length === 0 ? PASS : [failure(site, `requires ${names(absent)} to be set too`)];
    },
  });
}

function preferWriteOnly(path: string): Rule {
  return pathRule({
    name: "preferWriteOnly",
    paths: [path],
    description: `Prefer the write-only ${code(path)}, which is never stored.`,
    refuses: (type) => (type.field?.writeOnly ? undefined : "is not a write-only attribute."),
    applies: (site, { writeOnlyAllowed }) => writeOnlyAllowed && written(site),
    check: (site, others) => {
      const problem = `is stored in the state. Use the write-only ${names(others, "or") || path} instead`;
      return [{ severity: "warning", site, problem }];
    },
  });
}

/** The rules about which attributes are set. */
export const relationRules = {
  atLeastOneOf: countRule("atLeastOneOf", "At least one", 1, Number.POSITIVE_INFINITY),
  exactlyOneOf: countRule("exactlyOneOf", "Exactly one", 1, 1),
  atMostOneOf: countRule("atMostOneOf", "At most one", 0, 1),
  requiredTogether: groupRule(
    "requiredTogether",
    (paths) => `All or none must be set in the group with ${listed(paths, "and")}.`,
    (group) => {
      const set = group.filter(written);
      if (set.length === 0) return PASS;
      const problem = `is required when ${names(set)} ${set.length === 1 ? "is" : "are"} set`;
      return group.filter(missing).map((site) => failure(site, problem));
    },
  ),
  conflictsWith,
  alsoRequires,
  preferWriteOnly,
};
