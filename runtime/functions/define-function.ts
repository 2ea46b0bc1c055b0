import type { Deprecatable } from "../diagnostics/documented.js";
import type { DynamicType, Type } from "../values/types/type.js";
import type { Unknown } from "../values/unknown.js";
import type { OptionalParam, Param } from "./param.js";

/** What `this` is in a function's `run`. */
export interface FunctionContext {
  /** Aborted when the user interrupts Terraform. */
  readonly signal: AbortSignal;
}

/** A `ProviderConfig`, as far as a function needs to know it. */
interface MakesClient {
  readonly kind: "provider configuration";
  readonly "~": { readonly client: unknown };
}

type ContextWith<C extends MakesClient> = [C] extends [never]
  ? FunctionContext
  : FunctionContext & { readonly client: C["~"]["client"] };

/** A call with its result, or with a part of its error's text. Values are as Terraform holds them. */
export type FunctionExample<Args, Result> = { readonly description?: string; readonly arguments: Args } & (
  | { readonly result: Result; readonly error?: never }
  | { readonly error: string; readonly result?: never }
);

// The `infer` keeps the compiler from inferring parameters from `run`. `NoInfer` would too, but it makes a rest
// argument's type the union of all the arguments.
type Arguments<P extends readonly Param[], V extends Param> = [
  ...{ [I in keyof P]: P[I]["~"]["value"] },
  ...([V] extends [never] ? [] : V["~"]["value"][]),
] extends infer List extends readonly unknown[]
  ? List
  : never;

/** A function may answer with an unknown only if it can be given one. */
type Result<R extends Type, Given> = Unknown extends Given
  ? R["~"]["input"] | R["~"]["partial"] | Unknown | (R extends DynamicType ? R["~"]["given"] : never)
  : R["~"]["input"];

/** Always `never`. Until `R` is known it could be a literal, which stops TypeScript 5 from widening `() => "small"`. */
type KeepLiterals<R> = R extends Type ? never : "" | 0;

/** What `defineFunction` takes. */
export interface FunctionOptions<
  P extends readonly Param[],
  V extends Param,
  R extends Type,
  Returned,
  C extends MakesClient = never,
> extends Deprecatable {
  /** One line that says what the function does. */
  readonly summary?: string;
  readonly parameters?: P;
  /** Takes any number of further arguments. */
  readonly variadic?: V;
  readonly returns: R;
  /** Gives `run` the provider's client, as `this.client`. Only OpenTofu can call such a function. */
  readonly providerConfig?: C;
  /** Shown as HCL in the generated docs, and run by `checkFunction`. */
  readonly examples?: NoInfer<readonly FunctionExample<Readonly<GivenArguments<P, V>>, R["~"]["given"] | Unknown>[]>;
  /** The body. It must be pure: Terraform compares results. Throw a `FuncError` to blame an argument. */
  readonly run: (this: ContextWith<C>, ...args: Arguments<P, V>) => Returned | Promise<Returned> | KeepLiterals<R>;
}

// Conditional, so that a hover shows the union and not this name.
type Given<P extends Param> = P extends unknown ? P["~"]["given"] | null | Unknown : never;

type GivenArguments<P extends readonly Param[], V extends Param> = P extends readonly [
  infer First extends Param,
  ...infer Rest extends readonly Param[],
]
  ? First extends OptionalParam
    ? [] | [Given<First>, ...GivenArguments<Rest, V>]
    : [Given<First>, ...GivenArguments<Rest, V>]
  : [V] extends [never]
    ? []
    : Given<V>[];

/** A provider-defined function. A test passes `Args` to `call`, and gets a `Returned`. */
export interface ProviderFunction<Args extends readonly unknown[] = readonly unknown[], Returned = unknown> {
  readonly kind: "function";
  /** For the compiler only; absent at run time. */
  readonly "~": { readonly arguments: Args; readonly result: Returned };
}

/**
 * Defines a function, which users call as `provider::<provider>::<name>(...)`.
 *
 * @example
 * ```ts
 * import { defineFunction, param, t } from "tfsmith";
 *
 * // provider::demo::repeat("ab", 2) gives "abab".
 * const repeat = defineFunction({
 *   parameters: [param(t.string), param(t.int32)],
 *   returns: t.string,
 *   run: (text, times) => text.repeat(times),
 * });
 * ```
 */
export function defineFunction<
  R extends Type,
  const P extends readonly Param[] = [],
  V extends Param = never,
  // `const` keeps the literals and tuples in what `run` returns, with no `as const`.
  const Returned extends Result<R, Arguments<P, V>[number]> = Result<R, Arguments<P, V>[number]>,
  C extends MakesClient = never,
>(options: FunctionOptions<P, V, R, Returned, C>): ProviderFunction<GivenArguments<P, V>, R["~"]["plain"]>;
export function defineFunction(options: object): object {
  return { kind: "function", options };
}
