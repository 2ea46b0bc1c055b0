import { standsFor } from "../matching/left-out.js";
import type { Field } from "../schema/schema.js";
import { readValue } from "../values/equivalence/canonical.js";
import { keepEquivalent } from "../values/equivalence/equivalent-values.js";
import { isZero, zeroOf } from "../values/equivalence/leniency.js";
import type { Site } from "../values/paths/site.js";
import { isUnknown } from "../values/unknown.js";
import { isNull, isWhollyKnown, unknownsToNull, type Value } from "../values/value.js";
import type { Earlier, Occasion } from "./answer.js";

/** What to store for an attribute that an answer has as null, or leaves out. */
export function meaningOfNull(field: Field, earlier: Earlier, answer: Site, occasion: Occasion): Value {
  const mayBeNull = field.nullable || field.withheld;
  const meant = standsFor(field) ?? (mayBeNull ? null : omittedZero(field, earlier, occasion));
  if (meant !== null) {
    const hasSpellingToKeep = !field.nest && !isNull(earlier.value);
    return hasSpellingToKeep ? keepEquivalent(field.type, earlier.value, meant, "zero") : meant;
  }
  if (mayBeNull) return null;
  if (!wasGap(field, earlier)) occasion.missing.push(answer);
  return unknownsToNull(earlier.known);
}

/**
 * Whether the handler was given no value that it could hand back: state had none, or one that its type refuses. Such
 * an object must still be refreshed and destroyed.
 */
function wasGap(field: Field, { value, known, wasNull }: Earlier): boolean {
  if (wasNull) return true;
  const wasStored = !isUnknown(value) && !isNull(value) && isWhollyKnown(known);
  return wasStored && !readValue(field.type, known);
}

/** The `false` or `0` that an API leaves out. Null where its absence looks more like a slip in the handler. */
function omittedZero(field: Field, earlier: Earlier, { kind }: Occasion): Value {
  const zero = zeroOf(field.type) ?? null;
  // A stub or saved progress leaves out whatever it does not know.
  if (kind === "part") return null;
  // No object has the id 0, and a required text is seldom empty. SDKv2 stored "" all the same.
  if (field.name === "id" || (zero === "" && !field.zeroIsNull)) return null;
  // No API knows a trigger, so an import must not make one up.
  if (field.isTrigger && kind === "first") return null;
  // A gap in state stays one, or each refresh would show drift that nobody made.
  if (isNull(earlier.value)) return kind === "refresh" && earlier.wasNull ? null : zero;
  if (isZero(field.type, earlier.value)) return zero;
  // It cannot have become zero if it was just written as something else, or never changes.
  if (kind === "result") return isUnknown(earlier.value) ? zero : null;
  const neverChanges = !field.configurable && field.modifiers.some(({ lasts }) => lasts);
  return neverChanges ? null : zero;
}
