import { unmask } from "../matching/masks.js";
import type { Field } from "../schema/schema.js";
import type { Site } from "../values/paths/site.js";
import { isNull, type Value } from "../values/value.js";
import type { Occasion, SupposedMask } from "./answer.js";

/** The answer is nothing but masks, with no earlier text behind them. */
export const ONLY_A_MASK: unique symbol = Symbol("only a mask");

/** The answer for an attribute, with the earlier secret in place of each mask. */
export function withoutMasks(
  field: Field,
  earlier: Value,
  answer: Site,
  occasion: Occasion,
): Value | typeof ONLY_A_MASK {
  if (field.nest || field.masked === false || !(answer.secret || field.sensitive)) return answer.value;
  const { value, restored, unrestored, plain } = unmask(answer, earlier);
  const suppose = (stored: SupposedMask["stored"]): void => {
    if (field.masked === undefined) occasion.masks?.push({ site: answer, stored });
  };
  if (restored + unrestored === 0) return answer.value;
  if (unrestored === 0) {
    // An API that reports the secret could as well have been given this very text.
    if (field.options.echoed) suppose("earlier");
    return value;
  }
  // A collection of masks is a secret that an import could not recover. A computed one still tells its keys.
  const isWholeSecret = typeof value === "string" || (field.configurable && isNull(earlier));
  if (restored + plain === 0 && isWholeSecret) {
    suppose("null");
    return ONLY_A_MASK;
  }
  // An element cannot be null, and the other parts must not go with it.
  suppose("text");
  return value;
}
