import { tooDeep, ValueError } from "../value-error.js";

/** JSON in which each number is its position in `numbers`, where `JSON.parse` cannot round it. */
export interface ScannedJson {
  readonly data: unknown;
  /** Each number as it was written. */
  readonly numbers: readonly string[];
}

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

function setNumbersAside(text: string, numbers: string[], maxDepth: number): string {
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
      else if ((char === "[" || char === "{") && ++depth > maxDepth) throw tooDeep();
      at++;
    }
  }
  return result + text.slice(copied);
}

/** Reads JSON, and keeps the digits of its numbers. Throws a `ValueError` for other text, and past `maxDepth`. */
export function scanJson(text: string, maxDepth: number): ScannedJson {
  const numbers: string[] = [];
  const prepared = setNumbersAside(text, numbers, maxDepth);
  try {
    return { data: JSON.parse(prepared), numbers };
  } catch {
    // V8's own message quotes the text, which may hold a secret.
    throw invalid();
  }
}
