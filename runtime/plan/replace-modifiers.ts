import type { DiagnosticOptions } from "../diagnostics/diagnostic.js";
import { type PlanModifier, type ReplaceRule, typedModifier } from "../schema/modifier.js";
import { optionsProblem } from "../validators/options.js";
import type { Unknown } from "../values/unknown.js";

/** What a replacement condition is asked about. */
export interface ReplaceChange<T, Planned = T> {
  readonly prior: T;
  readonly planned: Planned;
  /** Shows a warning with the plan. */
  readonly warn: (summary: string, options?: DiagnosticOptions) => void;
}

const replacing = (description: string, replace: ReplaceRule): PlanModifier =>
  typedModifier(Object.assign(() => undefined, { description, replace }));

/**
 * Replaces the resource when this attribute, or anything that is configured inside it, changes.
 *
 * @example
 * ```ts
 * import { attr, requiresReplace, t } from "tfsmith";
 *
 * const zone = attr.required(t.string, { plan: [requiresReplace()] });
 * ```
 */
export function requiresReplace(): PlanModifier {
  return replacing("Changing it replaces the resource.", {});
}

/** Replaces the resource when this attribute changes to a value that the user wrote; removing it only updates. */
export function requiresReplaceIfConfigured(): PlanModifier {
  return replacing("Setting it to another value replaces the resource.", { onlyIfConfigured: true });
}

/**
 * Replaces the resource when this attribute changes and the condition holds. `reason` completes "Changing it replaces
 * the resource if". An unknown value, or the removal of a required one with its parent, replaces without asking.
 *
 * @example
 * ```ts
 * import { attr, requiresReplaceIf, t } from "tfsmith";
 *
 * // From 10 to 20 updates, and from 20 to 10 replaces.
 * const size = attr.required(t.int32, { plan: [requiresReplaceIf(({ prior, planned }) => planned < prior, "it shrinks")] });
 * ```
 */
export function requiresReplaceIf<T>(
  condition: (change: ReplaceChange<T>) => boolean | Promise<boolean>,
  reason: string,
  options?: { readonly allowUnknown?: false },
): PlanModifier<T>;
/** The same, but the condition is also asked if the value is unknown. It must then answer as it will at apply. */
export function requiresReplaceIf<T>(
  condition: (change: ReplaceChange<T, T | Unknown>) => boolean | Promise<boolean>,
  reason: string,
  options: { readonly allowUnknown: true },
): PlanModifier<T>;
export function requiresReplaceIf(
  condition: unknown,
  reason: string,
  options: { readonly allowUnknown?: boolean } = {},
): PlanModifier {
  const stray = optionsProblem(options, ["allowUnknown"]);
  if (stray) throw new TypeError(`requiresReplaceIf ${stray}.`);
  if (typeof condition !== "function" || typeof reason !== "string") {
    throw new TypeError('requiresReplaceIf needs a condition and a reason, such as "it shrinks".');
  }
  return replacing(`Changing it replaces the resource if ${reason.replace(/\.$/, "")}.`, {
    condition: condition as NonNullable<ReplaceRule["condition"]>,
    allowUnknown: options.allowUnknown === true,
  });
}
