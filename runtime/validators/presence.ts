import { toHandler } from "../values/conversion/to-handler.js";
import type { Site } from "../values/paths/site.js";
import { Unknown } from "../values/unknown.js";
import { isEmpty, isList, isNull, isWhollyKnown, type Value } from "../values/value.js";
import { ValueError } from "../values/value-error.js";

/** An answer that may have to wait for an unknown. */
export type Truth = "yes" | "no" | "maybe";

function isSet({ type }: Site, value: Value): Truth {
  const blocks = type.field?.block === true && type.kind !== "object";
  if (value instanceof Unknown) return value.refinements.notNull && !blocks ? "yes" : "maybe";
  return isNull(value) || (blocks && isEmpty(value)) ? "no" : "yes";
}

/** Whether there is a value, the user's or a default. This is what meets a demand. */
export function hasValue(site: Site): Truth {
  return isSet(site, site.value);
}

/** Whether the user surely wrote a value. This is what makes a conflict, or a demand on others. */
export function written(site: Site): boolean {
  return isSet(site, site.written) === "yes";
}

/** Whether the provider will choose the value, or one around it, because the configuration leaves it null. */
export function isLeftToProvider({ type, value, parent }: Site): boolean {
  // The outermost null decides: nothing is computed inside an object that stays absent.
  if (parent && isNull(parent.value)) return isLeftToProvider(parent);
  return isNull(value) && type.field?.computed === true;
}

const isWithin = (site: Site | undefined, outer: Site): boolean =>
  site !== undefined && (site === outer || isWithin(site.parent, outer));

/** Whether `other` is in an element of a set that may yet merge with another, and so cannot be counted from `site`. */
export function mayMerge(other: Site, site: Site): boolean {
  const { parent, value } = other;
  if (!parent || isWithin(site, other)) return false;
  const several = parent.type.kind === "set" && isList(parent.value) && parent.value.length > 1;
  return (several && !isWhollyKnown(value)) || mayMerge(parent, site);
}

/** The value as a handler sees it. Undefined if it is not set, holds an unknown, or does not fit its type. */
export function read(site: Site): unknown {
  if (hasValue(site) === "no" || !isWhollyKnown(site.value)) return undefined;
  try {
    return toHandler(site.type, site.value, { secret: site.secret });
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}
