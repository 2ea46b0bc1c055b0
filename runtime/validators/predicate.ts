import type { Site } from "../values/paths/site.js";
import { isList, isNull, isRow } from "../values/value.js";
import { constantsIn } from "./constants.js";
import { brokenRule, failure, makeRule, PASS } from "./make-rule.js";
import { hasValue, read } from "./presence.js";
import { attempt } from "./run-rules.js";
import { quotesSecret } from "./secret-echo.js";
import type { Finding, Rule } from "./validator.js";
import { following, sentence } from "./wording.js";

/** Whether the shape is settled even if a part is not. A set's is not, as its elements may merge. */
function hasKnownShape({ type, value }: Site): boolean {
  return (isList(value) || isRow(value)) && ["object", "map", "list", "tuple"].includes(type.kind);
}

/**
 * The value as a handler sees it, but reading a part that is unknown or ill-typed calls `stop`. A predicate thus
 * runs as soon as the parts that it reads are known, and never sees a value that its type does not allow.
 */
function guardedView(site: Site, stop: () => never): unknown {
  const whole = read(site);
  if (whole !== undefined) return whole;
  if (isNull(site.value) && site.type.nullable) return null;
  if (site.type.kind === "set" && hasValue(site) === "no" && isList(site.value)) return [];
  if (!hasKnownShape(site)) return stop();
  const view: object = isList(site.value) ? [] : site.type.kind === "map" ? Object.create(null) : {};
  for (const part of site.children()) {
    let seen: unknown;
    const get = (): unknown => (seen ??= guardedView(part, stop));
    Object.defineProperty(view, part.key ?? "", { enumerable: true, get });
  }
  return view;
}

/** `v.check`. */
export function check(predicate: (value: unknown) => boolean | PromiseLike<boolean>, message: string): Rule {
  if (typeof predicate !== "function" || typeof message !== "string" || message === "")
    return brokenRule("check", "needs a predicate and a message");
  return makeRule(
    sentence(message),
    (site) => {
      if (hasValue(site) !== "yes") return PASS;
      let undecided = false;
      const stop = (): never => {
        undecided = true;
        throw new Error("This value is not known yet, so the check is put off.");
      };
      const judge = (passed: unknown): readonly Finding[] =>
        passed || undecided ? PASS : [failure(site, following(message))];
      return attempt(
        () => predicate(guardedView(site, stop)),
        judge,
        (thrown) => (undecided || quotesSecret(site, thrown) ? judge(false) : undefined),
      );
    },
    { constants: () => constantsIn(message) },
  );
}
