import Big from "big.js";
import { type EngineNumber, fromNumeric, isInfinite, numberText, toBig } from "../values/numbers/numbers.js";
import type { Site } from "../values/paths/site.js";
import { ValueError } from "../values/value-error.js";
import { type Bound, boundLimit, type Limit } from "./limit.js";
import { brokenRule, failure, makeRule, PASS } from "./make-rule.js";
import { read } from "./presence.js";
import type { Rule } from "./validator.js";
import { actually, sentence } from "./wording.js";

/** A number in any of the forms that handlers see. */
export type Numeric = number | bigint | Big;

function finite(value: unknown): EngineNumber | undefined {
  try {
    return fromNumeric(value);
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

/** The number that a handler would see, exactly; undefined if there is none to judge. */
export function readNumber(site: Site): EngineNumber | undefined {
  const value = read(site);
  return isInfinite(value) ? (value as number) : finite(value);
}

/** Negative, zero or positive, as `a` is below, at or above `b`. */
export function compare(a: EngineNumber, b: EngineNumber): number {
  if (isInfinite(a) || isInfinite(b)) return a === b ? 0 : a === Infinity || b === -Infinity ? 1 : -1;
  return typeof a === "number" && typeof b === "number" ? a - b : toBig(a).cmp(toBig(b));
}

function numberRule(problem: string, limits: readonly Limit[], test: (value: EngineNumber) => boolean): Rule {
  const constants = (): Big[] => limits.flatMap((limit) => ("bound" in limit ? new Big(limit.bound) : []));
  return makeRule(
    sentence(problem),
    (site) => {
      const value = readNumber(site);
      return value === undefined || test(value) ? PASS : [failure(site, problem, actually(site))];
    },
    { limits, constants },
  );
}

function bound(name: string, words: string, side: Bound["side"], exclusive: boolean): (limit: Numeric) => Rule {
  const test = (order: number): boolean => (order === 0 ? !exclusive : order > 0 === (side === "min"));
  return (given) => {
    const limit = finite(given);
    if (limit === undefined) return brokenRule(name, "needs a finite number");
    return numberRule(
      `must be ${words} ${numberText(limit)}`,
      [boundLimit(side, "value", numberText(limit), exclusive)],
      (value) => test(compare(value, limit)),
    );
  };
}

function between(from: Numeric, to: Numeric): Rule {
  const [min, max] = [finite(from), finite(to)];
  if (min === undefined || max === undefined)
    return brokenRule("between", "needs two finite numbers. For one bound, use v.atLeast or v.atMost");
  if (compare(min, max) > 0) return brokenRule("between", "has a min above its max");
  return numberRule(
    `must be between ${numberText(min)} and ${numberText(max)}`,
    [boundLimit("min", "value", numberText(min)), boundLimit("max", "value", numberText(max))],
    (value) => compare(value, min) >= 0 && compare(value, max) <= 0,
  );
}

/** The rules that compare a number with constants. */
export const comparisonRules = {
  between,
  atLeast: bound("atLeast", "at least", "min", false),
  atMost: bound("atMost", "at most", "max", false),
  greaterThan: bound("greaterThan", "greater than", "min", true),
  lessThan: bound("lessThan", "less than", "max", true),
};
