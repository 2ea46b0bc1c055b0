import type { Diagnostic } from "../diagnostics/diagnostic.js";

/** Runs a test's body, then its clean-up whatever happened. `cleanUp` gives what went wrong in it. */
export async function withCleanUp<T>(
  body: () => T | Promise<T>,
  cleanUp: () => Promise<readonly unknown[]>,
): Promise<T> {
  const [outcome] = await Promise.allSettled([(async () => body())()]);
  const failures = await cleanUp();
  if (outcome.status === "rejected") {
    // The body's error is the test's result, but an object that is left behind may cost money.
    for (const failure of failures) process.emitWarning(`A test could not clean up. ${failure}`);
    throw outcome.reason;
  }
  if (failures.length === 0) return outcome.value;
  throw new AggregateError(failures, `The test could not clean up.\n${failures.join("\n")}`);
}

/** What went wrong as a provider closed its leases and its client, as errors of the test. */
export function closingErrors(diagnostics: readonly Diagnostic[]): Error[] {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return errors.map(({ summary, detail }) => new Error(`${summary}: ${detail}`));
}
