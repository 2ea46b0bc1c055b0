import { defineFunction, FuncError, type Param, type ProviderFunction, param } from "tfsmith";
import { conform, Misfit } from "./conform.js";
import type { Callee, Sandbox, Thrown } from "./sandbox/sandbox.js";
import { typeOf } from "./signatures/shape.js";
import type { Parameter, Signature } from "./signatures/signature.js";

/** The names in JavaScript that Terraform can use too. */
export const NAME = /^[A-Za-z_]\w*$/;

const nameAt = ({ name }: Parameter, position: number): string =>
  name && NAME.test(name) ? name : `param${position + 1}`;

function argumentFor({ parameters, rest }: Signature, given: unknown, position: number): unknown {
  const parameter = (parameters[position] ?? rest) as Parameter;
  const { shape, optional, fallback } = parameter;
  // Null stands for an argument that was left out, unless the default has been filled in already.
  if (optional && given === null && (fallback === undefined || !shape.nullable)) return undefined;
  const extra = position - parameters.length;
  const path = extra < 0 ? nameAt(parameter, position) : `${nameAt(parameter, parameters.length)}[${extra}]`;
  try {
    return conform(shape, given, path, "script");
  } catch (error) {
    throw error instanceof Misfit ? FuncError.argument(position, error.message) : error;
  }
}

function errorFor(
  { parameters, rest }: Signature,
  { name, message, place, argument }: Thrown,
  declaredAt: string,
): Error {
  const named = [...parameters, rest].findIndex((parameter) => argument !== undefined && parameter?.name === argument);
  const position = typeof argument === "number" ? argument : named >= 0 ? named : undefined;
  const text = `${place ?? declaredAt}: ${name === "Error" ? "" : `${name}: `}${message}`;
  // These are the engine's words for a slip, which `checkFunction` must not take for a refusal.
  const isSlip = position === undefined && (name === "TypeError" || name === "ReferenceError");
  return isSlip ? new Error(text) : new FuncError(text, position);
}

/** The provider function that runs a function of a file in the sandbox. */
export function defineScript(callee: Callee, signature: Signature, sandbox: Sandbox): ProviderFunction {
  const { place } = callee;
  const { parameters, rest, returns, docs } = signature;
  const declare = (parameter: Parameter, position: number): Param => {
    const { shape, optional, fallback = null } = parameter;
    const description = docs.parameters.get(parameter.name ?? "");
    return param(typeOf(shape), {
      name: nameAt(parameter, position),
      ...(description && { description }),
      ...(optional && { default: shape.nullable ? fallback : null }),
    });
  };
  return defineFunction({
    ...(docs.description && { summary: docs.summary, markdownDescription: docs.description }),
    ...(docs.deprecated && { deprecated: docs.deprecated }),
    parameters: parameters.map(declare),
    ...(rest && { variadic: declare(rest, parameters.length) }),
    returns: typeOf(returns),
    async run(...given: unknown[]) {
      const args = given.map((argument, position) => argumentFor(signature, argument, position));
      const outcome = await sandbox.call(callee, args);
      if ("thrown" in outcome) throw errorFor(signature, outcome.thrown, place);
      return conform(returns, outcome.result, `${place}: the result`, "terraform");
    },
  });
}
