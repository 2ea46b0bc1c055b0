import { isList, isRow, type Value } from "../values/value.js";

// The two escapes are bullets. One character outside ASCII would double the memory that a built script takes.
const WHOLE =
  /^(?:[*\u2022\u25cf]{3,}|[<[(] ?(?:redacted|hidden|masked|filtered|secret|sensitive)(?: value)? ?[>\])]|redacted)$/i;
const PARTIAL = /^([^*\u2022\u25cf]{0,12})[*\u2022\u25cf]{3,}([^*\u2022\u25cf]{0,12})$/;

/**
 * Whether an answer holds a mask in place of a secret: `***`, `<redacted>`, or `sk-****1234`. A generated password may
 * look like the last of these, so that form counts only where the secret was known, or could have been set, before.
 */
export function isMask(answer: Value, before: Value | undefined): boolean {
  if (isList(answer) || isRow(answer)) {
    const earlier = (key: string): Value | undefined =>
      isList(before) || isRow(before) ? Reflect.get(before, key) : before;
    return Object.entries(answer).some(([key, part]) => isMask(part, earlier(key)));
  }
  if (typeof answer !== "string" || answer === before) return false;
  if (WHOLE.test(answer)) return true;
  const [found, start = "", end = ""] = PARTIAL.exec(answer) ?? [];
  if (found === undefined) return false;
  return before === null || (typeof before === "string" && before.startsWith(start) && before.endsWith(end));
}
