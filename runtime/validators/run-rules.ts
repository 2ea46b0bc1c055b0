import type { ReportProblem } from "../diagnostics/definition-error.js";
import { formatPath } from "../values/paths/path.js";
import type { Site } from "../values/paths/site.js";
import type { Environment, Finding, Findings, Placement, Rule } from "./validator.js";

/** Checks the items one after another, and returns all that is found. It waits only from the first check that does. */
export function gather<T>(items: readonly T[], check: (item: T) => Findings): Findings {
  const findings: Finding[] = [];
  let next = 0;
  const finish = async (pending: Findings): Promise<readonly Finding[]> => {
    for (const finding of await pending) findings.push(finding);
    while (next < items.length) for (const finding of await check(items[next++] as T)) findings.push(finding);
    return findings;
  };
  while (next < items.length) {
    const found = check(items[next++] as T);
    if (found instanceof Promise) return finish(found);
    for (const finding of found) findings.push(finding);
  }
  return findings;
}

/** Goes on with the findings: at once if they are there, or else when they come. */
export function andThen(found: Findings, next: (findings: readonly Finding[]) => Findings): Findings {
  return found instanceof Promise ? found.then(next) : next(found);
}

/** Runs an author's code, which may be async, and judges its answer. An error that is not excused is thrown on. */
export function attempt<T>(
  run: () => T | PromiseLike<T>,
  judge: (answer: T) => readonly Finding[],
  excuse: (thrown: unknown) => readonly Finding[] | undefined,
): Findings {
  const recover = (thrown: unknown): readonly Finding[] => {
    const findings = excuse(thrown);
    if (!findings) throw thrown;
    return findings;
  };
  try {
    const answer = run();
    return "then" in Object(answer) ? Promise.resolve(answer).then(judge, recover) : judge(answer as T);
  } catch (thrown) {
    return recover(thrown);
  }
}

/** Runs every rule on the site, in order, and returns all that they find. */
export function runRules(rules: readonly Rule[], site: Site, environment: Environment): Findings {
  return gather(rules, (rule) => rule(site, environment));
}

/** The finding as a sentence with no full stop. `root` names the value at the empty path. */
export function findingText({ site, problem, actual, standalone }: Finding, root: string, prefix = ""): string {
  const text = actual === undefined ? problem : `${problem}, but ${actual}`;
  if (standalone) return text;
  const path = formatPath(site.path);
  return `${path === "" ? root : prefix + path} ${text}`;
}

/** Why something that was given as a validator is none; undefined if it is one. */
export function impostorProblem(rule: Rule): string | undefined {
  if ("~standard" in Object(rule)) return "has a Standard Schema as a validator. Wrap it: v.schema(schema).";
  if (typeof rule === "function" && typeof rule.description === "string") return undefined;
  return "has a validator that was not made with v. For a predicate, use v.check(predicate, message).";
}

/** Reports each rule that is no validator, or that cannot work where it is declared. */
export function checkRules(place: string, rules: readonly Rule[], placement: Placement, report: ReportProblem): void {
  if (!Array.isArray(rules)) {
    report(place, "has validators that are not in an array. Write validators: [...].");
    return;
  }
  for (const rule of rules) {
    const impostor = impostorProblem(rule);
    for (const problem of impostor ? [impostor] : (rule.misplaced?.(placement) ?? [])) report(place, problem);
  }
}
