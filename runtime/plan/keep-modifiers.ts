import { type Modifier, type PlanModifier, type Step, typedModifier } from "../schema/modifier.js";
import { isUnknown } from "../values/unknown.js";

type Modify = (...args: Parameters<Modifier>) => ReturnType<Modifier>;

const computedOnly = <S extends Step>(
  name: string,
  description: string,
  step: Modify,
  more?: Pick<Modifier, "paths" | "lasts">,
): PlanModifier & { readonly "~step": S } =>
  typedModifier(Object.assign(step, { description, needsComputed: `${name}()`, ...more }));

/**
 * Keeps a computed value as it is, null included, instead of "known after apply". A new element's stays unknown.
 *
 * @example
 * ```ts
 * import { attr, t, useState } from "tfsmith";
 *
 * const id = attr.computed(t.string, { plan: [useState()] });
 * ```
 */
export function useState(): PlanModifier & { readonly "~step": "keeps" } {
  const step: Modify = ({ open, planned, prior }) =>
    open && isUnknown(planned) && prior !== undefined ? { value: prior } : undefined;
  return computedOnly("useState", "Once set, it does not change.", step, { lasts: true });
}

/**
 * Keeps a computed value until one of its inputs changes. A bare name is a sibling; `../name` and `/name` go up.
 *
 * @example
 * ```ts
 * import { attr, derivedFrom, t } from "tfsmith";
 *
 * // The price is "known after apply" only in an update that changes the size.
 * const attributes = { size: attr.required(t.int32), price: attr.computed(t.number, { plan: [derivedFrom(["size"])] }) };
 * ```
 */
export function derivedFrom(paths: readonly [string, ...string[]]): PlanModifier & { readonly "~step": "replans" } {
  if (!Array.isArray(paths) || paths.length === 0)
    throw new TypeError('derivedFrom needs an array of paths, such as ["name"].');
  const description = `It changes only when ${paths.map((path) => `\`${path}\``).join(" or ")} does.`;
  const step: Modify = ({ open, planned, prior, pending, changing, inputsChanged }) => {
    if (!open || !changing || prior === undefined || !(planned === prior || isUnknown(planned))) return undefined;
    return { value: inputsChanged(paths) ? pending : prior };
  };
  return computedOnly("derivedFrom", description, step, { paths });
}

/** Makes a computed value unknown whenever the resource changes, even in a keyed element that is not edited. */
export function recompute(): PlanModifier & { readonly "~step": "replans" } {
  return computedOnly("recompute", "It may change whenever the resource does.", ({ open, changing, pending }) =>
    open && changing ? { value: pending } : undefined,
  );
}
