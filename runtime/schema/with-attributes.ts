import type { Attributes, Extras } from "./members.js";

/**
 * A factory's own attributes together with those that its caller adds. Unlike a spread, it lets generic code read the
 * first, and hand the others on as `PlannedOf<Extra>`, `StateOf<Extra>` or `ConfigOf<Extra>`.
 *
 * @example
 * ```ts
 * import { type Attributes, attr, t, withAttributes } from "tfsmith";
 *
 * const named = <Extra extends Attributes>(extra: Extra) => withAttributes({ name: attr.required(t.string) }, extra);
 * ```
 */
export function withAttributes<Own extends Attributes, Extra extends Attributes>(
  own: Own,
  extra: Extra,
): Own & Extras<Extra> {
  const repeated = Object.keys(extra).find((name) => Object.hasOwn(own, name));
  if (repeated !== undefined) throw new TypeError(`withAttributes got two attributes named "${repeated}".`);
  return { ...own, ...extra } as Attributes as Own & Extras<Extra>;
}
