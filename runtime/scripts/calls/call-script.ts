import { FuncError, isUnknown, unknown } from "tfsmith";
import { conform } from "../conform/conform.js";
import { holdsUnknown } from "../conform/data.js";
import { Misfit } from "../conform/misfit.js";
import type { Callee, Sandbox } from "../sandbox/sandbox.js";
import type { Thrown } from "../sandbox/thrown.js";
import type { Parameter, Signature } from "../signatures/signature.js";
import { hideArguments } from "./hide-arguments.js";

/** A function of a file, with what its annotations say. */
export interface Script extends Callee {
  readonly signature: Signature;
}

/** The names in JavaScript that Terraform can use too. */
export const NAME = /^[A-Za-z_]\w*$/;

/** What Terraform calls a parameter. */
export const nameAt = ({ name }: Parameter, position: number): string =>
  name && NAME.test(name) ? name : `param${position + 1}`;

function argumentFor({ parameters, rest }: Signature, given: unknown, position: number): unknown {
  const parameter = (parameters[position] ?? rest) as Parameter;
  const { shape, optional, fallback } = parameter;
  // Null stands for an argument that was left out, unless the default has been filled in already.
  if (optional && given === null && (fallback === undefined || !shape.nullable)) return undefined;
  try {
    return conform(shape, given, "script");
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    const extra = position - parameters.length;
    const subject = extra < 0 ? nameAt(parameter, position) : `${nameAt(parameter, parameters.length)}[${extra}]`;
    throw FuncError.argument(position, error.about(subject));
  }
}

function errorFor(script: Script, thrown: Thrown, args: readonly unknown[]): Error {
  const { parameters, rest } = script.signature;
  const { name, place = script.place, argument } = thrown;
  const named = [...parameters, rest].findIndex((parameter) => argument !== undefined && parameter?.name === argument);
  const position = typeof argument === "number" ? argument : named >= 0 ? named : undefined;
  const message = thrown.isForeign ? hideArguments(thrown.message, args, script.file.text) : thrown.message;
  const text = `${place}: ${name === "Error" ? "" : `${name}: `}${message}`;
  // These are the engine's words for a slip, which `checkFunction` must not take for a refusal.
  const isSlip = position === undefined && thrown.isSlip;
  return isSlip ? new Error(text) : new FuncError(text, position);
}

/** Converts the arguments, runs the function, and checks its result. */
export function callScript(script: Script, given: readonly unknown[], sandbox: Sandbox): unknown {
  const { signature, place } = script;
  const args = given.map((argument, position) => argumentFor(signature, argument, position));
  // Nothing can tell whether a function reads a parameter, as a getter can for a field.
  if (!script.allowUnknown && args.some(isUnknown)) return unknown;
  const outcome = sandbox.call(script, args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1));
  if ("readUnknown" in outcome) return unknown;
  if ("thrown" in outcome) throw errorFor(script, outcome.thrown, args);
  if (!holdsUnknown(args) && holdsUnknown(outcome.result))
    throw new Error(`${place}: the result holds an unknown, though every argument is known`);
  try {
    return conform(signature.returns, outcome.result, "terraform");
  } catch (error) {
    throw error instanceof Misfit ? new Error(error.about(`${place}: the result`)) : error;
  }
}
