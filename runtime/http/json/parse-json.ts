import Big from "big.js";
import { parseExactJson } from "../../values/formats/exact-json.js";
import { mapRow } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";

// A number of up to fifteen digits and a small exponent survives as a double.
const MAY_ROUND = /\d[\d.]{15}|\d[eE][+-]?\d{3}|\d[eE]\+?\d/;

function plainest(value: unknown): unknown {
  if (value instanceof Big) {
    const double = Number(value.toExponential());
    if (value.c.length <= value.e + 1) return Number.isSafeInteger(double) ? double : BigInt(value.toFixed());
    return Number.isFinite(double) && value.eq(String(double)) ? double : value;
  }
  if (Array.isArray(value)) return value.map(plainest);
  return typeof value === "object" && value !== null ? mapRow(value as Record<string, unknown>, plainest) : value;
}

/**
 * Reads JSON and rounds nothing. A whole number past 2^53 is a `bigint`, any other that a `number` cannot hold is a
 * `Big`, and the rest are numbers.
 */
export function parseJson(text: string): unknown {
  const json = text.replace(/^\ufeff/, "");
  try {
    return MAY_ROUND.test(json) ? plainest(parseExactJson(Buffer.from(json))) : JSON.parse(json);
  } catch (error) {
    // V8's own message quotes the text, which may hold a secret.
    throw new SyntaxError(error instanceof ValueError ? error.about("The text") : "The text is not valid JSON");
  }
}
