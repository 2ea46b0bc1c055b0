import { checkDefinition } from "../../diagnostics/definition-error.js";
import { FuncError } from "../../diagnostics/func-error.js";
import { Operation } from "../../diagnostics/operation.js";
import { checkFunction } from "../../functions/check-function.js";
import type { ProviderFunction } from "../../functions/define-function.js";
import { type FunctionModel, functionModel, type WireParameter } from "../../functions/function-model.js";
import { runFunction } from "../../functions/run-function.js";
import { convertValue } from "../../values/conversion/convert.js";
import { terraformType } from "../../values/types/type-node.js";
import { type Unknown, unknown } from "../../values/unknown.js";
import { isNull, isWhollyKnown, type Value } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";
import { givenValue } from "../values/given-config.js";
import { overWire } from "../values/over-wire.js";
import { plainValue } from "../values/plain-value.js";

/** `Unknown` if one occurs in `T`. The depth is bounded because the type of dynamic data is recursive. */
type UnknownIn<T, Depth extends readonly 0[] = []> = T extends Unknown
  ? Unknown
  : Depth["length"] extends 5
    ? never
    : T extends readonly (infer Element)[]
      ? UnknownIn<Element, [...Depth, 0]>
      : T extends (...args: never[]) => unknown
        ? never
        : T extends object
          ? UnknownIn<T[keyof T], [...Depth, 0]>
          : never;

const parameterAt = ({ wire }: FunctionModel, position: number): WireParameter | undefined =>
  wire.parameters[position] ?? wire.variadic;

function argument(model: FunctionModel, given: unknown, position: number): Value {
  const parameter = parameterAt(model, position);
  const type = parameter?.type ?? "dynamic";
  // Optional parameters of different primitive types travel as one string, to which HCL converts each.
  const own = model.parameters[position] ?? model.variadic;
  const from = own && type === "string" ? terraformType(own.type) : type;
  try {
    const written = givenValue(from, given);
    const value = from === type ? written : convertValue(from, written, type);
    if (isNull(value) && parameter?.allowNull === false) throw new ValueError("must not be null");
    return overWire(type, value);
  } catch (error) {
    throw error instanceof ValueError ? FuncError.argument(position, error.about("argument")) : error;
  }
}

/**
 * Calls a function as Terraform would, and gives its result as Terraform holds it. It rejects with the `FuncError`
 * if the call fails. An `unknown` that the function did not ask for makes the result unknown, without a call.
 */
export async function call<Args extends readonly unknown[], Returned, const Given extends Readonly<Args>>(
  definition: ProviderFunction<Args, Returned>,
  ...args: Given
): Promise<Returned | UnknownIn<Given>> {
  checkDefinition("The function", (report) => {
    if (definition?.kind === "function") checkFunction("it", definition, report);
    else report("it", "was not made with defineFunction.");
  });
  const model = functionModel(definition);
  const values = args.map((given, position) => argument(model, given, position));
  const skipped =
    values.length >= model.wire.parameters.length &&
    values.every((_, position) => parameterAt(model, position)) &&
    values.some((value, position) => !parameterAt(model, position)?.allowUnknown && !isWhollyKnown(value));
  if (skipped) return unknown as Returned;
  const answer = await runFunction(model, values, new Operation("call the function"));
  if (answer.error) throw answer.error;
  return plainValue(model.returns, overWire(terraformType(model.returns), answer.result)) as Returned;
}
