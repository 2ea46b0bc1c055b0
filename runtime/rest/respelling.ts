import { orElse } from "../diagnostics/error-text.js";
import { parseJson } from "../http/json/parse-json.js";
import { isMask } from "../matching/masks.js";
import { equivalence } from "../values/equivalence/equivalence.js";
import { type Datum, isBlank, isData, isSame, own } from "./data.js";
import type { Form } from "./fields.js";

const trimmed = (text: string): string => text.trim().replace(/[./]$/, "").toLowerCase();

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** Whether two texts differ only in punctuation and case, as a slug does from its title. */
export const hasSameLetters = (sent: Datum, answer: Datum): boolean =>
  typeof sent === "string" && typeof answer === "string" && lettersOf(sent) === (lettersOf(answer) || undefined);

/** A time to the second, read as UTC if it names no zone. */
function instant(text: string): number {
  if (!/^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/.test(text)) return Number.NaN;
  return Math.floor(Date.parse(/(Z|[+-]\d\d:?\d\d)$/i.test(text) ? text : `${text}Z`) / 1000);
}

const parsed = (text: string): Datum => orElse(() => parseJson(text) as Datum, undefined);

/** Whether the answer is the same data, but for parts of it that are masked. */
function isShownAs(sent: Datum, answer: Datum): boolean {
  if (sent === undefined || answer === undefined) return false;
  if (typeof answer === "string" && isMask(answer, typeof sent === "string" ? sent : undefined)) return true;
  if (!(isData(sent) && isData(answer)) && !(Array.isArray(sent) && Array.isArray(answer))) return isSame(sent, answer);
  const keys = new Set([...Object.keys(sent), ...Object.keys(answer)]);
  return [...keys].every((key) => isShownAs(own({ ...sent }, key), own({ ...answer }, key)));
}

/** Whether an answer is what was sent in another spelling, or a mask for it. */
export function isRespelling(sent: Datum, answer: Datum): boolean {
  if (typeof answer !== "string" || sent === undefined || sent === null) return false;
  if (typeof sent !== "string") return isShownAs(sent, parsed(answer)) || isMask(answer, undefined);
  const { ipAddress, cidr, duration } = equivalence;
  return (
    trimmed(sent) === trimmed(answer) ||
    instant(sent) === instant(answer) ||
    isMask(answer, sent) ||
    isShownAs(parsed(sent), parsed(answer)) ||
    [ipAddress, cidr, duration].some((means) => means(sent, answer))
  );
}

/** Whether the answer holds all that is set in `wanted`, in some spelling and order. */
export function holds(form: Form, wanted: Datum, answer: Datum): boolean {
  if (isBlank(wanted) && typeof wanted !== "string") return true;
  if (form.kind === "object")
    return form.fields.every(({ name, form: inner, configurable, sensitive }) => {
      const given = own(answer, name);
      return !configurable || sensitive || given === undefined || holds(inner, own(wanted, name), given);
    });
  const inner = "element" in form ? form.element : form;
  if (isData(wanted)) return Object.entries(wanted).every(([key, part]) => holds(inner, part, own(answer, key)));
  if (Array.isArray(wanted)) return Array.isArray(answer) && !partners(inner, wanted, answer).includes(-1);
  return isSame(wanted, answer) || isRespelling(wanted, answer);
}

/** For each wanted element, the position of the answer's that holds it, or -1. */
export function partners(form: Form, wanted: readonly Datum[], answer: readonly Datum[]): number[] {
  const free = new Set(answer.keys());
  const found = wanted.map(() => -1);
  const take = (at: number, position: number | undefined): void => {
    if (position !== undefined && free.delete(position)) found[at] = position;
  };
  // An element with more set in it chooses first, or a vaguer one might take its partner.
  const detail = wanted.map((element) => Object.values(Object(element)).filter((part) => part !== null).length);
  const order = [...wanted.keys()].sort((a, b) => (detail[b] ?? 0) - (detail[a] ?? 0));
  for (const at of order) {
    const fits = (position: number): boolean => holds(form, wanted[at], answer[position]);
    take(at, free.has(at) && fits(at) ? at : [...free].find(fits));
  }
  return found;
}
