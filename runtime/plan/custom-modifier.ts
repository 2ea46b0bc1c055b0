import type { DiagnosticOptions } from "../diagnostics/diagnostic.js";
import { PROVIDER_BUG } from "../diagnostics/operation.js";
import { ProviderError } from "../diagnostics/provider-error.js";
import { type Modification, type ModifierInput, type PlanModifier, typedModifier } from "../schema/modifier.js";
import { fromHandler } from "../values/conversion/from-handler.js";
import { toHandler } from "../values/conversion/to-handler.js";
import { unknown } from "../values/unknown.js";
import { isNull } from "../values/value.js";
import { Unlisted, ValueError } from "../values/value-error.js";

/** What a modifier of your own is told. */
export interface ModifierContext<Known, Draft> {
  /** Whether the user wrote a value. If so, Terraform only accepts that or the prior one as the plan. */
  readonly configured: boolean;
  /** The prior value of this very element; null if the element is new. */
  readonly prior: Known | null;
  /** The value that the last step left. */
  readonly planned: Draft;
  readonly creating: boolean;
  /** Whether the resource is being created or changed at all. */
  readonly changing: boolean;
  /** Aborted when the user interrupts Terraform. */
  readonly signal: AbortSignal;
  /** Shows a warning with the plan. */
  readonly warn: (summary: string, options?: DiagnosticOptions) => void;
}

/**
 * A modifier of your own. It returns the value to plan, or nothing to leave it. Terraform plans again at apply, so it
 * must give the same answer each time. `description` is a sentence for the docs.
 */
export function planModifier<Known, Draft, Returned>(
  modify: (context: ModifierContext<Known, Draft>) => Returned | undefined | Promise<Returned | undefined>,
  description: string,
): PlanModifier<Known, Draft, Returned> & { readonly "~step": "replans" } {
  if (typeof modify !== "function" || typeof description !== "string")
    throw new TypeError("planModifier needs a function and a description.");
  const step = async ({
    field,
    configured,
    prior = null,
    planned,
    creating,
    changing,
    operation,
    warn,
  }: ModifierInput): Promise<Modification | undefined> => {
    const seen = (value: typeof planned): unknown => {
      try {
        return isNull(value) ? null : toHandler(field.seen.state, value, { unknown: true });
      } catch (error) {
        if (error instanceof Unlisted) return unknown;
        throw error;
      }
    };
    // A value that state lacks, or that its type does not list, is shown as unknown, which every `Draft` allows.
    const draft = isNull(planned) && !field.nullable ? unknown : planned;
    const earlier = seen(prior);
    const returned = await modify({
      configured,
      prior: (earlier === unknown ? null : earlier) as Known | null,
      planned: seen(draft) as Draft,
      creating,
      changing,
      get signal(): AbortSignal {
        return operation.signal;
      },
      warn,
    });
    if (returned === undefined) return undefined;
    try {
      const value = fromHandler({ ...field.type, nullable: field.nullable || field.withheld }, returned, {
        unknown: true,
      });
      return { value, unchanged: fromHandler(field.type, seen(draft), { unknown: true }) };
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      throw new ProviderError("Provider produced an invalid plan", {
        detail: `The value that a modifier of ${field.name} returned ${error.problem}. ${PROVIDER_BUG}`,
      });
    }
  };
  return typedModifier(Object.assign(step, { description }));
}
