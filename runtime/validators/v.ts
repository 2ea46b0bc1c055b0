import { arithmeticRules } from "./arithmetic.js";
import { choiceRules } from "./choices.js";
import { collectionRules } from "./collections.js";
import { combinatorRules } from "./combinators.js";
import { comparisonRules, type Numeric } from "./comparisons.js";
import { conditionRules, type Expected } from "./conditions.js";
import { length, size } from "./counts.js";
import { check } from "./predicate.js";
import { relationRules } from "./relations.js";
import { scopeRules } from "./scopes.js";
import { schema } from "./standard-schema.js";
import { textRules } from "./text.js";
import type { Collection, CollectionValidator, Rule, Validator } from "./validator.js";
import type { ValueValidators } from "./value-validators.js";

type Outward = `../${string}` | `/${string}`;

/** The paths that a rule on a `T` may name. Only their first name is checked here; the rest at definition. */
type PathsFrom<T> = [T] extends [Readonly<Record<string, unknown>>]
  ? (keyof T & string) | `${keyof T & string}${"." | "["}${string}` | Outward
  : string;

/** The same, but none if `T` is known not to be an object. */
type ObjectPaths<T> = [T] extends [string | Numeric | boolean | readonly unknown[]] ? never : PathsFrom<T>;

/** Those of the paths that lead out of a `T`. */
type Leaving<T, P extends string> = [T] extends [Readonly<Record<string, unknown>>] ? Extract<P, Outward> : P;

/**
 * A validator inside another. `T` comes from where the outer one stands, so that it types a `v.check` and its paths.
 * `Own` and `P` come from the validator itself; `Own` stands in for `T` where the outer one is made beforehand.
 */
type Inner<T, Own, P extends string, Allowed extends string = string> = {
  readonly "~"?: { readonly accepts: (value: Own) => void; readonly paths: P };
} & NoInfer<Validator<T, Allowed>>;

/** Every validator. A path is a sibling's name, `../name`, `/name`, `list[0].name`, `map["key"]` or `list[*].name`. */
export interface Validators extends ValueValidators {
  /** At least one of the paths is set. On an attribute, that attribute is one of them. */
  atLeastOneOf<P extends string>(...paths: [P, ...P[]]): Validator<unknown, P>;
  /** Exactly one of the paths is set. On an attribute, that attribute is one of them. */
  exactlyOneOf<P extends string>(...paths: [P, ...P[]]): Validator<unknown, P>;
  /** No two of the paths are set. On an attribute, that attribute is one of them. */
  atMostOneOf<P extends string>(...paths: [P, ...P[]]): Validator<unknown, P>;
  /** All of the paths are set, or none. On an attribute, that attribute is one of them. */
  requiredTogether<P extends string>(...paths: [P, ...P[]]): Validator<unknown, P>;
  /** If this attribute is set, none of the others may be. */
  conflictsWith<P extends string>(...paths: [P, ...P[]]): Validator<unknown, P>;
  /** If this attribute is set, all of the others must be. */
  alsoRequires<P extends string>(...paths: [P, ...P[]]): Validator<unknown, P>;
  /** Warns if this attribute is set although the CLI supports the write-only one at `path`. */
  preferWriteOnly<P extends string>(path: P): Validator<unknown, P>;
  /** This attribute must be set if the other has the value, or one of the values. */
  requiredIf<P extends string>(path: P, value: Expected): Validator<unknown, P>;
  /** This attribute may be set only if the other has the value, or one of the values. */
  allowedIf<P extends string>(path: P, value: Expected): Validator<unknown, P>;
  /** This attribute must not be set if the other has the value, or one of the values. */
  forbiddenIf<P extends string>(path: P, value: Expected): Validator<unknown, P>;
  /** If this attribute is set, the other must have the value, or one of the values. The error is on the other. */
  requiresValue<P extends string>(path: P, value: Expected): Validator<unknown, P>;
  /** At least the sum of the others, of which null ones are left out. */
  atLeastSumOf<P extends string>(...paths: [P, ...P[]]): Validator<Numeric, P>;
  /** At most the sum of the others, of which null ones are left out. */
  atMostSumOf<P extends string>(...paths: [P, ...P[]]): Validator<Numeric, P>;
  /** The sum of the others, of which null ones are left out. */
  equalsSumOf<P extends string>(...paths: [P, ...P[]]): Validator<Numeric, P>;
  /** The product of the others. It passes if one of them is null. */
  equalsProductOf<P extends string>(...paths: [P, ...P[]]): Validator<Numeric, P>;
  /** Checks each element of a list, set or map, or each block. Paths start in the element if it is an object. */
  each<Own, P extends string = never, E = Own>(
    ...validators: Inner<E, Own, P, PathsFrom<E>>[]
  ): CollectionValidator<Collection<E>, number, Leaving<E, P>>;
  /** Checks a single object or block as a whole, if it is there. Paths start in it. */
  inside<Own, P extends string = never, T = Own>(
    ...validators: Inner<T, Own, P, ObjectPaths<T>>[]
  ): Validator<T, Leaving<T, P>>;
  /** Checks one attribute of a whole configuration or an object, as if the validators were declared on it. */
  at<T, Name extends keyof T & string, P extends PathsFrom<T> = never>(
    name: Name,
    ...validators: Validator<NoInfer<NonNullable<T[Name]>>, P>[]
  ): Validator<T, Leaving<T, P>>;
  /** All must pass. It makes one validator of several, to reuse or to put in `any`. */
  all<Own, P extends string = never, T = Own>(...validators: Inner<T, Own, P>[]): Validator<T, NoInfer<P>>;
  /** One must pass. It stops at the first that does, and keeps only that one's warnings. */
  any<Own, P extends string = never, T = Own>(...validators: Inner<T, Own, P>[]): Validator<T, NoInfer<P>>;
  /** One must pass. All are run, and every warning is kept. */
  anyWithAllWarnings<Own, P extends string = never, T = Own>(
    ...validators: Inner<T, Own, P>[]
  ): Validator<T, NoInfer<P>>;
  /** Turns the validators' errors into warnings. */
  warn<Own, P extends string = never, T = Own>(...validators: Inner<T, Own, P>[]): Validator<T, NoInfer<P>>;
}

const rules: Record<keyof Validators, (...args: never[]) => Rule> = {
  length,
  size,
  check,
  schema,
  ...textRules,
  ...comparisonRules,
  ...choiceRules,
  ...collectionRules,
  ...relationRules,
  ...conditionRules,
  ...arithmeticRules,
  ...scopeRules,
  ...combinatorRules,
};

/**
 * The validators, for parameters, attributes, blocks and whole configurations: `v.length({ max: 63 })`.
 *
 * @example
 * ```ts
 * import { attr, t, v } from "tfsmith";
 *
 * // name = "" gives: name must have 1 to 63 characters, but has 0.
 * const name = attr.required(t.string, { validators: [v.length({ min: 1, max: 63 })] });
 * ```
 */
export const v = rules as unknown as Validators;
