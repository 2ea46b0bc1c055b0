import { approachable, asText, errorsIn, stackText } from "../diagnostics/error-text.js";
import { FuncError } from "../diagnostics/func-error.js";
import { log } from "../diagnostics/log.js";
import { type Operation, PROVIDER_BUG } from "../diagnostics/operation.js";
import { redact } from "../diagnostics/redaction.js";
import { fromHandler } from "../values/conversion/from-handler.js";
import { type PathStep, stepKey } from "../values/paths/path.js";
import { someText } from "../values/secrecy/quotes-value.js";
import { baseOf, childNode, type TypeNode } from "../values/types/type-node.js";
import { unknown } from "../values/unknown.js";
import { isWhollyKnown, type Value } from "../values/value.js";
import { ValueError } from "../values/value-error.js";
import { asFuncError } from "./as-func-error.js";
import type { FunctionContext } from "./define-function.js";
import type { FunctionModel } from "./function-model.js";
import { prepareArguments } from "./prepare-arguments.js";

/** A function's result, or its one error. The error's position, if any, is that of an argument that was passed. */
export type FunctionAnswer =
  { readonly result: Value; readonly error?: never } | { readonly error: FuncError; readonly fault?: Fault };

/** What makes an error the function's own fault, where another is its refusal of the arguments. */
export type Fault = "throw" | "result";

class ResultError extends FuncError {}

function faultOf(thrown: unknown): Fault | undefined {
  const all = errorsIn(thrown).map(approachable);
  if (all[0] instanceof ResultError) return "result";
  return all.every((error) => error instanceof FuncError) ? undefined : "throw";
}

/** What a function with a `providerConfig` can be given: the client, none yet, or none ever. */
export type ClientSupply = { readonly client: unknown } | "later" | "never";

const NO_CLIENT =
  "this function needs the provider's configuration, and was called without it. Terraform never configures a " +
  "provider for its functions. OpenTofu does, if there is a provider block that sets at least one argument (null will do)";

async function evaluate(
  model: FunctionModel,
  args: readonly Value[],
  operation: Operation,
  supply: ClientSupply,
): Promise<Value> {
  const needsClient = model.declaration.providerConfig !== undefined;
  if (needsClient && supply === "never") throw new FuncError(NO_CLIENT);
  const prepared = await prepareArguments(model, args);
  if (!prepared || (needsClient && supply === "later")) return unknown;
  const context: FunctionContext & { client?: unknown } = {
    get signal(): AbortSignal {
      return operation.signal;
    },
  };
  if (needsClient && typeof supply === "object") context.client = supply.client;
  const returned = await model.declaration.run.apply(context, prepared);
  try {
    // Core accepts an unknown result even at apply, and fails far from its cause.
    return fromHandler(model.returns, returned, { unknown: !args.every(isWhollyKnown) });
  } catch (error) {
    throw error instanceof ValueError ? resultError(error, args, model.returns) : error;
  }
}

/** Names the part of the result that is wrong, but not by a key that came from an argument, which may be a secret. */
function resultError({ problem, path, cause }: ValueError, args: readonly Value[], returns: TypeNode): FuncError {
  if (cause !== undefined) log.error("A function's result could not be formatted", { stack: stackText(cause) });
  let node: TypeNode | undefined = returns;
  const shown = path.map((step): PathStep => {
    const key = stepKey(step);
    const declared = node !== undefined && baseOf(node).kind === "object";
    node = node && childNode(node, key);
    const given = (text: string): boolean => text === key || (text.length >= 4 && String(key).includes(text));
    return typeof key === "string" && !declared && someText("dynamic", args, given) ? { element: 0 } : step;
  });
  return new ResultError(`${new ValueError(problem, shown).about("the function's result")}. ${PROVIDER_BUG}`);
}

/** The error as core can take it: a negative position would crash it, and it adds its own full stop. */
function forCore({ text, position }: FuncError, count: number): FuncError {
  const valid = position !== undefined && Number.isInteger(position) && position >= 0 && position < count;
  if (position !== undefined && !valid)
    log.warn("A function blamed an argument that was not passed", { position, arguments: count });
  return new FuncError(
    redact(asText(text))
      .toWellFormed()
      .trimEnd()
      .replace(/(?<!\.)\.$/, "") || "the function failed, and gave no reason",
    valid ? position : undefined,
  );
}

/** Runs one call of a function: checks the arguments, runs the body and checks its result. It does not throw. */
export async function runFunction(
  model: FunctionModel,
  args: readonly Value[],
  operation: Operation,
  supply: ClientSupply = "never",
): Promise<FunctionAnswer> {
  let answer: FunctionAnswer;
  try {
    answer = { result: await operation.run(() => evaluate(model, args, operation, supply)) };
  } catch (thrown) {
    const fault = faultOf(thrown);
    answer = { error: forCore(asFuncError(thrown), args.length), ...(fault && { fault }) };
  }
  const stray = FuncError.fromDiagnostics(operation.finish());
  return stray ? { error: forCore(stray, args.length), fault: "throw" } : answer;
}
