import { type FromHandlerOptions, fromHandler } from "../../../runtime/values/conversion/from-handler.js";
import { type ToHandlerOptions, toHandler } from "../../../runtime/values/conversion/to-handler.js";
import type { Type } from "../../../runtime/values/types/type.js";
import { nodeOf } from "../../../runtime/values/types/type-node.js";
import type { Value } from "../../../runtime/values/value.js";
import { ValueError } from "../../../runtime/values/value-error.js";

export const toEngine = (type: Type, input: unknown, options?: FromHandlerOptions) =>
  fromHandler(nodeOf(type), input, options);

export const toAuthor = <T extends Type>(type: T, value: Value, options?: ToHandlerOptions) =>
  toHandler(nodeOf(type), value, options) as T["~"]["value"];

/** The sentence with which the conversion refuses "it". */
export function refusal(convert: () => unknown): string {
  try {
    convert();
  } catch (error) {
    if (error instanceof ValueError) return error.about("it");
    throw error;
  }
  throw new Error("The value was accepted.");
}
