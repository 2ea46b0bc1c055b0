import type Big from "big.js";
import type { Documented } from "../diagnostics/documented.js";
import type { Validator } from "../validators/validator.js";
import type { Dynamic } from "../values/dynamic.js";
import type { Infer, Type } from "../values/types/type.js";
import type { Unknown } from "../values/unknown.js";

/** How a parameter is named, documented and checked. */
export interface ParamOptions<T extends Type, Value = Infer<T>> extends Documented {
  /** Shown in errors and docs. By default `param1`, `param2` and so on, or `varparam`. */
  readonly name?: string;
  /** Accepts null, and adds `null` to the argument's type. */
  readonly allowNull?: boolean;
  /** Runs the function even if the argument holds an unknown, and adds `Unknown` to its type at every depth. */
  readonly allowUnknown?: boolean;
  /** Accepts infinity (`1 / 0`) at any depth. It arrives as the number `Infinity`, also where a `Big` would. */
  readonly allowInfinity?: boolean;
  /** Makes a trailing parameter optional. The default is also used for null, unless `allowNull` is set. */
  readonly default?: T["~"]["input"] | null;
  /** All of them run on what the caller passed, on each element if the parameter is variadic. */
  readonly validators?: readonly Validator<NonNullable<Value>, never>[];
}

/** A function's parameter. `run` receives a `Value`; a test passes a `Given`. */
export interface Param<Value = unknown, Given = unknown> {
  /** For the compiler only; absent at run time. */
  readonly "~": { readonly value: Value; readonly given: Given; readonly madeWithParam: true };
}

/** A parameter that a caller may leave out. */
export interface OptionalParam<Value = unknown, Given = unknown> extends Param<Value, Given> {
  readonly "~optional": true;
}

// Conditional, so that a hover shows the union and not this name.
type Argument<T extends Type, AllowUnknown, Null> = true extends AllowUnknown
  ? T["~"]["partial"] | Unknown | Null
  : T["~"]["value"] | Null;

type OrInfinite<V> = V extends Big
  ? Big | number
  : V extends Dynamic<infer U>
    ? Dynamic<U | number>
    : V extends readonly unknown[] | { readonly [key: string]: unknown }
      ? { [K in keyof V]: OrInfinite<V[K]> }
      : V;

type InfiniteIf<Allowed, V> = true extends Allowed ? OrInfinite<V> : V;

type NullIf<Allowed> = true extends Allowed ? null : never;

/**
 * Declares a parameter of a function.
 *
 * @example
 * ```ts
 * import { param, t, v } from "tfsmith";
 *
 * const port = param(t.int32, { name: "port", validators: [v.between(1, 65535)] });
 * const separator = param(t.string, { default: "-" }); // a caller may leave it out
 * ```
 */
export function param<
  T extends Type,
  AllowNull extends boolean = false,
  AllowUnknown extends boolean = false,
  const Default extends T["~"]["input"] | null = never,
  AllowInfinity extends boolean = false,
>(
  type: T,
  options?: ParamOptions<T, InfiniteIf<NoInfer<AllowInfinity>, Infer<T>>> & {
    readonly allowInfinity?: AllowInfinity;
    readonly allowNull?: AllowNull;
    readonly allowUnknown?: AllowUnknown;
    readonly default?: Default;
  },
): [Default] extends [never]
  ? Param<InfiniteIf<AllowInfinity, Argument<T, AllowUnknown, NullIf<AllowNull>>>, T["~"]["given"]>
  : OptionalParam<
      InfiniteIf<AllowInfinity, Argument<T, AllowUnknown, NullIf<AllowNull> | (null extends Default ? null : never)>>,
      T["~"]["given"]
    >;
export function param(type: Type, options: ParamOptions<Type> = {}): object {
  return { type, options } satisfies ParamDeclaration;
}

/** What a `Param` is at run time. */
export interface ParamDeclaration {
  readonly type: Type;
  readonly options: ParamOptions<Type>;
}
