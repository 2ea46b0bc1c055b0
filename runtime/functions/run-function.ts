import { stackText } from "../diagnostics/error-text.js";
import { FuncError } from "../diagnostics/func-error.js";
import { log } from "../diagnostics/log.js";
import { type Operation, PROVIDER_BUG } from "../diagnostics/operation.js";
import { redact } from "../diagnostics/redaction.js";
import { fromHandler } from "../values/conversion/from-handler.js";
import { type PathStep, stepKey } from "../values/paths/path.js";
import { someText } from "../values/secrecy/echoes.js";
import { baseOf, childNode, type TypeNode } from "../values/types/type-node.js";
import { unknown } from "../values/unknown.js";
import { isWhollyKnown, type Value } from "../values/value.js";
import { ValueError } from "../values/value-error.js";
import { asFuncError } from "./as-func-error.js";
import type { FunctionContext } from "./define-function.js";
import type { FunctionModel } from "./function-model.js";
import { prepareArguments } from "./prepare-arguments.js";

/** A function's result, or its one error. The error's position, if any, is that of an argument that was passed. */
export type FunctionAnswer = { readonly result: Value; readonly error?: never } | { readonly error: FuncError };

async function evaluate(model: FunctionModel, args: readonly Value[], context: FunctionContext): Promise<Value> {
  const prepared = await prepareArguments(model, args);
  if (!prepared) return unknown;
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
  return new FuncError(`${new ValueError(problem, shown).about("the function's result")}. ${PROVIDER_BUG}`);
}

/** The error as core can take it: a negative position would crash it, and it adds its own full stop. */
function forCore({ text, position }: FuncError, count: number): FuncError {
  const valid = position !== undefined && Number.isInteger(position) && position >= 0 && position < count;
  if (position !== undefined && !valid)
    log.warn("A function blamed an argument that was not passed", { position, arguments: count });
  return new FuncError(
    redact(String(text ?? ""))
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
): Promise<FunctionAnswer> {
  const context = {
    get signal(): AbortSignal {
      return operation.signal;
    },
  };
  let answer: FunctionAnswer;
  try {
    answer = { result: await operation.run(() => evaluate(model, args, context)) };
  } catch (thrown) {
    answer = { error: forCore(asFuncError(thrown), args.length) };
  }
  const stray = FuncError.fromDiagnostics(operation.finish());
  return stray ? { error: forCore(stray, args.length) } : answer;
}
