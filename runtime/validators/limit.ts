import type { Rule } from "./validator.js";

/** What a bound is on. */
export type Measure = "value" | "characters" | "bytes" | "elements";

/** The least or the most that a measure may be. */
export interface Bound {
  readonly side: "min" | "max";
  readonly of: Measure;
  /** A decimal number, as text. */
  readonly bound: string;
  /** The bound itself is refused. */
  readonly exclusive: boolean;
}

/** The only values that are allowed, or values that are refused. Each is in JSON. */
export interface Choice {
  readonly allowed: boolean;
  readonly values: readonly string[];
}

/** One demand of a rule. `depth` counts the `v.each` around it. */
export type Limit = (Bound | Choice) & { readonly depth: number };

/** The limit of a bound on the value that a rule is declared on. */
export const boundLimit = (side: Bound["side"], of: Measure, bound: string, exclusive = false): Limit => ({
  side,
  of,
  bound,
  exclusive,
  depth: 0,
});

/** All that the rules demand together. Undefined if one of them demands something that is no limit. */
export function limitsOf(rules: readonly Rule[]): Limit[] | undefined {
  return rules.every((rule) => rule?.limits) ? rules.flatMap(({ limits = [] }) => limits) : undefined;
}
