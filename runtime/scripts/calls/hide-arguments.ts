import { isRecord, valuesIn } from "../conform/data.js";

const HIDDEN = "(hidden)";
const WORD = /[\p{L}\p{N}]+/gu;
// A shorter word is hidden only where an argument has it as a word of its own: "a" is in most texts.
const FRAGMENT_LENGTH = 4;
const MAX_MESSAGE_LENGTH = 2000;

function textsOf(data: unknown, source: string): string[] {
  if (typeof data === "string" || typeof data === "number" || typeof data === "bigint") return [String(data)];
  const keys = data instanceof Map ? [...data.keys()].map(String) : isRecord(data) ? Object.keys(data) : [];
  // A key that the author has written down is the name of a field, and no secret.
  return [...keys.filter((key) => !source.includes(key)), ...valuesIn(data).flatMap((part) => textsOf(part, source))];
}

/**
 * A message from the engine or a package, without what it repeats of the arguments. A parser quotes a character, a word
 * or whole lines, cut anywhere and in any case, so each stretch between spaces is judged by itself.
 */
export function hideArguments(message: string, args: readonly unknown[], source: string): string {
  const texts = textsOf(args, source).map((text) => text.toLowerCase());
  const given = texts.join("\n");
  const words = new Set(given.match(WORD));
  const long = [...words].filter((word) => word.length >= FRAGMENT_LENGTH);
  const isRepeated = (word: string): boolean =>
    words.has(word) ||
    (word.length >= FRAGMENT_LENGTH && (given.includes(word) || long.some((own) => word.includes(own))));
  const repeats = (stretch: string): boolean => {
    const quoted = /(["'`])(.+)\1/.exec(stretch)?.[2];
    if (quoted && given.includes(quoted)) return true;
    const own = stretch.match(WORD);
    return own ? own.some(isRepeated) : stretch.length >= FRAGMENT_LENGTH && given.includes(stretch);
  };
  const shortened = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)} ...` : message;
  return shortened
    .replace(/\S+/g, (stretch) => (repeats(stretch.toLowerCase()) ? HIDDEN : stretch))
    .replace(/\(hidden\)(\s+\(hidden\))+/g, HIDDEN);
}
