import Big from "big.js";
import { ValueError } from "../value-error.js";

/** A number as the engine holds it; see `Value`. */
export type EngineNumber = number | Big;

/** A number may have this many significant digits, and a decimal exponent this far from zero. */
const MAX_DIGITS = 4096;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const TOO_LONG = `must have at most ${MAX_DIGITS} digits and an exponent within ±${MAX_DIGITS}`;

/** Reads decimal text exactly. Throws a `ValueError` if it is no number or is past `MAX_DIGITS`. */
export function parseNumber(text: string): EngineNumber {
  if (text.length > 2 * MAX_DIGITS + 16) throw new ValueError(TOO_LONG);
  if (!DECIMAL.test(text)) throw new ValueError("must be a number");
  return fromBig(new Big(text.startsWith("+") ? text.slice(1) : text));
}

/** The engine's form of a `Big`. */
export function fromBig(value: Big): EngineNumber {
  // Writing 1e999999999 in plain digits, as the wire demands, would take a gigabyte.
  if (Math.abs(value.e) > MAX_DIGITS || value.c.length > MAX_DIGITS) throw new ValueError(TOO_LONG);
  if (value.e > 15 || !isWhole(value)) return value;
  const small = Number(value.toFixed());
  return Number.isSafeInteger(small) ? small + 0 : value;
}

/** The engine's form of a `bigint`. */
export function fromBigInt(value: bigint): EngineNumber {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : parseNumber(value.toString());
}

/**
 * The decimal that an author means by a double. A fraction is its shortest text, which behaves like the same
 * literal in HCL. A whole number past 2^53 is its exact value (2 ** 64), unless a short literal spells it (1e23).
 */
export function fromDouble(value: number): EngineNumber {
  if (Number.isSafeInteger(value)) return value + 0;
  if (!Number.isFinite(value)) throw new ValueError("must be a finite number");
  const shortest = new Big(String(value));
  return Number.isInteger(value) && shortest.c.length > 15 ? new Big(BigInt(value).toString()) : shortest;
}

/** The engine's form of any number that a handler may return, or undefined if it is not a number. */
export function fromNumeric(value: unknown): EngineNumber | undefined {
  if (typeof value === "number") return fromDouble(value);
  if (typeof value === "bigint") return fromBigInt(value);
  if (value instanceof Big) return fromBig(value);
  return isForeignBig(value) ? parseNumber(value.toExponential()) : undefined;
}

/** Whether an author's value is a number of any kind. */
export function isNumeric(value: unknown): boolean {
  return typeof value === "number" || typeof value === "bigint" || isForeignBig(value);
}

// An author's own copy of big.js, or its CommonJS twin, has another prototype.
function isForeignBig(value: unknown): value is Big {
  if (typeof value !== "object" || value === null) return false;
  const { toExponential } = value as Partial<Big>;
  return typeof toExponential === "function" && Array.isArray((value as Big).c);
}

/** Whether the engine value is a number. */
export function isNumber(value: unknown): value is EngineNumber {
  return typeof value === "number" || value instanceof Big;
}

/** Whether the value is infinity, of either sign. */
export function isInfinite(value: unknown): boolean {
  return value === Infinity || value === -Infinity;
}

/** The number as a `Big`. Throws a `ValueError` for infinity, which big.js cannot hold. */
export function toBig(value: EngineNumber): Big {
  if (typeof value !== "number") return value;
  if (!Number.isFinite(value)) throw new ValueError("must be a finite number");
  return new Big(Number.isInteger(value) ? BigInt(value).toString() : String(value));
}

/** Whether the number has no fraction. */
export function isWhole(value: EngineNumber): boolean {
  return typeof value === "number" ? Number.isInteger(value) : value.c.length <= value.e + 1;
}

/** Plain decimal digits with no exponent. Two numbers are equal for Terraform when these texts are. */
export function numberText(value: EngineNumber): string {
  if (typeof value === "number" && (Number.isSafeInteger(value) || !Number.isFinite(value))) return String(value);
  return toBig(value).toFixed();
}
