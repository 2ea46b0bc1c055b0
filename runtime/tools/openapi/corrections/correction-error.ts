import { CommandError } from "../../shared/command-error.js";

/** A mistake in corrections.ts, at the place that the keys lead to. */
export class CorrectionError extends CommandError {
  constructor(keys: readonly PropertyKey[], problem: string) {
    super(`In corrections.ts, ${["corrections", ...keys.map(String)].join(".")} ${problem}`);
  }
}
