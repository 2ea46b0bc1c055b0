import fc from "fast-check";
import { isRecord } from "../../values/conversion/records.js";
import { Dynamic } from "../../values/dynamic.js";
import { isNumeric } from "../../values/numbers/numbers.js";
import { Unknown } from "../../values/unknown.js";

// Each means something to a decoder, a pattern, a lookup in an object or a parser of numbers.
const AWKWARD_WORDS = ["", "%", "\\", "(", "[", '"', " ", "\n", "é😀", "-1", "0", "9".repeat(20), "constructor"];
const WORD_OR_SIGN = /[\p{L}\p{N}]+|[\s\S]/gu;
const WORD = /^[\p{L}\p{N}]/u;
/** Of a longer text, the words and signs at its two ends are changed. */
const MOST_PIECES = 100;

/** The text with one word replaced, one sign dropped or doubled, or its end cut off or added to. */
function mutatedTexts(text: string): string[] {
  const pieces = [...text.matchAll(WORD_OR_SIGN)];
  if (pieces.length > MOST_PIECES) pieces.splice(MOST_PIECES / 2, pieces.length - MOST_PIECES);
  const changed = pieces.flatMap(({ 0: piece, index }) => {
    const [before, after] = [text.slice(0, index), text.slice(index + piece.length)];
    const replacements = WORD.test(piece) ? AWKWARD_WORDS : ["", piece + piece];
    return [before, ...replacements.map((replacement) => before + replacement + after)];
  });
  const extended = AWKWARD_WORDS.map((word) => text + word);
  return [...new Set([...changed, ...extended])].filter((mutated) => mutated !== text);
}

function mutatedLists(list: readonly unknown[]): unknown[][] {
  return list.flatMap((item, at) =>
    mutatedData(item).map((mutated) => [...list.slice(0, at), mutated, ...list.slice(at + 1)]),
  );
}

/** The data with one text or number changed, and its shape kept. */
function mutatedData(data: unknown): unknown[] {
  if (typeof data === "string") return mutatedTexts(data);
  if (isNumeric(data)) return [0, -1];
  if (Array.isArray(data)) return mutatedLists(data);
  if (data instanceof Dynamic || data instanceof Unknown || !isRecord(data)) return [];
  return Object.entries(data).flatMap(([key, part]) => mutatedData(part).map((next) => ({ ...data, [key]: next })));
}

/**
 * Lists of arguments that differ from an example's in one place. They get past the checks of a format, which
 * arguments made from nothing seldom do. Where there are more than `most`, the seed picks.
 */
export function mutations(examples: readonly (readonly unknown[])[], most: number, seed: number): unknown[][] {
  const all = examples.flatMap(mutatedLists);
  if (all.length <= most) return all;
  return fc.sample(fc.subarray(all, { minLength: most, maxLength: most }), { numRuns: 1, seed }).flat();
}
