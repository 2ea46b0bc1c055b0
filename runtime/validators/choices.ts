import { fromHandler } from "../values/conversion/from-handler.js";
import { Dynamic } from "../values/dynamic.js";
import { equivalentValues, fingerprint } from "../values/equivalence/equivalent-values.js";
import { dataText } from "../values/formats/data-text.js";
import { foldCase } from "../values/formats/letter-case.js";
import { groupBy } from "../values/group-by.js";
import { nearestName } from "../values/nearest-name.js";
import { someNode, type TypeNode } from "../values/types/type-node.js";
import type { Value } from "../values/value.js";
import { ValueError } from "../values/value-error.js";
import { brokenRule, type Check, failure, makeRule, PASS } from "./make-rule.js";
import { optionsProblem } from "./options.js";
import { read } from "./presence.js";
import type { Rule } from "./validator.js";
import { actually, code, sentence } from "./wording.js";

/** How `v.oneOf` and `v.noneOf` compare. */
export interface ChoiceOptions {
  readonly ignoreCase?: boolean;
}

/** An author's constant as a value of the type; undefined if the type has no such value. */
export function constant(type: TypeNode, given: unknown): Value | undefined {
  try {
    return fromHandler(type, given);
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

/** Tells whether a value means the same as one of the constants, which are converted and hashed once for each type. */
export function matcher(
  constants: (type: TypeNode) => readonly (Value | undefined)[],
): (type: TypeNode, value: Value) => boolean {
  const tables = new WeakMap<TypeNode, Map<string, Value[]>>();
  return (type, value) => {
    let table = tables.get(type);
    if (!table) {
      const values = constants(type).filter((candidate) => candidate !== undefined);
      table = groupBy(values, (candidate) => fingerprint(type, candidate));
      tables.set(type, table);
    }
    return table.get(fingerprint(type, value))?.some((candidate) => equivalentValues(type, value, candidate)) ?? false;
  };
}

function choiceRule(name: string, wanted: boolean, values: readonly unknown[], options: ChoiceOptions = {}): Rule {
  if (!Array.isArray(values) || values.length === 0) return brokenRule(name, "needs an array of at least one value");
  const stray = optionsProblem(options, ["ignoreCase"]);
  if (stray) return brokenRule(name, stray);
  if (options.ignoreCase && !values.every((value) => typeof value === "string"))
    return brokenRule(name, "can ignore case only in strings");
  const folded = options.ignoreCase ? new Set(values.map((value) => foldCase(value.normalize()))) : undefined;
  const matches = matcher((type) => values.map((value) => constant(type, value)));
  const demand = (texts: readonly string[]): string =>
    `must ${wanted ? "" : "not "}be ${texts.length > 1 ? "one of " : ""}${texts.join(", ")}${folded ? " (in any letter case)" : ""}`;
  const texts = values.map(dataText);
  const limits = folded ? undefined : [{ allowed: wanted, values: texts, depth: 0 }];
  const check: Check = (site) => {
    const seen = read(site);
    if (seen === undefined) return PASS;
    const text = seen instanceof Dynamic ? seen.value : seen;
    const found = matches(site.type, site.value) || (typeof text === "string" && folded?.has(foldCase(text)) === true);
    if (found === wanted) return PASS;
    // A list of refused values would tell what the secret is.
    if (!wanted && (site.secret || someNode(site.type, (part) => part.sensitive === true)))
      return [failure(site, "has a value that is not allowed")];
    // Users write a mapped enum's names and a custom type's text, not what handlers see.
    const spelt = values.map((value) => {
      const stored = constant(site.type, value);
      return typeof stored === "string" ? stored : value;
    });
    const suggest = wanted && !site.secret && values.length > 1 && typeof site.value === "string";
    const nearest = suggest ? nearestName(site.value as string, spelt.map(String)) : undefined;
    const hint = nearest === undefined ? "" : ` (did you mean ${JSON.stringify(nearest)}?)`;
    const actual = site.secret || (!wanted && values.length === 1) ? undefined : actually(site) + hint;
    return [failure(site, demand(spelt.map(dataText)), actual)];
  };
  return makeRule(sentence(demand(texts.map(code))), check, { limits, constants: () => values });
}

/** The rules that compare a value with constants of its own type. */
export const choiceRules = {
  oneOf: (values: readonly unknown[], options?: ChoiceOptions): Rule => choiceRule("oneOf", true, values, options),
  noneOf: (values: readonly unknown[], options?: ChoiceOptions): Rule => choiceRule("noneOf", false, values, options),
  equals: (value: unknown): Rule => choiceRule("equals", true, [value]),
  notEquals: (value: unknown): Rule => choiceRule("notEquals", false, [value]),
};
