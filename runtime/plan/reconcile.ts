import { answerPartners } from "../matching/answer-partners.js";
import { isLeftOut, standsFor } from "../matching/left-out.js";
import { isMask } from "../matching/masks.js";
import { type ElementKey, elementAt, fieldValue, mapElements, mapFields } from "../schema/elements.js";
import type { Field, Nest } from "../schema/schema.js";
import { distinctElements } from "../values/equality.js";
import { isUnordered, readValue } from "../values/equivalence/canonical.js";
import { keepEquivalent } from "../values/equivalence/equivalent-values.js";
import { isZero, zeroOf } from "../values/equivalence/leniency.js";
import type { Site } from "../values/paths/site.js";
import { childType } from "../values/types/terraform-type.js";
import { terraformType } from "../values/types/type-node.js";
import { isUnknown } from "../values/unknown.js";
import {
  isEmpty,
  isList,
  isNull,
  isRow,
  isWhollyKnown,
  type Row,
  unknownsToNull,
  type Value,
} from "../values/value.js";
import { withoutAdded } from "./added.js";
import { UnknownOr } from "./fallbacks.js";

/** What is being reconciled. */
export interface Occasion {
  /**
   * What the answer is: only a `"part"` of the object; the `"result"` of a handler that was to make it as planned; a
   * `"refresh"`; or the `"first"` refresh of an imported object.
   */
  readonly kind: "part" | "result" | "refresh" | "first";
  /** Gets the attributes that are null although they must not be. */
  readonly missing: Site[];
}

/**
 * A handler's answer, with every part that is equivalent to its partner in `before` (the plan, the prior state or the
 * configuration) left as it was there. An attribute that is missing keeps what is known of it.
 */
export function reconcile(fields: readonly Field[], before: Value, answer: Site, occasion: Occasion): Row {
  return mapFields(fields, (field) => {
    if (field.writeOnly) return null;
    const earlier = fieldValue(before, field);
    const site = answer.child(field.name);
    const known = earlier instanceof UnknownOr ? earlier.fallback : earlier;
    if (site.secret && !field.nest && isMask(site.value, known)) return unknownsToNull(known);
    const value = withoutAdded(field, earlier, site.value, occasion.kind === "first");
    // An import by SDKv2 stores the zeros that it finds, and so does its port.
    const takesZero = occasion.kind === "first" && field.zeroIsNull && !field.withheld && !isNull(value);
    if (!takesZero && isLeftOut(field, earlier, value)) return earlier;
    if (earlier instanceof UnknownOr && field.withheld && isEmpty(value)) return known;
    const wasNull = isRow(before) && isNull(earlier);
    // Handlers get an empty collection for this null, so it would be drift that nobody made.
    if (wasNull && field.computed && field.type.kind !== "string" && occasion.kind === "refresh" && isEmpty(value))
      return earlier;
    if (isNull(value)) {
      const meant =
        standsFor(field) ?? (field.nullable || field.withheld ? null : omittedZero(field, earlier, wasNull, occasion));
      if (meant !== null)
        return field.nest || isNull(earlier) ? meant : keepEquivalent(field.type, earlier, meant, "zero");
      if (field.nullable || field.withheld) return null;
      // A handler that hands its state back cannot include a gap in it, and the object must still be destroyable.
      if (!wasNull && (isUnknown(earlier) || isNull(earlier) || !isWhollyKnown(known) || readValue(field.type, known)))
        occasion.missing.push(site);
      return unknownsToNull(known);
    }
    if (!field.nest) return isNull(earlier) ? value : keepEquivalent(field.type, earlier, value, "zero");
    return reconcileNest(field, field.nest, earlier, site.holding(value), occasion);
  });
}

/** The `false` or `0` that an API leaves out, unless its absence looks more like a slip in the handler. */
function omittedZero(field: Field, earlier: Value, wasNull: boolean, { kind }: Occasion): Value {
  const zero = zeroOf(field.type) ?? null;
  if (kind === "part" || field.name === "id" || (zero === "" && !field.zeroIsNull)) return null;
  const isPromised =
    kind === "result" ? !isUnknown(earlier) : !field.configurable && field.modifiers.some(({ lasts }) => lasts);
  if (isNull(earlier)) return kind === "refresh" && wasNull ? null : zero;
  return isPromised && !isZero(field.type, earlier) ? null : zero;
}

function reconcileNest(field: Field, nest: Nest, before: Value, site: Site, occasion: Occasion): Value {
  const answer = site.value;
  const partners = isList(answer) && isList(before) ? answerPartners(nest, before, answer) : undefined;
  const positions = new Map<ElementKey, number>(partners?.map((partner, position) => [partner, position]));
  const value = mapElements(nest, answer, (_, key) => {
    const partner = elementAt(before, partners ? (positions.get(key) ?? -1) : key);
    return reconcile(nest.fields, partner, key === undefined ? site : site.child(key), occasion);
  });
  if (!isList(value) || !isUnordered(field.type)) return value;
  if (nest.nesting === "set") return distinctElements(childType(terraformType(field.type), 0) ?? "dynamic", value);
  // An unordered list keeps its earlier order, with what is new at its end.
  const rank = (position: number): number => positions.get(position) ?? value.length + (partners?.length ?? 0);
  return [...value.keys()].sort((a, b) => rank(a) - rank(b)).map((position) => value[position] ?? null);
}
