import { isNumber, numberText } from "../numbers/numbers.js";
import { childType, type TerraformType } from "../types/terraform-type.js";
import { isList, isRow, Typed, type Value } from "../value.js";
import { encodedForms } from "./encoded-forms.js";

/** This many characters in a row count as a piece of a value. A shorter value counts only where it stands alone. */
const RUN = 6;

// A parser that says more than this is quoting its input.
const MAX_MESSAGE = 2000;

// The dotted capital I is the one letter that grows in lower case, which would shift the positions after it.
const fold = (text: string): string => text.replaceAll("İ", "I").toLowerCase();

const kindOf = (character = ""): string => (/\d/.test(character) ? "digit" : /\p{L}/u.test(character) ? "letter" : "");
const joins = (a: string | undefined, b: string | undefined): boolean => kindOf(a) !== "" && kindOf(a) === kindOf(b);

/** Gives, for any text, the positions at which a piece of it starts that the message has too. */
function piecesIn(message: string): (text: string) => number[] {
  const haystack = fold(message);
  const runs = new Set(Array.from({ length: haystack.length }, (_, at) => haystack.slice(at, at + RUN)));
  return (given) => {
    const text = fold(given);
    const starts: number[] = [];
    for (let at = 0; at + RUN <= text.length; at++) if (runs.has(text.slice(at, at + RUN))) starts.push(at);
    if (text.length >= RUN || text === "") return starts;
    for (let at = haystack.indexOf(text); at >= 0; at = haystack.indexOf(text, at + 1)) {
      if (!joins(haystack[at - 1], text[0]) && !joins(haystack[at + text.length], text.at(-1))) return [0];
    }
    return starts;
  };
}

/** Whether any text in the value passes the test: a string, a number's digits, or a key that the user chose. */
export function someText(type: TerraformType, value: Value, test: (text: string) => boolean): boolean {
  if (typeof value === "string") return test(value);
  if (isNumber(value)) return test(numberText(value));
  if (value instanceof Typed) return someText("dynamic", value.value, test);
  const inPart = (part: Value, key: string | number): boolean =>
    someText(childType(type, key) ?? "dynamic", part, test);
  if (isList(value)) return value.some(inPart);
  if (!isRow(value)) return false;
  return Object.entries(value).some(([key, part]) => (type[0] !== "object" && test(key)) || inPart(part, key));
}

/** The text with other letters and digits in each piece, chosen so that most parsers will treat it the same. */
function disguise(text: string, starts: readonly number[]): string {
  const changed = new Set(starts.flatMap((start) => Array.from({ length: RUN }, (_, offset) => start + offset)));
  return text.replace(/[a-z\d]/gi, (character, at: number) => {
    if (!changed.has(at)) return character;
    if (/\d/.test(character)) return character === "1" ? "2" : "1";
    return /b/i.test(character) ? "c" : "b";
  });
}

/**
 * Whether a parser's message repeats the value or a piece of it. A fixed message can share a piece by chance, as
 * "expected a network such as 10.0.0.0/8" does with "10.0.0.0/33". So `messageFor` is asked about a text without that
 * piece, and a message that stays the same quotes nothing.
 */
export function quotesValue(
  message: string,
  type: TerraformType,
  value: Value,
  messageFor: (decoy: string) => string | undefined,
): boolean {
  if (message.length > MAX_MESSAGE) return true;
  const pieces = piecesIn(message);
  const shown = (text: string): boolean => encodedForms(text).some((form) => pieces(form).length > 0);
  if (!someText(type, value, shown)) return false;
  if (typeof value !== "string") return true;
  const decoy = disguise(value, pieces(value));
  return shown(decoy) || messageFor(decoy) !== message;
}
