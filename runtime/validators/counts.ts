import { isPlainObject } from "../values/formats/data-text.js";
import type { Site } from "../values/paths/site.js";
import { isList, isRow, isWhollyKnown } from "../values/value.js";
import { boundLimit, type Measure } from "./limit.js";
import { brokenRule, failure, makeRule, PASS } from "./make-rule.js";
import { optionsProblem } from "./options.js";
import { hasValue, read } from "./presence.js";
import type { Rule } from "./validator.js";
import { sentence } from "./wording.js";

/** Inclusive bounds, at least one of the two. */
export type Bounds = { readonly min: number; readonly max?: number } | { readonly min?: number; readonly max: number };

/** The least and the most that a count may turn out to be. */
type Count = readonly [least: number, most: number];

function countRule(name: string, bounds: Bounds, measure: Measure, count: (site: Site) => Count | undefined): Rule {
  const { min, max } = bounds;
  const given = [min, max].filter((bound) => bound !== undefined);
  if (given.length === 0 || !given.every((bound) => Number.isInteger(bound) && bound >= 0))
    return brokenRule(name, "needs a min or a max, each a whole number from 0 up");
  if (min !== undefined && max !== undefined && min > max) return brokenRule(name, "has a min above its max");
  let range = min === max ? `exactly ${max}` : `${min} to ${max}`;
  if (given.length === 1) range = max === undefined ? `at least ${min}` : `at most ${max}`;
  const problem = `must have ${range} ${(max ?? min) === 1 ? measure.slice(0, -1) : measure}`;
  const limits = [
    ...(min === undefined ? [] : [boundLimit("min", measure, String(min))]),
    ...(max === undefined ? [] : [boundLimit("max", measure, String(max))]),
  ];
  return makeRule(
    sentence(problem),
    (site) => {
      const [least, most] = count(site) ?? [0, Number.POSITIVE_INFINITY];
      if (most >= (min ?? 0) && least <= (max ?? least)) return PASS;
      return [failure(site, problem, site.secret || least !== most ? undefined : `has ${most}`)];
    },
    { limits, constants: () => given },
  );
}

function codePoints(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}

/** `v.length`. */
export function length(options: Bounds & { readonly unit?: "characters" | "bytes" }): Rule {
  const stray = optionsProblem(options, ["min", "max", "unit"]);
  if (stray) return brokenRule("length", stray);
  const { unit = "characters" } = options;
  if (unit !== "characters" && unit !== "bytes") return brokenRule("length", 'needs "characters" or "bytes" as unit');
  return countRule("length", options, unit, (site) => {
    const text = read(site);
    if (typeof text !== "string") return undefined;
    const count = unit === "bytes" ? Buffer.byteLength(text) : codePoints(text);
    return [count, count];
  });
}

/** `v.size`. */
export function size(bounds: Bounds): Rule {
  const stray = optionsProblem(bounds, ["min", "max"]);
  if (stray) return brokenRule("size", stray);
  return countRule("size", bounds, "elements", (site) => {
    const { type, value } = site;
    if (hasValue(site) !== "yes") return undefined;
    // Elements of a set that hold unknowns may yet merge, with each other or with the rest.
    if (type.kind === "set" && isList(value))
      return [Math.max(value.filter(isWhollyKnown).length, Math.min(value.length, 1)), value.length];
    const whole = type.kind === "custom" ? read(site) : value;
    const countable = Array.isArray(whole) || (type.kind === "custom" ? isPlainObject(whole) : isRow(value));
    if (!countable) return undefined;
    const count = Array.isArray(whole) ? whole.length : Object.keys(whole as object).length;
    return [count, count];
  });
}
