import type { Operation } from "../description/operations.js";
import { textIn } from "../description/raw.js";
import type { ShapeOf } from "../description/read-shape.js";
import type { Shape } from "../description/shape.js";
import { snakeCase } from "./names.js";

const MAX_LENGTH = 400;
const MAX_SEARCHED = 500;
const SECRET =
  /(^|_)(password|passwd|passphrase|secret|token|credentials?|(api|private|secret|access|signing|encryption|license|shared)_?key)(_(value|hash|pem|base64))?$/;
const NO_SECRET = /(^|_)(page|next|continuation|sync|public|idempotency)_(token|key)$/;

/** The first paragraph of a description on one line, cut after a sentence if it is long. */
export function summary(description: unknown): string | undefined {
  const [first = ""] = (textIn(description) ?? "")
    .slice(0, 10 * MAX_LENGTH)
    .trim()
    .split(/\n\s*\n/);
  const line = first.replace(/\s+/g, " ").toWellFormed();
  if (line.length <= MAX_LENGTH) return line || undefined;
  const start = line.slice(0, MAX_LENGTH);
  return (/^.*\.(?= )/.exec(start)?.[0] ?? `${start.replace(/ \S*$/, "")} …`).toWellFormed();
}

/** Whether a text field is a secret, by its format, its name or its description. */
export function isSecret(name: string, shapes: readonly Shape[]): boolean {
  const word = snakeCase(name);
  return shapes.some(({ facts, kind }) => {
    if (facts["format"] === "password" || facts["x-sensitive"] === true || facts["x-secret"] === true) return true;
    if (kind !== "string" || facts["enum"] || /^date/.test(String(facts["format"]))) return false;
    const isSaidToBe =
      /^(key|value)$/.test(word) && /\b(secret|private key)\b/i.test(summary(facts["description"]) ?? "");
    return (SECRET.test(word) && !NO_SECRET.test(word)) || facts["writeOnly"] === true || isSaidToBe;
  });
}

const searched = new WeakMap<Shape, boolean>();

/** Whether a secret is described anywhere inside the value. */
export function holdsSecret(shape: Shape, shapeOf: ShapeOf): boolean {
  if (!searched.has(shape)) searched.set(shape, findsSecret(shape, shapeOf));
  return searched.get(shape) === true;
}

function findsSecret(shape: Shape, shapeOf: ShapeOf): boolean {
  const seen = new Set([shape]);
  for (const { properties, element } of seen) {
    if (seen.size > MAX_SEARCHED) break;
    seen.add(shapeOf(element));
    for (const [name, schema] of properties) {
      if (isSecret(name, [shapeOf(schema)])) return true;
      seen.add(shapeOf(schema));
    }
  }
  return false;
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
