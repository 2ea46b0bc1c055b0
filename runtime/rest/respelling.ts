import { orElse } from "../diagnostics/error-text.js";
import { parseJson } from "../http/json/parse-json.js";
import { isMask } from "../matching/masks.js";
import { equivalence } from "../values/equivalence/equivalence.js";
import { isNumeric } from "../values/numbers/numbers.js";
import { canonical, type Datum, isData, isSame, isScalar, own, textOf } from "./data.js";

const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.(\d+))? ?(Z|[+-]\d\d:?\d\d)?)?$/i;

/** A time as its second and the digits after it. It is in UTC if it names no zone. */
function timeIn(text: string): { readonly second: number; readonly fraction: string } | undefined {
  const [, date, time = "00:00", fraction = "", zone = "Z"] = TIME.exec(text) ?? [];
  const second = date === undefined ? Number.NaN : Date.parse(`${date}T${time}${zone.toUpperCase()}`);
  return Number.isNaN(second) ? undefined : { second, fraction: fraction.replace(/0+$/, "") };
}

/** The data in a text, or undefined if it is not JSON. */
export const jsonIn = (text: string): Datum => orElse(() => parseJson(text) as Datum, undefined);

// A text that cannot be JSON is not worth the exception.
const dataIn = (text: string): Datum => (/^[[{"\d-]/.test(text) ? jsonIn(text) : undefined);

/** A text that the spellings of one value share: whatever its case or outer white space, or as a number, time or JSON. */
export function spellingOf(value: Datum): string {
  const text = textOf(value).trim().normalize();
  const time = timeIn(text);
  if (time) return `at ${time.second}`;
  const data = isScalar(value) ? dataIn(text) : value;
  // Where numbers are doubles, a fraction comes back rounded.
  if (isNumeric(data) && !Number.isInteger(Number(data))) return String(Number(data));
  if (data !== undefined) return canonical(data);
  const kind = text.includes("/")
    ? equivalence.cidr
    : text.includes(":")
      ? equivalence.ipAddress
      : equivalence.duration;
  return (kind.canonical?.(text.toLowerCase()) ?? text).replace(/^!/, "");
}

/** Whether an answer is surely what was sent, in another spelling. */
export function isRespelling(sent: Datum, answer: Datum): boolean {
  if ((sent ?? null) === null || (answer ?? null) === null || spellingOf(sent) !== spellingOf(answer)) return false;
  // A server may keep fewer digits of a second, but no others.
  const [before, after] = [timeIn(textOf(sent)), timeIn(textOf(answer))];
  return !before || !after || before.fraction.startsWith(after.fraction);
}

/** The letters and digits of a text, in lower case. */
export const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** Whether two texts differ only in punctuation and case, as a slug does from its title, and `-5` from `5`. */
export const hasSameLetters = (sent: Datum, answer: Datum): boolean =>
  typeof sent === "string" && typeof answer === "string" && lettersOf(sent) === (lettersOf(answer) || undefined);

const withoutEnd = (value: Datum): Datum => (typeof value === "string" ? value.replace(/[./]$/, "") : value);

/** Whether two names are the same but for their spelling, or for a last dot or slash. */
export const isSameName = (a: Datum, b: Datum): boolean => isRespelling(withoutEnd(a), withoutEnd(b));

/** Whether an answer looks like a digest in hex, or a password's hash as crypt writes it. A placeholder does not. */
export const isHash = (answer: Datum): boolean =>
  typeof answer === "string" && /^([0-9a-f]{32,}|\$[\w-]+\$\S{20,})$/i.test(answer) && new Set(answer).size > 8;

function isSameButForMasks(sent: Datum, answer: Datum): boolean {
  if (sent === undefined || answer === undefined) return false;
  if (typeof answer === "string" && isMask(answer, typeof sent === "string" ? sent : undefined)) return true;
  if (!(isData(sent) && isData(answer)) && !(Array.isArray(sent) && Array.isArray(answer))) return isSame(sent, answer);
  const keys = new Set([...Object.keys(sent), ...Object.keys(answer)]);
  return [...keys].every((key) => isSameButForMasks(own({ ...sent }, key), own({ ...answer }, key)));
}

/** Whether an answer is a mask for what was sent, or the same JSON with masks for parts of it. */
export function isMasked(sent: Datum, answer: Datum): boolean {
  if (typeof answer !== "string" || isSame(sent, answer)) return false;
  if (isMask(answer, typeof sent === "string" ? sent : null)) return true;
  return isSameButForMasks(typeof sent === "string" ? jsonIn(sent) : sent, jsonIn(answer));
}
