import type { Operation } from "../description/operations.js";
import { textIn } from "../description/raw.js";
import type { Shape } from "../description/shape.js";
import { snakeCase } from "./names.js";

const MAX_LENGTH = 400;
// A terminal's escape sequences, and what changes the direction of text or cannot be seen.
const CONTROLS = /\p{Cc}(?<!\s)\[[\d;]*[A-Za-z]|[\p{Bidi_Control}\u200b\ufeff\ufffe\uffff]/gu;

/** The first paragraph of a description on one line, cut after a sentence if it is long. */
export function summary(description: unknown): string | undefined {
  const [first = ""] = (textIn(description) ?? "")
    .slice(0, 10 * MAX_LENGTH)
    .trim()
    .split(/\n\s*\n/);
  const line = first
    .replace(CONTROLS, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .toWellFormed();
  if (line.length <= MAX_LENGTH) return line || undefined;
  const start = line.slice(0, MAX_LENGTH);
  return (/^.*\.(?= )/.exec(start)?.[0] ?? `${start.replace(/ \S*$/, "")} …`).toWellFormed();
}

/** Whether the description says in words that a field cannot be changed. */
export const isSaidImmutable = ({ facts }: Shape): boolean =>
  /(^|[.(] ?|(field|value|it|this) is )immutable\b|\b(cannot|can't|can not) be (changed|updated|modified)( (after|once|later)|\.|$)/i.test(
    summary(facts["description"]) ?? "",
  );

/** Whether it says in words that only the server sets a field. */
export const isSaidReadOnly = ({ facts }: Shape): boolean =>
  /(^|[.(] ?)(read[- ]only|output only)[.)]|\b(assigned|generated|set) by the server\b/i.test(
    summary(facts["description"]) ?? "",
  ) && !/\b(if|unless|when)\b/i.test(summary(facts["description"]) ?? "");

/** Whether it says, in words or by its flag, that a field is on its way out. */
export const isSaidDeprecated = ({ facts }: Shape): boolean =>
  facts["deprecated"] === true || /^\W*deprecated\b/i.test(summary(facts["description"]) ?? "");

/** Whether an operation's title or status says that it makes an object. */
export const isSaidToCreate = ({ title, statuses }: Operation): boolean =>
  /(^|_)(create|add|new)(_|$)/.test(snakeCase(title)) || statuses.includes("201");

/** Whether its title says that it also changes an object that is there. */
export const isSaidToUpdate = ({ title }: Operation): boolean =>
  /(^|_)(updates?|upsert|replace|write|set|save)(_|$)/.test(snakeCase(title));
