import type Big from "big.js";
import type { StoredValue } from "../values/conversion/stored.js";
import { parseNumber, toBig } from "../values/numbers/numbers.js";
import { MAX_DEPTH } from "../values/types/terraform-type.js";
import { mapRow } from "../values/value.js";
import { tooDeep, ValueError, within } from "../values/value-error.js";

// The type that is stored beside a dynamic value takes two levels of JSON for each of its own.
const MAX_JSON_DEPTH = 2 * MAX_DEPTH + 4;

const invalid = (): ValueError => new ValueError("is not valid JSON");

/** The position after the string that opens at `start`. A pattern for this would overflow on a long one. */
function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text[at - 1 - slashes] === "\\") slashes++;
    if (slashes % 2 === 0) return at + 1;
  }
  throw invalid();
}

/** The text with each number replaced by its position in `numbers`, where `JSON.parse` cannot round it. */
function setNumbersAside(text: string, numbers: string[]): string {
  const number = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
  let result = "";
  let copied = 0;
  let depth = 0;
  for (let at = 0; at < text.length; ) {
    const char = text[at] as string;
    if (char === '"') {
      at = endOfString(text, at);
    } else if (char === "-" || (char >= "0" && char <= "9")) {
      number.lastIndex = at;
      if (!number.test(text)) throw invalid();
      // The space keeps a malformed number, such as 01, from becoming a well-formed one.
      result += `${text.slice(copied, at)}${numbers.length} `;
      numbers.push(text.slice(at, number.lastIndex));
      at = copied = number.lastIndex;
    } else {
      if (char === "]" || char === "}") depth--;
      else if ((char === "[" || char === "{") && ++depth > MAX_JSON_DEPTH) throw tooDeep();
      at++;
    }
  }
  return result + text.slice(copied);
}

function restore(parsed: unknown, numbers: readonly string[]): StoredValue {
  if (typeof parsed === "number") return exact(numbers[parsed] as string);
  if (typeof parsed !== "object" || parsed === null) return parsed as StoredValue;
  const part = (child: unknown, key: string | number): StoredValue => {
    try {
      return restore(child, numbers);
    } catch (error) {
      throw within(error, key);
    }
  };
  return Array.isArray(parsed) ? parsed.map(part) : mapRow(parsed as Record<string, unknown>, part);
}

const exact = (text: string): Big => toBig(parseNumber(text));

/** Reads JSON with every number exact and every key an ordinary one. Throws a `ValueError`. */
export function parseExactJson(bytes: Uint8Array): StoredValue {
  const numbers: string[] = [];
  const text = setNumbersAside(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(), numbers);
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    // V8's own message quotes the text, which may hold a secret.
    throw invalid();
  }
  return restore(parsed, numbers);
}
