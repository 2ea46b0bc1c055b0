import Big from "big.js";
import type { Bound, Choice, Limit } from "../../validators/limit.js";
import { code } from "../../validators/wording.js";
import type { Place } from "./place.js";
import type { SavedRule, SavedType } from "./saved-schema.js";

/** Whether two limits are of one kind, such as the greatest length of each element. */
function isAlike(old: Limit, next: Limit): boolean {
  if (old.depth !== next.depth) return false;
  if ("bound" in old) return "bound" in next && old.of === next.of && old.side === next.side;
  return "allowed" in next && old.allowed === next.allowed;
}

function boundImplies(old: Bound, next: Bound): boolean {
  const slack = new Big(next.bound).cmp(old.bound) * (next.side === "max" ? 1 : -1);
  if (slack !== 0) return slack > 0;
  return old.exclusive || !next.exclusive;
}

function choiceImplies(old: Choice, next: Choice): boolean {
  if (old.allowed) return old.values.every((value) => next.values.includes(value) === next.allowed);
  return !next.allowed && next.values.every((value) => old.values.includes(value));
}

/** Whether every value that meets the old limit meets the next. */
function implies(old: Limit, next: Limit): boolean {
  if ("bound" in old && "bound" in next) return isAlike(old, next) && boundImplies(old, next);
  if ("allowed" in old && "allowed" in next) return old.depth === next.depth && choiceImplies(old, next);
  return false;
}

/** No count is below zero. */
const demandsNothing = (limit: Limit): boolean =>
  "bound" in limit && limit.side === "min" && limit.of !== "value" && Number(limit.bound) === 0;

/**
 * An old attribute or parameter with its choices both as an enum and as a validator, so that going from `v.oneOf` to
 * `t.enum`, or back, is judged by the values.
 */
export function withChoices<T extends { rules?: SavedRule[] | undefined }>(old: T & { type?: SavedType }): T {
  const { type, rules = [] } = old;
  if (type?.kind === "enum") {
    const values = type.values.map((value) => JSON.stringify(value));
    const text = `Must be one of ${values.map(code).join(", ")}.`;
    return { ...old, rules: [...rules, { text, limits: [{ depth: 0, allowed: true, values }] }] };
  }
  const [values] = rules
    .flatMap(({ limits = [] }) => limits)
    .flatMap((limit) => ("allowed" in limit && limit.allowed && limit.depth === 0 ? [limit.values] : []));
  if (type?.kind !== "string" || !values?.every((value) => /^"[^"\\]*"$/.test(value))) return old;
  return { ...old, type: { ...type, kind: "enum", values: values.map((value) => value.slice(1, -1)) } };
}

/** Reports validators that refuse what the old ones took. One that has no limits is code, and is known by its sentence. */
export function compareRules(place: Place, old: readonly SavedRule[] = [], next: readonly SavedRule[] = []): void {
  if (!place.detailed) return;
  const onlyIn = (these: readonly SavedRule[], those: readonly SavedRule[]): SavedRule[] =>
    these.filter(({ text }) => !those.some((other) => other.text === text));
  const held = old.flatMap(({ limits = [] }) => limits);
  const mayBeReworded = onlyIn(old, next).some(({ limits }) => !limits);
  for (const rule of onlyIn(next, old)) {
    const unmet = rule.limits?.filter(
      (limit) => !demandsNothing(limit) && !held.some((before) => implies(before, limit)),
    );
    if (unmet?.length === 0) continue;
    // A limit that was there before, and looser, is no rewording of some other check.
    const isTightened = unmet?.some((limit) => held.some((before) => isAlike(before, limit)));
    const text = rule.text.replace(/\.$/, "");
    if (rule.onlyWarns) place.note(`has a new warning: ${text}`);
    else if ((mayBeReworded && !isTightened) || rule.relates)
      place.note(`has a rule that may refuse more than before: ${text}`);
    else place.breaks(`has a stricter rule: ${text}`);
  }
}
