import { dataText } from "../values/formats/data-text.js";
import { didYouMean } from "../values/nearest-name.js";
import { showValue } from "../values/paths/show-value.js";
import type { Site } from "../values/paths/site.js";
import { baseOf, plainNode, type TypeNode } from "../values/types/type-node.js";
import { constant, matcher } from "./choices.js";
import type { Numeric } from "./comparisons.js";
import { brokenRule, failure, PASS } from "./make-rule.js";
import { pathRule } from "./path-rule.js";
import { hasValue, isLeftToProvider, read, written } from "./presence.js";
import type { Finding, Rule } from "./validator.js";
import { actually, code, names, series } from "./wording.js";

/** What a condition compares with, as users write it: one value, or any of several. */
export type Expected = Literal | readonly Literal[];
type Literal = string | boolean | Numeric | null;

/** Where a condition's path leads, by how the value there compares. */
interface Comparisons {
  readonly matching: readonly Site[];
  readonly differing: readonly Site[];
  readonly undecided: boolean;
  /** `protocol`, or the path as written if it leads nowhere. */
  readonly subject: string;
  /** `"tcp" or "udp"`. */
  readonly expected: string;
}

function refusal(type: TypeNode, value: Literal): string | undefined {
  const base = baseOf(type);
  const members = base.kind === "enum" && typeof value === "string" ? base.members : undefined;
  if (constant(plainNode(type), value) !== undefined && members?.has(value as string) !== false) return undefined;
  return `can never be ${dataText(value)}.${members ? didYouMean(value as string, members.keys()) : ""}`;
}

function conditionRule(
  name: string,
  describe: (path: string, expected: string) => string,
  applies: (site: Site) => boolean,
  judge: (site: Site, outcome: Comparisons) => readonly Finding[],
): (path: string, expected: Expected) => Rule {
  return (path, given) => {
    const values: readonly Literal[] = Array.isArray(given) ? given : [given];
    if (values.length === 0 || given === undefined) return brokenRule(name, "needs a value to compare with");
    const texts = values.map(dataText);
    const matches = matcher((type) => values.map((value) => constant(plainNode(type), value)));
    const verdict = (other: Site): boolean | undefined => {
      if (hasValue(other) === "no") return isLeftToProvider(other) ? undefined : values.includes(null);
      return read(other) === undefined ? undefined : matches(other.type, other.value);
    };
    const rule = pathRule({
      name,
      paths: [path],
      description: describe(code(path), series(texts.map(code), "or")),
      refuses: (type) => values.map((value) => refusal(type, value)).find(Boolean),
      applies,
      check: (site, others) => {
        const verdicts = others.map(verdict);
        return judge(site, {
          matching: others.filter((_, index) => verdicts[index] === true),
          differing: others.filter((_, index) => verdicts[index] === false),
          undecided: verdicts.includes(undefined),
          subject: others.length === 1 ? names(others) : path,
          expected: series(texts, "or"),
        });
      },
    });
    return Object.assign(rule, { constants: () => values });
  };
}

const byDefault = (site: Site): string => (hasValue(site) === "yes" && !written(site) ? " by default" : "");

/** Fails with `problem` if the condition holds. */
const whenMatching =
  (problem: string) =>
  (site: Site, { matching: [other] }: Comparisons): readonly Finding[] => {
    if (!other) return PASS;
    if (other.secret) return [failure(site, `${problem} with this value of ${names([other])}`)];
    return [failure(site, `${problem} when ${names([other])} is ${showValue(other)}${byDefault(other)}`)];
  };

/** The rules that depend on another attribute's value. */
export const conditionRules = {
  requiredIf: conditionRule(
    "requiredIf",
    (path, expected) => `Required when ${path} is ${expected}.`,
    (site) => hasValue(site) === "no",
    whenMatching("is required"),
  ),
  forbiddenIf: conditionRule(
    "forbiddenIf",
    (path, expected) => `Cannot be set when ${path} is ${expected}.`,
    written,
    whenMatching("cannot be set"),
  ),
  allowedIf: conditionRule(
    "allowedIf",
    (path, expected) => `Can be set only when ${path} is ${expected}.`,
    written,
    (site, { matching, differing, undecided, subject, expected }) => {
      if (matching.length > 0 || undecided) return PASS;
      const other = differing.length === 1 && !differing[0]?.secret ? differing[0] : undefined;
      const actual = other && `${subject} ${actually(other)}${byDefault(other)}`;
      return [failure(site, `can be set only when ${subject} is ${expected}`, actual)];
    },
  ),
  requiresValue: conditionRule(
    "requiresValue",
    (path, expected) => `If it is set, ${path} must be ${expected}.`,
    written,
    (site, { differing, expected }) =>
      differing.map((other) => {
        const actual = other.secret ? undefined : actually(other) + byDefault(other);
        return failure(other, `must be ${expected} when ${names([site])} is set`, actual);
      }),
  ),
};
