import { Big } from "tfsmith";
import type { Shape, ShapeOfKind } from "../signatures/shape.js";
import { Misfit, nounOf, wrongKind } from "./misfit.js";

const NUMERAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,4})?$/i;
// Terraform's numbers have exponents in the billions, and the digits of one must fit into memory.
const MAX_DIGITS = 10_000;

function isHeld(exact: Big, double: number): boolean {
  return (
    Math.abs(double) <= Number.MAX_SAFE_INTEGER || (Number.isFinite(double) && exact.eq(BigInt(double).toString()))
  );
}

function toDouble(exact: Big): number {
  const double = Number(exact.toExponential());
  if (!isHeld(exact, double)) throw new Misfit("is too large for a number to hold exactly. Declare it as a bigint");
  if (double === 0 && !exact.eq(0)) throw new Misfit("is too close to zero for a number to hold");
  return double;
}

function toBigInt(exact: Big): bigint {
  if (!exact.eq(exact.round())) throw new Misfit("must be a whole number");
  if (exact.e >= MAX_DIGITS) throw new Misfit(`has more than ${MAX_DIGITS} digits`);
  return BigInt(exact.toFixed());
}

/** A number where any type is allowed: a `number`, unless that would change an integer. */
export function looseNumber(exact: Big): number | bigint {
  const isLargeInteger = exact.e >= 15 && !isHeld(exact, Number(exact.toExponential())) && exact.eq(exact.round());
  return isLargeInteger ? toBigInt(exact) : toDouble(exact);
}

/** What Terraform would make of a primitive that is given for another. Any other value is left as it is. */
function converted(given: unknown, kind: string): unknown {
  if (kind === "string" || kind === "template") {
    if (given instanceof Big) return Math.abs(given.e) < MAX_DIGITS ? given.toFixed() : given;
    return typeof given === "boolean" ? String(given) : given;
  }
  if (typeof given !== "string") return given;
  if (kind === "boolean") return given === "true" ? true : given === "false" ? false : given;
  return NUMERAL.test(given) ? new Big(given.replace(/^\+/, "")) : given;
}

/** The positions at which a part of a template can end, if it starts at any of `starts`, which are in order. */
function endsOf(part: Shape, text: string, starts: readonly number[]): number[] {
  if (part.kind === "union") return part.members.flatMap((member) => endsOf(member, text, starts));
  if (part.kind === "template")
    return part.parts.reduce((ends, inner) => inOrder(endsOf(inner, text, ends)), [...starts]);
  if (part.kind === "literals" || part.kind === "boolean") {
    const words = (part.kind === "literals" ? part.values : [true, false]).map(String);
    return starts.flatMap((at) => words.flatMap((word) => (text.startsWith(word, at) ? at + word.length : [])));
  }
  const from = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, step) => first + step);
  if (part.kind !== "number" && part.kind !== "bigint")
    return starts[0] === undefined ? [] : from(starts[0], text.length);
  const isNumeral = (word: string): boolean =>
    part.kind === "bigint" ? /^-?\d+$/.test(word) : Number.isFinite(Number(word));
  return starts.flatMap((at) => {
    const longest = /^[-+.\w]{0,100}/.exec(text.slice(at, at + 100))?.[0] ?? "";
    return from(at + 1, at + longest.length).filter((end) => isNumeral(text.slice(at, end)));
  });
}

const inOrder = (positions: readonly number[]): number[] => [...new Set(positions)].sort((a, b) => a - b);

type Scalar = ShapeOfKind<"string" | "number" | "bigint" | "boolean" | "literals" | "template">;

/** Checks a value against a scalar shape. With `converts`, as Terraform converts an argument. Throws a `Misfit`. */
export function conformScalar(shape: Scalar, original: unknown, converts: boolean): unknown {
  const given = converts
    ? converted(original, shape.kind === "literals" ? typeof shape.values[0] : shape.kind)
    : original;
  switch (shape.kind) {
    case "number":
      if (given instanceof Big) return toDouble(given);
      if (typeof given !== "number") throw wrongKind(shape, original);
      if (Number.isFinite(given)) return given;
      throw new Misfit(`must be a finite number, but is ${given}`);
    case "bigint":
      if (given instanceof Big) return toBigInt(given);
      break;
    case "literals": {
      const value = given instanceof Big ? looseNumber(given) : given;
      if (shape.values.some((literal) => literal === value)) return value;
      throw new Misfit(`must be ${nounOf(shape)}`, shape);
    }
    case "template":
      if (typeof given !== "string") throw wrongKind(shape, original);
      if (endsOf(shape, given, [0]).includes(given.length)) return given;
      throw new Misfit(`must be ${nounOf(shape)}`);
  }
  if (typeof given === shape.kind) return given;
  throw wrongKind(shape, original);
}
