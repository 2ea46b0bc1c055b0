import Big from "big.js";
import { isInfinite, numberText, toBig } from "../values/numbers/numbers.js";
import { type TypeNode, terraformType } from "../values/types/type-node.js";
import { compare, readNumber } from "./comparisons.js";
import { failure, PASS } from "./make-rule.js";
import { pathRule } from "./path-rule.js";
import { hasValue, isLeftToProvider, mayMerge } from "./presence.js";
import type { Rule } from "./validator.js";
import { actually, code, names, series } from "./wording.js";

const refuses = (type: TypeNode): string | undefined =>
  terraformType(type) === "number" ? undefined : "does not lead to a number.";

function totalRule(
  name: string,
  relation: string,
  total: "sum" | "product",
  test: (order: number) => boolean,
): (...paths: string[]) => Rule {
  return (...paths) =>
    pathRule({
      name,
      paths,
      description: `Must ${relation} the ${total} of ${series(paths.map(code), "and")}.`,
      refuses,
      check: (site, others) => {
        const value = readNumber(site);
        if (value === undefined || others.some((other) => mayMerge(other, site))) return PASS;
        let result = new Big(total === "sum" ? 0 : 1);
        for (const other of others) {
          if (total === "sum" && hasValue(other) === "no" && !isLeftToProvider(other)) continue;
          const operand = readNumber(other);
          if (operand === undefined || isInfinite(operand)) return PASS;
          result = total === "sum" ? result.plus(toBig(operand)) : result.times(toBig(operand));
        }
        if (test(compare(value, result))) return PASS;
        const shown = site.secret || others.some((other) => other.secret) ? "" : ` (${numberText(result)})`;
        const problem = `must ${relation} the ${total} of ${names(others) || series(paths, "and")}${shown}`;
        return [failure(site, problem, actually(site))];
      },
    });
}

/** The rules that compare a number with the sum or product of others. */
export const arithmeticRules = {
  atLeastSumOf: totalRule("atLeastSumOf", "be at least", "sum", (order) => order >= 0),
  atMostSumOf: totalRule("atMostSumOf", "be at most", "sum", (order) => order <= 0),
  equalsSumOf: totalRule("equalsSumOf", "equal", "sum", (order) => order === 0),
  equalsProductOf: totalRule("equalsProductOf", "equal", "product", (order) => order === 0),
};
