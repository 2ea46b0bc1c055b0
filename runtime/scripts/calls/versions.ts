import { FuncError, unknown } from "tfsmith";
import { holdsUnknown, sameData } from "../conform/data.js";
import { unionOf } from "../signatures/combined-shapes.js";
import { ANYTHING, keyOf, type Shape } from "../signatures/shape.js";
import type { Parameter, Signature } from "../signatures/signature.js";
import type { Script } from "./call-script.js";

/** What a signature means for a call: names and comments are left out. */
export const meaningOf = ({ signature: { parameters, rest, returns }, allowUnknown, name }: Script): string =>
  keyOf([[...parameters, rest].map((parameter) => ({ ...parameter, name: "" })), returns, allowUnknown, name]);

/** The shape under which the values of several can travel. Each version then checks them against its own. */
function sharedShape(shapes: readonly Shape[]): Shape {
  const union = unionOf(shapes);
  return union.kind === "union" ? ANYTHING : union;
}

/** A signature that takes every call which one of the versions takes. */
export function sharedSignature(scripts: readonly Script[]): Signature {
  const all = scripts.map(({ signature }) => signature);
  const shared = (parameters: readonly (Parameter | undefined)[], optional: boolean): Parameter | undefined => {
    const present = parameters.filter((parameter) => parameter !== undefined);
    return present[0] && { name: present[0].name, shape: sharedShape(present.map(({ shape }) => shape)), optional };
  };
  const length = Math.max(...all.map(({ parameters }) => parameters.length));
  const parameters = Array.from({ length }, (_, at) => {
    const optional = all.some((signature) => signature.parameters[at]?.optional ?? true);
    return shared(
      all.map((signature) => signature.parameters[at] ?? signature.rest),
      optional,
    ) as Parameter;
  });
  const isNameTaken = (name: string | undefined, at: number): boolean =>
    parameters.slice(0, at).some((earlier) => earlier.name === name);
  const renamed = (parameter: Parameter, at: number): Parameter =>
    isNameTaken(parameter.name, at) ? { ...parameter, name: undefined } : parameter;
  const rest = shared(
    all.map((signature) => signature.rest),
    false,
  );
  return {
    parameters: parameters.map(renamed),
    rest: rest && renamed(rest, length),
    returns: sharedShape(all.map(({ returns }) => returns)),
    docs: (all[0] as Signature).docs,
  };
}

/** A version that takes another number of arguments cannot be the one that the caller means. */
function takes({ parameters, rest }: Signature, count: number): boolean {
  const required =
    parameters.findLastIndex(({ optional, shape }) => !optional && !shape.nullable && !shape.undefinable) + 1;
  return count >= required && (rest !== undefined || count <= parameters.length);
}

/** The shared signature cannot tell a last null from an argument that was left out, so a required one is put back. */
function padded({ parameters }: Signature, given: readonly unknown[]): readonly unknown[] {
  const required = parameters.filter(({ optional }) => !optional).length;
  return Array.from({ length: Math.max(required, given.length) }, (_, at) => given[at] ?? null);
}

type Attempt = { readonly result: unknown } | { readonly error: unknown };

/** The result that all versions of a function agree on. */
export function agreedResult(
  name: string,
  scripts: readonly Script[],
  given: readonly unknown[],
  call: (script: Script, args: readonly unknown[]) => unknown,
): unknown {
  const meant = scripts.filter(({ signature }) => takes(signature, given.length));
  if (meant.length === 0) throw new FuncError(`no version of ${name} takes this number of arguments`);
  const attempts = meant.map((script): Attempt => {
    try {
      return { result: call(script, padded(script.signature, given)) };
    } catch (error) {
      return { error };
    }
  });
  const results = attempts.flatMap((attempt) => ("result" in attempt ? [attempt.result] : []));
  const failure = attempts.find((attempt) => "error" in attempt);
  if (failure && results.length === 0) throw failure.error;
  if (!failure && results.every((result) => sameData(result, results[0]))) return results[0];
  // They may yet agree, once all is known.
  if (results.some(holdsUnknown)) return unknown;
  const places = meant.map(({ place }) => place).join(" and in ");
  const how = failure
    ? `one fails where another does not (${(failure.error as Error).message})`
    : "their results differ";
  throw new FuncError(
    `${name} is defined in ${places}, and for these arguments ${how}. Use one version of the module, or rename one function`,
  );
}
