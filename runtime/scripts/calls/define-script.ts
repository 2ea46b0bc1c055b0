import { defineFunction, FuncError, type Param, type ProviderFunction, param } from "tfsmith";
import { openSandbox } from "../sandbox/open-sandbox.js";
import { ScriptError } from "../script-error.js";
import { typeOf } from "../signatures/shape.js";
import type { Parameter, Signature } from "../signatures/signature.js";
import { callScript, nameAt, type Script } from "./call-script.js";
import { agreedResult, meaningOf, sharedSignature } from "./versions.js";

function definitionOf(
  { parameters, rest, returns, docs }: Signature,
  run: (given: unknown[]) => Promise<unknown>,
): ProviderFunction {
  const declare = (parameter: Parameter, position: number): Param => {
    const { shape, optional, fallback = null } = parameter;
    const description = docs.parameters.get(parameter.name ?? "");
    return param(typeOf(shape), {
      name: nameAt(parameter, position),
      allowUnknown: true,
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
    run: (...given: unknown[]) =>
      run(given).catch((error) => {
        throw error instanceof ScriptError ? new FuncError(error.message) : error;
      }),
  });
}

/** The provider function that runs a function in the sandbox. If there are several of that name, they must agree. */
export function defineScript(name: string, scripts: readonly Script[]): ProviderFunction {
  const first = scripts[0] as Script;
  const isUniform = scripts.length === 1 || scripts.every((script) => meaningOf(script) === meaningOf(first));
  const signature = isUniform ? first.signature : sharedSignature(scripts);
  let versions: readonly Script[] | undefined;
  return definitionOf(signature, async (given) => {
    const sandbox = await openSandbox();
    versions ??= sandbox.withoutCopies(scripts, (a, b) => meaningOf(a) === meaningOf(b));
    if (versions.length === 1) return callScript(first, given, sandbox);
    const isLeftOut = (argument: unknown, at: number): boolean =>
      !isUniform && argument === null && signature.parameters[at]?.optional === true;
    const count = given.findLastIndex((argument, at) => !isLeftOut(argument, at)) + 1;
    return agreedResult(name, versions, given.slice(0, count), (script, args) => callScript(script, args, sandbox));
  });
}
