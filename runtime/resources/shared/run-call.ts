import type { Value } from "../../values/value.js";
import type { Answer, Call } from "./calls.js";
import type { Model } from "./model.js";
import type { Scope } from "./scope.js";

/**
 * Runs work as one call, with its own diagnostics, time limit and signal. `values` are those of the model's type whose
 * secrets must stay hidden.
 */
export type RunCall = <T extends object>(
  verb: string,
  model: Model,
  call: Call,
  values: readonly Value[],
  work: (scope: Scope) => Promise<T>,
) => Promise<T & Answer>;
