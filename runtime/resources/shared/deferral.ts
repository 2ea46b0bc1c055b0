import { ProviderError } from "../../diagnostics/provider-error.js";
import type { DeferralReason } from "./calls.js";

/** What a handler that may put its work off is given. */
export interface DeferralContext {
  /** Whether this CLI can put work off to a later plan. Terraform can in Stacks. */
  readonly canDefer: boolean;
  /** Ends the handler, and puts its work off. On a CLI that cannot, the user gets `message` as an error. */
  readonly defer: (reason: DeferralReason, message: string) => never;
}

/** Thrown to put a call off. It is an ordinary error where the CLI does not allow that. */
export class Deferral extends ProviderError {
  readonly reason: DeferralReason;

  constructor(reason: DeferralReason, summary: string, detail = "") {
    super(summary, { detail });
    this.reason = reason;
  }
}
