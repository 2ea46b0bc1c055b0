import { ESCAPE, unescaped } from "./escapes.js";

/** From the first position of a part of a text to the one after its last. */
export type Span = readonly [start: number, end: number];

/** A text with some layers of encoding taken off. */
export interface Reading {
  readonly text: string;
  /** Most of it is then noise, since any long word passes for base64. */
  readonly fromBase64: boolean;
  /** Where a part of this reading stands in the text as it was written. */
  readonly written: (span: Span) => Span;
}

const MAX_ESCAPE_LAYERS = 8;
const MAX_BASE64_LAYERS = 2;

// Both alphabets, and the line breaks of MIME and PEM.
const BASE64 = /[\w+/-]{6}[\w+/-]*(?:(?<=[\w+/-]{60})\r?\n[\w+/-]+)*/g;

/** A piece of a reading: where it starts there, and where each of its characters came from. */
interface Piece {
  readonly text: string;
  readonly origin: (offset: number) => Span;
}

function joined(outer: Reading, pieces: readonly Piece[], fromBase64: boolean): Reading {
  const starts: number[] = [];
  let text = "";
  for (const piece of pieces) {
    starts.push(text.length);
    text += piece.text;
  }
  const origin = (at: number): Span => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((starts[middle] as number) <= at) low = middle;
      else high = middle - 1;
    }
    return (pieces[low] as Piece).origin(at - (starts[low] as number));
  };
  return { text, fromBase64, written: ([start, end]) => outer.written([origin(start)[0], origin(end - 1)[1]]) };
}

function withoutEscapes(outer: Reading): Reading | undefined {
  const pieces: Piece[] = [];
  const copy = (from: number, to?: number): number =>
    pieces.push({ text: outer.text.slice(from, to), origin: (offset) => [from + offset, from + offset + 1] });
  let done = 0;
  for (const { 0: written, index } of outer.text.matchAll(ESCAPE)) {
    const text = unescaped(written);
    if (text === undefined) continue;
    copy(done, index);
    pieces.push({ text, origin: () => [index, index + written.length] });
    done = index + written.length;
  }
  copy(done);
  return done === 0 ? undefined : joined(outer, pieces, outer.fromBase64);
}

/** The bytes of all that may be base64, one character each. It may start anywhere in a word, hence four tries. */
function withoutBase64(outer: Reading): Reading | undefined {
  const pieces: Piece[] = [];
  for (const { 0: run, index } of outer.text.matchAll(BASE64)) {
    const digits = run.replace(/\s/g, "");
    const places = digits === run ? undefined : Array.from(run.matchAll(/\S/g), (digit) => digit.index);
    const place = (digit: number): number => index + (places ? (places[digit] ?? run.length) : digit);
    for (let skip = 0; skip < 4; skip++) {
      const first = (byte: number): number => place(skip + Math.floor((byte * 4) / 3));
      const last = (byte: number): number => place(skip + Math.ceil(((byte + 1) * 4) / 3) - 1);
      pieces.push({
        text: `${Buffer.from(digits.slice(skip), "base64").toString("latin1")}\uffff`,
        origin: (byte) => [first(byte), last(byte) + 1],
      });
    }
  }
  return pieces.length === 0 ? undefined : joined(outer, pieces, true);
}

function* peel(outermost: Reading, base64Layers: number): Generator<Reading> {
  let reading = outermost;
  yield reading;
  for (let layer = 0; layer < MAX_ESCAPE_LAYERS; layer++) {
    const inner = withoutEscapes(reading);
    if (!inner) break;
    reading = inner;
    yield reading;
  }
  // Escapes may cut base64 in two, as `\/` does, or only seem to, as the `%` of "100%4a…" does.
  for (const outer of base64Layers > 0 ? new Set([outermost, reading]) : []) {
    const inner = withoutBase64(outer);
    if (inner) yield* peel(inner, base64Layers - 1);
  }
}

/** The text as it is, and after each layer of escapes, and unless `base64` is false of base64, is taken off. */
export function readings(text: string, base64 = true): Iterable<Reading> {
  return peel({ text, fromBase64: false, written: (span) => span }, base64 ? MAX_BASE64_LAYERS : 0);
}
