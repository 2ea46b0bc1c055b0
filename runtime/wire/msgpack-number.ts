import { type EngineNumber, fromBig, fromBigInt, isWhole, parseNumber, toBig } from "../values/numbers/numbers.js";
import { ValueError } from "../values/value-error.js";
import type { MsgpackTree } from "./msgpack-tree.js";

const notANumber = (): ValueError => new ValueError("must be a number, not NaN");

/** The number in a node: an integer, a float, or decimal text, which is how core sends every number that is neither. */
export function readNumber(tree: MsgpackTree, node: unknown): EngineNumber | undefined {
  if (typeof node === "bigint") return fromBigInt(node);
  if (typeof node !== "number") {
    const text = tree.text(node);
    return text === undefined ? undefined : parseNumber(text);
  }
  if (Number.isNaN(node)) throw notANumber();
  // Terraform 1.8 sends 2^64 as a float. Sent back as one, it would reach state as 18446744073709550000.
  if (Number.isInteger(node) && !Number.isSafeInteger(node)) return toBig(node);
  // Core takes negative zero for zero, and the addition makes it so here.
  return node + 0;
}

/** What the library must be given. A JS number goes back as the integer or float that it came as; a `Big` is no float. */
export function numberNode(given: EngineNumber): number | bigint | string {
  const value = typeof given === "number" ? given : fromBig(given);
  if (typeof value !== "number") {
    const whole = value.e < 19 && isWhole(value) ? BigInt(value.toFixed()) : undefined;
    return whole !== undefined && BigInt.asIntN(64, whole) === whole ? whole : value.toFixed();
  }
  if (Number.isNaN(value)) throw notANumber();
  // With `useBigInt64`, the library writes a number past 32 bits as a float.
  return Number.isSafeInteger(value) && (value >= 2 ** 32 || value < -(2 ** 31)) ? BigInt(value) : value;
}
