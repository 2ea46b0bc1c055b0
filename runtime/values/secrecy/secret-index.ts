import { inspect } from "node:util";
import { encodedForms, WHOLE } from "./encoded-forms.js";
import { readings, type Span } from "./readings.js";

// Blanking every "1" or "a" would shred the message, so a secret shorter than this is found only where it stands alone.
const SHORT = 4;

// A form writes a space as a plus, and nothing tells that plus from a real one.
const folded = (text: string): string => text.replaceAll(" ", "+");

/** The quoted pieces in which `console.log` shows a text inside an object: one for each line, and cut short if long. */
function printedPieces(text: string): string[] {
  const cut = text.slice(0, inspect.defaultOptions.maxStringLength ?? undefined);
  const pieces = new Set([cut, ...[text, cut].flatMap((whole) => whole.split(/(?<=\n)/))]);
  return [...pieces].filter((piece) => piece !== text && piece.trim() !== "").map((piece) => inspect(piece, WHOLE));
}

/** What a secret looks like in a reading of a text that holds it. */
function formsOf(secret: string): Set<string> {
  // A secret is also found line by line, as in a key that an error quotes in part.
  const lines = secret.split(/\r?\n/).filter((line) => line !== secret && line.trim().length >= 2 * SHORT);
  const forms = [secret, ...lines].flatMap((text) => {
    // What only looks like an escape in the secret is taken off along with the real ones. Base64 is read as bytes.
    const read = [...new Set([text, Buffer.from(text).toString("latin1")])].flatMap((form) =>
      Array.from(readings(form, false), (reading) => reading.text),
    );
    return [...encodedForms(text), ...read.filter((form) => form.trim().length >= SHORT)];
  });
  return new Set([...forms, ...printedPieces(secret)].map(folded));
}

function startOf(text: string, at: number): number {
  let hash = 0;
  for (let next = at; next < at + SHORT; next++) hash = (hash * 131 + text.charCodeAt(next)) & 0x3fffffff;
  return hash;
}

/** Changes a count, and forgets one that reaches zero. */
function count<Key>(counts: Map<Key, number>, key: Key, by: number): void {
  const sum = (counts.get(key) ?? 0) + by;
  if (sum > 0) counts.set(key, sum);
  else counts.delete(key);
}

/** Secrets, kept so that searching a text takes no longer for there being more of them. */
export class SecretIndex {
  /** The length of the longest secret that was ever added. */
  longest = 0;
  private readonly forms = new Map<string, number>();
  /** The lengths of the forms, by a hash of their first characters. */
  private readonly lengths = new Map<number, Map<number, number>>();

  /** Adds a secret, or with -1 takes back one addition of it. */
  change(secret: string, by: 1 | -1): void {
    this.longest = Math.max(this.longest, secret.length);
    for (const form of formsOf(secret.toWellFormed())) {
      count(this.forms, form, by);
      if (form.length < SHORT) continue;
      const start = startOf(form, 0);
      const lengths = this.lengths.get(start) ?? new Map<number, number>();
      count(lengths, form.length, by);
      if (lengths.size > 0) this.lengths.set(start, lengths);
      else this.lengths.delete(start);
    }
  }

  /** The parts of the text that spell a secret. They may overlap. */
  find(text: string): Span[] {
    if (this.forms.size === 0) return [];
    const spans: Span[] = [];
    for (const reading of readings(text)) {
      const haystack = folded(reading.text);
      const check = (start: number, end: number): void => {
        if (end <= haystack.length && this.forms.has(haystack.slice(start, end)))
          spans.push(reading.written([start, end]));
      };
      const isWord = (at: number): boolean => /\w/.test(haystack[at] ?? "");
      for (let at = 0; at < haystack.length; at++) {
        const lengths = this.lengths.get(startOf(haystack, at));
        if (lengths) for (const length of lengths.keys()) check(at, at + length);
        if (reading.fromBase64 || isWord(at - 1)) continue;
        for (let end = at + 1; end < at + SHORT; end++) if (!isWord(end)) check(at, end);
      }
    }
    return spans;
  }
}
