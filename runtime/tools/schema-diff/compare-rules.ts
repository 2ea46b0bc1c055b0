import Big from "big.js";
import { code } from "../../validators/wording.js";
import type { SavedRule, SavedType } from "./saved-schema.js";
import type { Spot } from "./spot.js";

/** One demand of a rule. Only demands `on` the same thing can stand in for each other. */
type Limit = { readonly on: string } & (
  | { readonly side: 1 | -1; readonly bound: Big; readonly strict: boolean }
  | { readonly allowed: boolean; readonly values: readonly string[] }
);

const NUMBER = String.raw`(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)`;
const RANGE = new RegExp(
  `^(?:be|have) (at least |at most |greater than |less than |exactly |between |)${NUMBER}(?: (?:and|to) ${NUMBER})?(?: (character|byte|element)s?)?$`,
);
const CHOICE = /^(not )?be (?:one of )?`([^`]*(?:`, `[^`]*)*)`$/;

/** The limits that a rule's sentence states; undefined if it is not one of the sentences for bounds and choices. */
function limitsOf({ text }: SavedRule): Limit[] | undefined {
  const [, scope = "", demand = ""] = /^((?:each element: )*)must (.*)\.$/i.exec(text) ?? [];
  const [, not, listed] = CHOICE.exec(demand) ?? [];
  if (listed !== undefined) return [{ on: scope, allowed: !not, values: listed.split("`, `") }];
  const [, words = "", first, second = first, unit = ""] = RANGE.exec(demand) ?? [];
  if (first === undefined || second === undefined) return undefined;
  const common = { on: scope + unit, strict: words.includes("than") };
  return [
    ...(/most|less/.test(words) ? [] : [{ ...common, side: -1 as const, bound: new Big(first) }]),
    ...(/least|greater/.test(words) ? [] : [{ ...common, side: 1 as const, bound: new Big(second) }]),
  ];
}

/** Whether every value that meets the old limit meets the next. */
function implies(old: Limit, next: Limit): boolean {
  if (old.on !== next.on) return false;
  if ("bound" in old && "bound" in next) {
    const slack = next.bound.cmp(old.bound) * next.side;
    return old.side === next.side && (slack > 0 || (slack === 0 && (old.strict || !next.strict)));
  }
  if ("bound" in old || "bound" in next) return false;
  if (old.allowed) return old.values.every((value) => next.values.includes(value) === next.allowed);
  return !next.allowed && next.values.every((value) => old.values.includes(value));
}

/** Whether two limits are of one kind, such as the greatest length. */
const isAlike = (old: Limit, next: Limit): boolean =>
  old.on === next.on &&
  ("bound" in old ? "bound" in next && old.side === next.side : "allowed" in next && old.allowed === next.allowed);

const isCount = (limit: Limit): boolean => /(character|byte|element)$/.test(limit.on);
const demandsNothing = (limit: Limit): boolean =>
  "bound" in limit && limit.side < 0 && isCount(limit) && limit.bound.eq(0);

/**
 * An old attribute or parameter with its choices both as an enum and as a validator, so that going from `v.oneOf` to
 * `t.enum`, or back, is judged by the values.
 */
export function withChoices<T extends { rules?: SavedRule[] | undefined }>(old: T & { type?: SavedType }): T {
  const { type, rules = [] } = old;
  if (type?.kind === "enum") {
    const text = `Must be one of ${type.values.map((value) => code(JSON.stringify(value))).join(", ")}.`;
    return { ...old, rules: [...rules, { text }] };
  }
  const [values] = rules
    .flatMap((rule) => limitsOf(rule) ?? [])
    .flatMap((limit) => ("allowed" in limit && limit.allowed && limit.on === "" ? [limit.values] : []));
  if (type?.kind !== "string" || !values?.every((value) => /^"[^"\\]*"$/.test(value))) return old;
  return { ...old, type: { ...type, kind: "enum", values: values.map((value) => value.slice(1, -1)) } };
}

/** Reports validators that refuse what the old ones took. A validator is code, so it is judged by its sentence. */
export function compareRules(spot: Spot, old: readonly SavedRule[] = [], next: readonly SavedRule[] = []): void {
  if (!spot.detailed) return;
  const onlyIn = (these: readonly SavedRule[], those: readonly SavedRule[]): SavedRule[] =>
    these.filter(({ text }) => !those.some((other) => other.text === text));
  const held = old.flatMap((rule) => limitsOf(rule) ?? []);
  const mayBeReworded = onlyIn(old, next).some((rule) => !limitsOf(rule));
  for (const rule of onlyIn(next, old)) {
    const unmet = limitsOf(rule)?.filter(
      (limit) => !demandsNothing(limit) && !held.some((before) => implies(before, limit)),
    );
    if (unmet?.length === 0) continue;
    // A limit that was there before, and looser, is no rewording of some other check.
    const isTightened = unmet?.some((limit) => held.some((before) => isAlike(before, limit)));
    const text = rule.text.replace(/\.$/, "");
    if (rule.text.endsWith("This is only a warning.")) spot.note(`has a new warning: ${text}`);
    else if ((mayBeReworded && !isTightened) || rule.relates)
      spot.note(`has a rule that may refuse more than before: ${text}`);
    else spot.breaks(`has a stricter rule: ${text}`);
  }
}
