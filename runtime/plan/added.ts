import { answerPartners } from "../matching/answer-partners.js";
import type { Field } from "../schema/schema.js";
import { readValue } from "../values/equivalence/canonical.js";
import { equivalentElements } from "../values/equivalence/equivalent-values.js";
import { childNode, type TypeNode } from "../values/types/type-node.js";
import { isUnknown } from "../values/unknown.js";
import { isList, isRow, newRow, type Value } from "../values/value.js";

/**
 * The answer without the entries or elements that the server has added, for an attribute with `ignoreAdded`. Where
 * nothing was asked for, as in an import, only the author's own test can tell those.
 */
export function withoutAdded(field: Field, before: Value, answer: Value, imported: boolean): Value {
  const { ignoreAdded } = field.options;
  if (!ignoreAdded || (ignoreAdded === true && (imported || isUnknown(before)))) return answer;
  return withoutIgnored(field, ignoreAdded, before, answer);
}

type IgnoreAdded = Exclude<Field["options"]["ignoreAdded"], false | undefined>;

function withoutIgnored(field: Field, ignoreAdded: IgnoreAdded, before: Value, answer: Value): Value {
  const isIgnored = (added: () => { readonly typed: never } | undefined): boolean => {
    const seen = ignoreAdded === true ? undefined : added();
    return ignoreAdded === true || (seen !== undefined && ignoreAdded(seen.typed));
  };
  if (isRow(answer)) {
    const kept = newRow();
    for (const [key, entry] of Object.entries(answer))
      if ((isRow(before) && key in before) || !isIgnored(() => ({ typed: key as never }))) kept[key] = entry;
    return kept;
  }
  if (!isList(answer)) return answer;
  const element = childNode(field.seen.state, 0) as TypeNode;
  const earlier = isList(before) ? before : [];
  const asked = new Set(
    field.nest ? answerPartners(field.nest, earlier, answer) : equivalentElements(element, earlier, answer, "none"),
  );
  return answer.filter((part, position) => asked.has(position) || !isIgnored(() => readValue(element, part)));
}
