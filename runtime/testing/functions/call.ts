import type { ProviderFunction } from "../../functions/define-function.js";
import type { Unknown } from "../../values/unknown.js";
import { plainValue } from "../values/plain-value.js";
import { calleeOf, send } from "./callee.js";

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

/**
 * Calls a function as Terraform would, and gives its result as Terraform holds it. It rejects with the `FuncError`
 * if the call fails. An `unknown` that the function did not ask for makes the result unknown, without a call.
 *
 * @example
 * ```ts
 * import { defineFunction, param, t } from "tfsmith";
 * import { call } from "tfsmith/testing";
 *
 * const double = defineFunction({ parameters: [param(t.int32)], returns: t.int32, run: (n) => n * 2 });
 *
 * await call(double, 21); // 42
 * ```
 */
export async function call<Args extends readonly unknown[], Returned, const Given extends Readonly<Args>>(
  definition: ProviderFunction<Args, Returned>,
  ...args: Given
): Promise<Returned | UnknownIn<Given>> {
  const callee = calleeOf(definition);
  const answer = await send(callee, args);
  if (answer.error) throw answer.error;
  return plainValue(callee.model.returns, answer.result) as Returned;
}
