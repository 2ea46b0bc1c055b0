/** Puts `text` in the place of a stretch of a file. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The edit that adds text at a position. */
export const insertion = (at: number | null | undefined, text: string): Edit => ({
  start: at ?? 0,
  end: at ?? 0,
  text,
});

/** The text after edits that do not overlap. At one position, insertions come first and keep their order. Lines keep their numbers. */
export function edited(original: string, edits: readonly Edit[]): string {
  let [result, copied] = ["", 0];
  for (const { start, end, text } of edits.toSorted(
    (a, b) => a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start),
  )) {
    result += original.slice(copied, start) + text + original.slice(start, end).replace(/[^\n]/g, "");
    copied = end;
  }
  return result + original.slice(copied);
}
