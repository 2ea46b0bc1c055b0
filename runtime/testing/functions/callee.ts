import { checkDefinition } from "../../diagnostics/definition-error.js";
import { FuncError } from "../../diagnostics/func-error.js";
import { Operation } from "../../diagnostics/operation.js";
import { checkFunction } from "../../functions/check-function.js";
import type { ProviderFunction } from "../../functions/define-function.js";
import { type FunctionModel, functionModel, type WireParameter } from "../../functions/function-model.js";
import { type ClientSupply, type FunctionAnswer, runFunction } from "../../functions/run-function.js";
import { convertValue } from "../../values/conversion/convert.js";
import { fromHandler } from "../../values/conversion/from-handler.js";
import { openNode, terraformType, withInfinity } from "../../values/types/type-node.js";
import { unknown } from "../../values/unknown.js";
import { isNull, isWhollyKnown, type Value } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";
import { overWire } from "../values/over-wire.js";

/** A function under test. */
export interface Callee {
  readonly model: FunctionModel;
  readonly supply: ClientSupply;
}

const clients = new WeakMap<ProviderFunction, ClientSupply>();

/** The function as OpenTofu calls it once the provider is configured, with this as its `client`. */
export function withClient<F extends ProviderFunction>(definition: F, client: unknown): F {
  const configured = { ...definition };
  clients.set(configured, { client });
  return configured;
}

/** Checks a function's definition, as `defineProvider` would. */
export function calleeOf(definition: ProviderFunction): Callee {
  checkDefinition("The function", (report) => {
    if (definition?.kind === "function") checkFunction("it", definition, report);
    else report("it", "was not made with defineFunction.");
  });
  return { model: functionModel(definition), supply: clients.get(definition) ?? "never" };
}

const parameterAt = ({ wire }: FunctionModel, position: number): WireParameter | undefined =>
  wire.parameters[position] ?? wire.variadic;

function argument(model: FunctionModel, given: unknown, position: number): Value {
  const parameter = parameterAt(model, position);
  const type = parameter?.type ?? "dynamic";
  // Optional parameters of different primitive types travel as one string, to which HCL converts each.
  const own = model.parameters[position] ?? model.variadic;
  const from = own && type === "string" ? terraformType(own.type) : type;
  try {
    const written = fromHandler(withInfinity(openNode(from)), given, { unknown: true, exact: true });
    const value = from === type ? written : convertValue(from, written, type);
    if (isNull(value) && parameter?.allowNull === false) throw new ValueError("must not be null");
    return overWire(type, value);
  } catch (error) {
    throw error instanceof ValueError ? FuncError.argument(position, error.about("argument")) : error;
  }
}

/** Makes one call as the CLI would. It throws only for an argument that the CLI itself would refuse. */
export async function send({ model, supply }: Callee, args: readonly unknown[]): Promise<FunctionAnswer> {
  const values = args.map((given, position) => argument(model, given, position));
  const skipped =
    values.length >= model.wire.parameters.length &&
    values.every((_, position) => parameterAt(model, position)) &&
    values.some((value, position) => !parameterAt(model, position)?.allowUnknown && !isWhollyKnown(value));
  if (skipped) return { result: unknown };
  const answer = await runFunction(model, values, new Operation("call the function"), supply);
  return answer.error ? answer : { result: overWire(terraformType(model.returns), answer.result) };
}
