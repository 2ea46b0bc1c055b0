import type { Code, Entry } from "./syntax.js";

const LINE_WIDTH = 120;
const STEP = "  ";
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6]|\p{Emoji_Presentation}/gu;

const widthOf = (line: string): number =>
  /^[ -~]*$/.test(line) ? line.length : [...line.replace(/\p{Mn}/gu, "").replace(WIDE, "..")].length;

/** Whether the text fits on a line. */
export const fits = (line: string | undefined): line is string => line !== undefined && widthOf(line) <= LINE_WIDTH;

const sizeOf = (code: Code): number =>
  code.kind === "object" ? code.entries.length : code.kind === "array" ? code.parts.length : 0;

const isTable = (parts: readonly Code[]): boolean =>
  parts.length > 1 && parts.every((part) => part.kind === parts[0]?.kind && sizeOf(part) > 1);

const isFigures = (code: Code): boolean =>
  code.kind === "array" && code.parts.length > 1 && code.parts.every((part) => part.kind === "raw" && part.isNumber);

function joined(parts: readonly (string | undefined)[], open: string, close: string): string | undefined {
  return parts.includes(undefined) ? undefined : open + parts.join(", ") + close;
}

/** The code on one line, or undefined if some part of it must have several. */
function flat(code: Code): string | undefined {
  if (code.kind === "raw") return code.source;
  if (code.kind === "call") return joined(code.parts.map(flat), `${code.callee}(`, ")");
  if (code.kind === "array") return isTable(code.parts) ? undefined : joined(code.parts.map(flat), "[", "]");
  if (code.entries.length === 0) return "{}";
  if (code.isOpen) return undefined;
  return joined(
    code.entries.map(({ key, value }) => joined([flat(value)], key === undefined ? "" : `${key}: `, "")),
    "{ ",
    " }",
  );
}

function entryLines({ key, value }: Entry, indent: string): string {
  const start = key === undefined ? indent : `${indent}${key}: `;
  // After a short key, moving a text to the next line would gain nothing.
  if (value.kind === "raw" && (key?.length ?? 0) > 4 && !fits(`${start}${value.source},`))
    return `${start.trimEnd()}\n${indent}${STEP}${value.source},`;
  if (value.kind === "object" && key !== undefined && !fits(`${start}{`))
    return `${start.trimEnd()}\n${layOut(indent + STEP, { ...value, isOpen: true }, ",")}`;
  return layOut(start, value, ",");
}

function filled(parts: readonly Code[], indent: string): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const longer = lines.length > 0 ? `${lines.at(-1)} ${flat(part)},` : undefined;
    if (fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(`${indent}${flat(part)},`);
  }
  return lines;
}

/** Writes code between `start` and `end` as Biome and Prettier would, at 120 columns. `start` has the indentation. */
export function layOut(start: string, code: Code, end: string): string {
  const line = joined([flat(code)], start, end);
  if (fits(line) || code.kind === "raw" || (code.kind !== "call" && sizeOf(code) === 0)) return line ?? "";
  const outer = /^ */.exec(start)?.[0] ?? "";
  const inner = outer + STEP;
  const block = (open: string, lines: readonly string[], close: string): string =>
    [start + open, ...lines, outer + close + end].join("\n");
  if (code.kind === "object")
    return block(
      "{",
      code.entries.map((entry) => entryLines(entry, inner)),
      "}",
    );
  const apart = (): string[] => code.parts.map((part) => layOut(inner, part, ","));
  if (code.kind === "array") return block("[", isFigures(code) ? filled(code.parts, inner) : apart(), "]");

  const last = code.parts.at(-1);
  if (!last) return line ?? "";
  const before = code.parts.slice(0, -1);
  const head = joined([...before.map(flat), ""], `${start}${code.callee}(`, "");
  const isHugged = sizeOf(last) > 0 && before.at(-1)?.kind !== last.kind && !(before.length > 0 && isFigures(last));
  if (isHugged && head !== undefined && fits(`${head}{`)) return layOut(head, last, `)${end}`);
  return block(`${code.callee}(`, apart(), ")");
}

/** Source without what a layout adds, by which two pieces of code can be compared. */
export const squeezed = (source: string): string => source.replace(/\s+/g, "").replace(/,(?=[)\]}])/g, "");
