import { ValueError } from "../value-error.js";
import { type EngineNumber, isWhole, numberText } from "./numbers.js";

function whole(value: EngineNumber): void {
  if (!isWhole(value)) throw new ValueError("must be a whole number");
}

/** The number as an int32. Throws a `ValueError` for a fraction or an overflow. */
export function toInt32(value: EngineNumber): number {
  whole(value);
  const small = typeof value === "number" ? value : Number(value.toExponential());
  if (small < -2147483648 || small > 2147483647) throw new ValueError("must be between -2147483648 and 2147483647");
  return small + 0;
}

/** The number as an int64. Throws a `ValueError` for a fraction or an overflow. */
export function toInt64(value: EngineNumber): bigint {
  whole(value);
  const big = BigInt(typeof value === "number" ? value : numberText(value));
  if (BigInt.asIntN(64, big) !== big) {
    throw new ValueError("must be between -9223372036854775808 and 9223372036854775807");
  }
  return big;
}

function checked(rounded: number, exact: EngineNumber, bits: number): number {
  if (!Number.isFinite(rounded)) throw new ValueError(`is too large for a ${bits}-bit float`);
  if (rounded === 0 && numberText(exact) !== "0") throw new ValueError(`is too close to zero for a ${bits}-bit float`);
  return rounded + 0;
}

const nearestDouble = (value: EngineNumber): number =>
  typeof value === "number" ? value : Number(value.toExponential());

/** The nearest double. Throws a `ValueError` if that is infinite, or zero for a number that is not. */
export function toFloat64(value: EngineNumber): number {
  return checked(nearestDouble(value), value, 64);
}

/** The nearest float32, spelt with the fewest digits, so that 0.1 does not become 0.10000000149011612. */
export function toFloat32(value: EngineNumber): number {
  const single = checked(Math.fround(nearestDouble(value)), value, 32);
  if (Number.isSafeInteger(single) && single === value) return single;
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(single.toPrecision(digits));
    if (Math.fround(short) === single) return short;
  }
  return single;
}
