import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { within } from "../resources/shared/within.js";

/**
 * How long each step of a provider's end may take. The CLI waits for the answer to `Shutdown`, and the user with it.
 * A lease that stays open may be a login, so it gets the longest.
 */
export const CLOSING_MS = { calls: 2000, leases: 5000, client: 1500 } as const;

/** The diagnostics of a closing step, or one that says that it was not waited for any longer. */
export function closing(
  step: "leases" | "client",
  work: Promise<readonly Diagnostic[]>,
): Promise<readonly Diagnostic[]> {
  const what = step === "leases" ? "the ephemeral resources" : "the provider's client";
  const detail = `It took longer than ${CLOSING_MS[step] / 1000}s.`;
  return within(CLOSING_MS[step], work, [
    { severity: "error", summary: `Timed out closing ${what}`, detail, path: [] },
  ]);
}
