import { errorText } from "../diagnostics/error-text.js";
import { FuncError } from "../diagnostics/func-error.js";
import { PROVIDER_BUG } from "../diagnostics/operation.js";
import type { FunctionModel } from "../functions/function-model.js";
import type { Engine } from "../provider/engine.js";
import { terraformType } from "../values/types/type-node.js";
import type { Value } from "../values/value.js";
import { ValueError } from "../values/value-error.js";
import type * as pb from "./generated/messages.js";
import { fromDynamicValue, toDynamicValue } from "./msgpack.js";

function readArgument({ wire }: FunctionModel, message: pb.DynamicValue, position: number): Value {
  const parameter = wire.parameters[position] ?? wire.variadic;
  // One argument too many has no type. The engine refuses the count.
  if (!parameter) return null;
  try {
    return fromDynamicValue(parameter.type, message);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    // The path is left out: any argument may be a secret, and so may its keys.
    const subject = error.path.length > 0 ? `${parameter.name} has a part that` : parameter.name;
    throw FuncError.argument(position, `${subject} ${error.problem}`);
  }
}

function errorMessage(thrown: unknown): pb.FunctionError {
  const text =
    thrown instanceof ValueError ? `${thrown.about("the function's result")}. ${PROVIDER_BUG}` : errorText(thrown);
  return {
    // Core adds a full stop of its own.
    text: text.replace(/(?<!\.)\.$/, "").toWellFormed(),
    functionArgument: thrown instanceof FuncError ? thrown.position : undefined,
  };
}

/** Answers one call of a function with its result or its error. */
export async function callFunction(
  engine: Engine,
  { name = "", arguments: given = [] }: pb.CallFunctionRequest,
  signal: AbortSignal | undefined,
): Promise<pb.CallFunctionResponse> {
  try {
    const model = engine.functions.get(name);
    if (!model) throw new FuncError(engine.functions.missing(name));
    const args = given.map((message, position) => readArgument(model, message, position));
    const answer = await engine.callFunction(model, args, signal && { signal });
    if (answer.error) return { error: errorMessage(answer.error) };
    return { result: toDynamicValue(terraformType(model.returns), answer.result) };
  } catch (thrown) {
    return { error: errorMessage(thrown) };
  }
}
