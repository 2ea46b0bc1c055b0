import type { Operation } from "../../diagnostics/operation.js";
import type { Modifier } from "../../schema/modifier.js";
import type { Field } from "../../schema/schema.js";
import { toHandler } from "../../values/conversion/to-handler.js";
import { readValue } from "../../values/equivalence/canonical.js";
import { isZero } from "../../values/equivalence/leniency.js";
import { isUnknown, unknown } from "../../values/unknown.js";
import type { Value } from "../../values/value.js";
import { isNull, isWhollyKnown } from "../../values/value.js";
import { Unlisted } from "../../values/value-error.js";
import { warnAt } from "../modify.js";
import type { Change, Reason } from "./change.js";

/**
 * Asks the rules of a field whose value changes. Conditions are asked in declared order; each may raise the flag, none
 * lowers it, and an error stops the chain.
 */
export async function askRules(field: Field, change: Change, operation: Operation): Promise<Reason | undefined> {
  const { intended, prior } = change;
  const configured = !isNull(change.written) || (isUnknown(intended.value) && !change.open);
  const rules = field.modifiers.filter(({ replace }) => replace && (configured || !replace.onlyIfConfigured));
  const reason = (modifier: Modifier | undefined, unasked = false): Reason | undefined =>
    modifier && { field, change, rule: modifier.description, unasked };
  let raised = reason(rules.find(({ replace }) => !replace?.condition));
  // The plan leaves a value unknown where it is only in doubt which of two equivalent ones it will be.
  const planned = isUnknown(change.planned) ? intended.value : change.planned;
  const known = isWhollyKnown(intended.value);
  // The provider's own unknown is no change that a condition could be asked about.
  if (!known && change.open) return raised;
  // Core refuses a plan that turns into a replacement at apply, so an unknown has to be assumed to be the worst.
  const worst = known ? undefined : rules.find(({ replace }) => !replace?.allowUnknown);
  if (worst) return raised ?? reason(worst, true);
  // A condition on a value that is never null cannot be asked about one that comes or goes with its parent.
  if (!field.nullable && (isNull(prior) || isNull(planned)))
    return raised ?? (isNull(planned) ? reason(rules[0]) : undefined);
  try {
    for (const modifier of rules) {
      const condition = modifier.replace?.condition;
      if (!condition) continue;
      const seen = {
        prior: seenBy(field, "state", prior),
        planned: known ? seenBy(field, "planned", planned) : unknown,
        warn: warnAt(operation, () => intended.path),
      };
      if (await condition(seen)) raised ??= reason(modifier);
    }
  } catch (thrown) {
    // Nor can it be asked about a value that its type does not list, which is no reason to destroy anything.
    if (!(thrown instanceof Unlisted)) operation.caught(thrown, intended.path);
  }
  return raised;
}

function seenBy(field: Field, form: "state" | "planned", value: Value): unknown {
  const type = field.seen[form];
  return field.zeroIsNull && field.nullable && isZero(type, value) && !readValue(type, value)
    ? null
    : toHandler(type, value);
}
