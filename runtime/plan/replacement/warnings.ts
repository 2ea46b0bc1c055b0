import type { Operation } from "../../diagnostics/operation.js";
import { see } from "../../diagnostics/symptoms.js";
import { AS_CONFIGURED, leniently } from "../../matching/comparison.js";
import { fieldEquivalent } from "../../matching/equivalent.js";
import { formatPath } from "../../values/paths/path.js";
import { showValue } from "../../values/paths/show-value.js";
import { isNull } from "../../values/value.js";
import type { Reason } from "./change.js";

const MAX_SHOWN = 5;

function some(texts: readonly string[], count: number, separator: string): string {
  return [...texts, ...(count > texts.length ? [`and ${count - texts.length} more`] : [])].join(separator);
}

/** What happens to the value, and the rule that makes a replacement of it. */
export function reasonText({ change: { intended, prior, fate }, rule }: Reason): string {
  const [was, is] = [showValue(intended.holding(prior)), showValue(intended)];
  const what = {
    kept: `changes from ${was} to ${is}`,
    added: `is added, as ${is}`,
    removed: `was ${was}, and is removed`,
  };
  return `${formatPath(intended.path)} ${what[fate]}. ${rule}`;
}

/** What the user needs to know besides the diff, if anything. */
function hidden(reason: Reason): string | undefined {
  const { field, change, ambiguous, unasked } = reason;
  const { intended, prior } = change;
  const name = formatPath(intended.path);
  if (ambiguous) {
    const elements = some(ambiguous.slice(0, MAX_SHOWN).map(showValue), ambiguous.length, ", ");
    return (
      `These elements of ${formatPath(change.reported)} are ambiguous: ${elements}. Nothing says which earlier element ` +
      `each of them continues, and in one reading ${reasonText(reason)} To update in place, edit one element at a ` +
      "time, and first apply what their unknown values come from."
    );
  }
  if (unasked && change.cut)
    return `${name} is not known until apply, so the worst is assumed. ${reason.rule} To find out, first apply what it comes from, with -target.`;
  if (change.fate === "kept" && field.withheld && isNull(prior))
    return `The state has no value for the secret ${name}, as after an import. If the object has this secret already, add it to ignore_changes.`;
  if (change.fate === "kept" && fieldEquivalent(field, intended.value, prior, leniently(AS_CONFIGURED)))
    return (
      `${name} differs only in that one side is unset where the other is empty, false or 0. Write the stored value to ` +
      'keep the object. If SDKv2 stored it, the resource\'s definition needs portedFrom: "sdkv2".'
    );
  return change.cut ? reasonText(reason) : undefined;
}

/** Says why the resource is replaced, where Terraform's diff will not. */
export function warnOfReasons(reasons: readonly Reason[], operation: Operation): void {
  const texts: string[] = [];
  // A doubtful reason does not matter beside one that is sure.
  const sure = reasons.filter(({ ambiguous, unasked }) => !ambiguous && !unasked);
  const shown = sure.length > 0 ? sure : reasons;
  for (const reason of shown) {
    const text = hidden(reason);
    if (text === undefined) return;
    if (texts.length < MAX_SHOWN) texts.push(text);
  }
  const [first] = shown;
  if (first)
    operation.report(
      "warning",
      "Why this plan replaces the object",
      `${some(texts, shown.length, "\n\n")}\n\n${see("An unexpected replacement")}`,
      first.change.reported,
    );
}
