/** A default that is read from an environment variable. `Fallback` stands in when that is unset or empty. */
export interface EnvDefault<Fallback = unknown> {
  readonly variable: string;
  readonly fallback: Fallback;
  /** Tells it from a static object with the same keys. */
  readonly [FROM_ENV]: true;
}

const FROM_ENV: unique symbol = Symbol("fromEnv");

/**
 * A default from an environment variable, converted to the attribute's type; null if the variable is unset or empty.
 *
 * @example
 * ```ts
 * import { attr, fromEnv, t } from "tfsmith";
 *
 * const region = attr.optional(t.string, { default: fromEnv("DEMO_REGION", "eu") });
 * ```
 */
export function fromEnv(variable: string): EnvDefault<null>;
/** A default from an environment variable, converted to the attribute's type, or else the fallback. */
export function fromEnv<const Fallback>(variable: string, fallback: Fallback): EnvDefault<Fallback>;
export function fromEnv(variable: string, fallback: unknown = null): EnvDefault {
  return { variable, fallback, [FROM_ENV]: true };
}

/** @internal Whether a declared default was made with `fromEnv`. */
export function isEnvDefault(value: unknown): value is EnvDefault {
  return typeof value === "object" && value !== null && FROM_ENV in value;
}
