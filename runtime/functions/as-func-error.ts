import { approachable, errorsIn, errorText, stackText } from "../diagnostics/error-text.js";
import { FuncError } from "../diagnostics/func-error.js";
import { log } from "../diagnostics/log.js";
import { ProviderError } from "../diagnostics/provider-error.js";

function one(thrown: unknown): FuncError {
  if (thrown instanceof FuncError) return thrown;
  if (!(thrown instanceof ProviderError)) log.error("A function threw an error", { stack: stackText(thrown) });
  return new FuncError(errorText(thrown));
}

/** What a function's body or a validator threw, as the call's error. The stack of an unexpected one goes to the log. */
export function asFuncError(thrown: unknown): FuncError {
  const errors = errorsIn(thrown).map(approachable).map(one);
  return (errors.length === 1 ? errors[0] : FuncError.concat(...errors)) ?? new FuncError("");
}
