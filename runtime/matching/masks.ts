import { equalValues, hashValue } from "../values/equality.js";
import { isUnordered } from "../values/equivalence/canonical.js";
import type { Site } from "../values/paths/site.js";
import { baseOf, terraformType } from "../values/types/type-node.js";
import { isList, isRow, isWhollyKnown, mapRow, Typed, type Value } from "../values/value.js";

// The two escapes are bullets. One character outside ASCII would double the memory that a built script takes.
const WHOLE =
  /^(?:[*\u2022\u25cf]{3,}|[<[(] ?(?:redacted|hidden|masked|filtered|secret|sensitive)(?: value)? ?[>\])]|redacted)$/i;
const PARTIAL = /^([^*\u2022\u25cf]{0,12})[*\u2022\u25cf]{3,}([^*\u2022\u25cf]{0,12})$/;

/** The part of an earlier value at a key. Where the whole was null or unknown, so is the part. */
const earlierPart = (earlier: Value | undefined, key: string | number): Value | undefined =>
  isList(earlier) || isRow(earlier) ? Reflect.get(earlier, key) : earlier;

/** Whether an answer holds a mask in place of a secret: `***`, `<redacted>`, or `sk-****1234`. */
export function isMask(answer: Value, earlier: Value | undefined): boolean {
  if (isList(answer) || isRow(answer))
    return Object.entries(answer).some(([key, part]) => isMask(part, earlierPart(earlier, key)));
  if (typeof answer !== "string") return false;
  // The user's own secret may look like a mask.
  if (answer === earlier) return false;
  if (WHOLE.test(answer)) return true;
  const [partial, start = "", end = ""] = PARTIAL.exec(answer) ?? [];
  if (partial === undefined) return false;
  // A generated password may look like this too, so it counts only where a secret was known, or could have been set.
  if (earlier === null) return true;
  return typeof earlier === "string" && earlier.startsWith(start) && earlier.endsWith(end);
}

/** A secret answer, with the earlier value in place of each mask. */
export interface Unmasked {
  readonly value: Value;
  /** How many masks gave way to an earlier value. */
  readonly restored: number;
  /** How many had no earlier value, and are still there. */
  readonly unrestored: number;
  /** How many other parts it has. */
  readonly plain: number;
}

const plainPart = (value: Value): Unmasked => ({ value, restored: 0, unrestored: 0, plain: 1 });

function combine(value: Value, parts: readonly Unmasked[]): Unmasked {
  const total = (name: Exclude<keyof Unmasked, "value">): number => parts.reduce((sum, part) => sum + part[name], 0);
  return { value, restored: total("restored"), unrestored: total("unrestored"), plain: total("plain") };
}

/** Puts the earlier value in place of each secret part of an answer that is a mask. The other parts stay. */
export function unmask(answer: Site, earlier: Value | undefined): Unmasked {
  const { value } = answer;
  if (value instanceof Typed) {
    const inner = unmask(answer.holding(value.value), earlier instanceof Typed ? earlier.value : earlier);
    return { ...inner, value: inner.restored > 0 ? new Typed(value.type, inner.value) : value };
  }
  if (isList(value)) return unmaskList(answer, value, earlier);
  if (isRow(value)) {
    const parts = mapRow(value, (_, key) => unmask(answer.child(key), earlierPart(earlier, key)));
    return combine(
      mapRow(parts, (part) => part.value),
      Object.values(parts),
    );
  }
  if (!answer.secret || !isMask(value, earlier)) return plainPart(value);
  if (typeof earlier === "string") return { value: earlier, restored: 1, unrestored: 0, plain: 0 };
  return { value, restored: 0, unrestored: 1, plain: 0 };
}

function unmaskList(answer: Site, elements: readonly Value[], earlier: Value | undefined): Unmasked {
  const hasEarlier = isList(earlier) && isWhollyKnown(earlier);
  if (hasEarlier && isUnordered(answer.type)) return unmaskUnordered(answer, earlier);
  // A tuple's elements each have their own type, and the type of a dynamic value holds its length.
  const isResizable = baseOf(answer.type).kind === "list";
  const partners =
    hasEarlier && isResizable && elements.some(isRow) ? objectPartners(answer.children(), earlier) : earlier;
  const parts = answer.children().map((element, at) => unmask(element, earlierPart(partners, at)));
  const byPosition = combine(
    parts.map((part) => part.value),
    parts,
  );
  // Some APIs answer with one mask for a list of any length.
  const isOneMask = elements.length === 1 && typeof elements[0] === "string" && byPosition.restored === 1;
  return hasEarlier && isOneMask && isResizable ? { ...byPosition, value: earlier } : byPosition;
}

/**
 * The partner of each object in a list: the one that it equals but for its masks, or else the one at its position.
 * By position alone, an object that has moved would get another's secret.
 */
function objectPartners(elements: readonly Site[], earlier: readonly Value[]): Value[] {
  const free = new Set(earlier.keys());
  const fits = (element: Site, at: number): boolean => {
    const candidate = earlier[at] ?? null;
    return equalValues(terraformType(element.type), unmask(element, candidate).value, candidate);
  };
  const take = (at: number | undefined): Value | undefined =>
    at !== undefined && free.delete(at) ? earlier[at] : undefined;
  const unmoved = elements.map((element, at) => (free.has(at) && fits(element, at) ? take(at) : undefined));
  const moved = elements.map((element, at) => {
    if (unmoved[at] !== undefined || !isMask(element.value, null)) return unmoved[at];
    return take([...free].find((other) => fits(element, other)));
  });
  return moved.map((partner, at) => partner ?? take(at) ?? null);
}

/** Positions say nothing here, so a masked element stands for the earlier ones that fit it and are not shown. */
function unmaskUnordered(answer: Site, earlier: readonly Value[]): Unmasked {
  const elements = answer.children();
  const type = terraformType(answer.noElement().type);
  const shown = new Set(elements.map(({ value }) => hashValue(type, value)));
  const known = new Set(earlier.map((element) => hashValue(type, element)));
  const unshown = new Set(earlier.filter((element) => !shown.has(hashValue(type, element))));
  const values: Value[] = [];
  const parts = elements.map((element): Unmasked => {
    const isPlain = known.has(hashValue(type, element.value)) || !isMask(element.value, null);
    const fits = (candidate: Value): boolean => equalValues(type, unmask(element, candidate).value, candidate);
    // Equal masks have merged in a set, so there one may stand for several secrets.
    const partners = isPlain ? [] : [...unshown].filter(fits).slice(0, answer.type.kind === "set" ? undefined : 1);
    for (const partner of partners) unshown.delete(partner);
    values.push(...(partners.length > 0 ? partners : [element.value]));
    return isPlain ? plainPart(element.value) : unmask(element, partners[0]);
  });
  return combine(values, parts);
}
