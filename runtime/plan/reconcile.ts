import { answerPartners } from "../matching/answer-partners.js";
import { isLeftOut } from "../matching/left-out.js";
import { type ElementKey, elementAt, fieldValue, mapElements, mapFields } from "../schema/elements.js";
import type { Field, Nest } from "../schema/schema.js";
import { distinctElements } from "../values/equality.js";
import { isUnordered } from "../values/equivalence/canonical.js";
import { keepEquivalent } from "../values/equivalence/equivalent-values.js";
import type { Site } from "../values/paths/site.js";
import { childType } from "../values/types/terraform-type.js";
import { terraformType } from "../values/types/type-node.js";
import { isEmpty, isList, isNull, isRow, type Row, unknownsToNull, type Value } from "../values/value.js";
import { withoutAdded } from "./added.js";
import type { Earlier, Occasion } from "./answer.js";
import { UnknownOr } from "./fallbacks.js";
import { ONLY_A_MASK, withoutMasks } from "./masked-answer.js";
import { meaningOfNull } from "./null-answer.js";

export type { Occasion };

/**
 * A handler's answer, with every part that is equivalent to its partner in `before` (the plan, the prior state or the
 * configuration) left as it was there. An attribute that is missing keeps what is known of it.
 */
export function reconcile(fields: readonly Field[], before: Value, answer: Site, occasion: Occasion): Row {
  return mapFields(fields, (field) => {
    const value = fieldValue(before, field);
    const known = value instanceof UnknownOr ? value.fallback : value;
    const earlier = { value, known, wasNull: isRow(before) && isNull(value) };
    return reconcileField(field, earlier, answer.child(field.name), occasion);
  });
}

function reconcileField(field: Field, earlier: Earlier, answer: Site, occasion: Occasion): Value {
  const isRead = occasion.kind === "refresh" || occasion.kind === "first";
  // Core refuses a state that holds a write-only value.
  if (field.writeOnly) return null;
  // The author has said that reading never gives it, so whatever `read` has in its place is a stand-in.
  if (isRead && field.options.returned === false) return earlier.value;

  const unmasked = withoutMasks(field, earlier.known, answer, occasion);
  if (unmasked === ONLY_A_MASK) return unknownsToNull(earlier.known);
  const value = withoutAdded(field, earlier.value, unmasked, occasion.kind === "first");

  // An API that leaves out a secret or a zero still has it.
  if (!takesZeroAsFound(field, value, occasion) && isLeftOut(field, earlier.value, value)) return earlier.value;
  // An API may tell a secret only once, so one that was planned as unknown keeps its last value.
  if (earlier.value instanceof UnknownOr && field.withheld && isEmpty(value)) return earlier.known;
  // Handlers get an empty collection for such a null, so it would be drift that nobody made.
  if (occasion.kind === "refresh" && isOwnEmptyCollection(field, earlier, value)) return earlier.value;

  if (isNull(value)) return meaningOfNull(field, earlier, answer, occasion);
  if (field.nest) return reconcileNest(field, field.nest, earlier.value, answer.holding(value), occasion);
  return isNull(earlier.value) ? value : keepEquivalent(field.type, earlier.value, value, "zero");
}

/** An import by SDKv2 stores the zeros that it finds, and so does its port. */
function takesZeroAsFound(field: Field, value: Value, { kind }: Occasion): boolean {
  return kind === "first" && field.zeroIsNull && !field.withheld && !isNull(value);
}

/** Whether the answer is the empty collection that the handler was given for a computed null. */
function isOwnEmptyCollection(field: Field, { wasNull }: Earlier, value: Value): boolean {
  return wasNull && field.computed && field.type.kind !== "string" && isEmpty(value);
}

function reconcileNest(field: Field, nest: Nest, before: Value, answer: Site, occasion: Occasion): Value {
  const partners = isList(answer.value) && isList(before) ? answerPartners(nest, before, answer.value) : undefined;
  const earlierPositions = new Map<ElementKey, number>(partners?.map((partner, position) => [partner, position]));
  const partnerAt = (key: ElementKey): Value => elementAt(before, partners ? (earlierPositions.get(key) ?? -1) : key);
  const elements = mapElements(nest, answer.value, (_, key) =>
    reconcile(nest.fields, partnerAt(key), key === undefined ? answer : answer.child(key), occasion),
  );
  if (!isList(elements) || !isUnordered(field.type)) return elements;
  // Elements that still lack the secrets in which they differ are one element of a set.
  if (nest.nesting === "set") return distinctElements(childType(terraformType(field.type), 0) ?? "dynamic", elements);
  // An unordered list keeps its earlier order, with what is new at its end.
  const last = elements.length + (partners?.length ?? 0);
  const rank = (position: number): number => earlierPositions.get(position) ?? last;
  return [...elements.keys()].sort((a, b) => rank(a) - rank(b)).map((position) => elements[position] ?? null);
}
