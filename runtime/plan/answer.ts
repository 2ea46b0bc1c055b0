import type { Site } from "../values/paths/site.js";
import type { Value } from "../values/value.js";

/** A secret in an answer that only looks like a mask, for all we know. */
export interface SupposedMask {
  readonly site: Site;
  /** What state gets: the earlier value, null for lack of one, or the text as it came. */
  readonly stored: "earlier" | "null" | "text";
}

/** What is being reconciled. */
export interface Occasion {
  /**
   * What the answer is: only a `"part"` of the object; the `"result"` of a handler that was to make it as planned; a
   * `"refresh"`; or the `"first"` refresh of an imported object.
   */
  readonly kind: "part" | "result" | "refresh" | "first";
  /** Gets the attributes that are null although they must not be. */
  readonly missing: Site[];
  /** Gets the masks that the user should hear of. */
  readonly masks?: SupposedMask[];
}

/** What an attribute was before the answer. */
export interface Earlier {
  /** In the plan or the prior state. */
  readonly value: Value;
  /** The same, but with the last stored value in place of a planned unknown. */
  readonly known: Value;
  /** Its object was there and held null, as opposed to being new. */
  readonly wasNull: boolean;
}
