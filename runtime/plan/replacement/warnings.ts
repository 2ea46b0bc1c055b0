import type { Operation } from "../../diagnostics/operation.js";
import { own } from "../../diagnostics/own-words.js";
import { see } from "../../diagnostics/symptoms.js";
import { AS_CONFIGURED, leniently } from "../../matching/comparison.js";
import { fieldEquivalent } from "../../matching/equivalent.js";
import { differsOnlyWhereMadeUp } from "../../matching/lacking.js";
import type { Field } from "../../schema/schema.js";
import { formatPath, type Path } from "../../values/paths/path.js";
import { showValue } from "../../values/paths/show-value.js";
import { isNull } from "../../values/value.js";
import type { Change, Inquiry, Reason } from "./change.js";

const MAX_SHOWN = 5;

function some(texts: readonly string[], count: number, separator: string): string {
  return [...texts, ...(count > texts.length ? [`and ${count - texts.length} more`] : [])].join(separator);
}

/** What happens to the value, and the rule that makes a replacement of it. */
export function reasonText({ change: { intended, prior, fate }, rule }: Reason): string {
  const [was, is] = [showValue(intended.holding(prior)), showValue(intended)];
  const what = {
    kept: own`changes from ${was} to ${is}`,
    added: `is added, as ${is}`,
    removed: own`was ${was}, and is removed`,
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
      own`These elements of ${formatPath(change.reported)} are ambiguous: ${elements}. Nothing says which earlier element ` +
      own`each of them continues, and in one reading ${reasonText(reason)} To update in place, edit one element at a ` +
      "time, and first apply what their unknown values come from."
    );
  }
  if (unasked && change.cut)
    return own`${name} is not known until apply, so the worst is assumed. ${reason.rule} To find out, first apply what it comes from, with -target.`;
  if (change.fate === "kept" && fieldEquivalent(field, intended.value, prior, leniently(AS_CONFIGURED)))
    return (
      own`${name} differs only in that one side is unset where the other is empty, false or 0. Write the stored value to ` +
      'keep the object. If SDKv2 stored it, the resource\'s definition needs portedFrom: "sdkv2".'
    );
  return change.cut ? reasonText(reason) : undefined;
}

/** Why the value that the state has may not be the object's, if it may not. */
export function lackingText(
  field: Field,
  { intended, prior }: Pick<Change, "intended" | "prior">,
  inquiry: Omit<Inquiry, "operation">,
): string | undefined {
  const name = formatPath(intended.path);
  const ignore = own`If the object has the configured value already, add it to ignore_changes.`;
  // A block has no such option.
  const advice = field.block ? ignore : own`${ignore} If reading never gives it, the attribute needs returned: false.`;
  if (isNull(prior) && field.sensitive && field.withheld)
    return own`The state has no value for the secret ${name}, as after an import. If the object has this secret already, add it to ignore_changes.`;
  if (isNull(prior) && !field.nullable)
    return own`The state has no value for ${name}, as after an import or a move. ${advice}`;
  if (!inquiry.mayLack || !differsOnlyWhereMadeUp(field, intended.value, prior, inquiry.comparison)) return undefined;
  return own`The state has ${showValue(intended.holding(prior))} for ${name}, which may only mean that the import or the move could not tell its value. ${advice}`;
}

/** Tells the user why the plan replaces the object. */
export function warnOfReplacement(texts: readonly string[], path: Path, operation: Operation): void {
  const detail = `${some(texts.slice(0, MAX_SHOWN), texts.length, "\n\n")}\n\n${see("An unexpected replacement")}`;
  operation.report("warning", own`Why this plan replaces the object`, detail, path);
}

/** An imported object's trigger has its default, which the import may have made up or the user may have meant. */
export function warnOfTrigger({ intended }: Change, operation: Operation): void {
  const detail = own`The state has only the default of ${formatPath(intended.path)}, as after an import, so this plan takes the new value on and replaces nothing. To send the write-only value, change the trigger again.`;
  operation.report("warning", own`A trigger is taken on`, detail, intended.path);
}

/** Says why the resource is replaced, where Terraform's diff will not, or shows a change that may be none. */
export function warnOfReasons(reasons: readonly Reason[], inquiry: Inquiry): void {
  const lacking = reasons.flatMap((reason) => {
    const { field, change } = reason.emptyHolder ?? reason;
    const text = change.fate === "kept" && !change.open ? lackingText(field, change, inquiry) : undefined;
    return text === undefined ? [] : { text, path: change.reported };
  });
  if (lacking[0]) {
    warnOfReplacement([...new Set(lacking.map(({ text }) => text))], lacking[0].path, inquiry.operation);
    return;
  }
  // A doubtful reason does not matter beside one that is sure.
  const sure = reasons.filter(({ ambiguous, unasked }) => !ambiguous && !unasked);
  const shown = sure.length > 0 ? sure : reasons;
  const texts = shown.flatMap((reason) => hidden(reason) ?? []);
  // One reason that the diff shows is enough.
  if (shown[0] && texts.length === shown.length) warnOfReplacement(texts, shown[0].change.reported, inquiry.operation);
}
