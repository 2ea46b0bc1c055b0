/** `Array.fromAsync`, which QuickJS lacks. */
export async function array_fromAsync(
  _: unknown,
  source: AsyncIterable<unknown> | ArrayLike<unknown>,
  map?: (item: unknown, index: number) => unknown,
  self?: unknown,
): Promise<unknown[]> {
  const isIterable = Symbol.asyncIterator in Object(source) || Symbol.iterator in Object(source);
  const all: unknown[] = [];
  for await (const item of isIterable ? (source as AsyncIterable<unknown>) : Array.from(source as ArrayLike<unknown>))
    all.push(map ? await map.call(self, item, all.length) : item);
  return all;
}

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz";

/** The gap between a positive double and the next. */
function gapAbove(x: number): number {
  const double = Float64Array.of(x);
  const bits = new BigUint64Array(double.buffer);
  bits[0] = (bits[0] as bigint) + 1n;
  return (double[0] as number) - x;
}

/** A number that is no safe integer, in a radix other than 10. The standard leaves its last digits open; these are V8's. */
export function inRadix(number: number, radix: number): string {
  if (number < 0) return `-${inRadix(-number, radix)}`;
  let whole = Math.floor(number);
  let [fraction, margin] = [number - whole, Math.max(gapAbove(number) / 2, Number.MIN_VALUE)];
  const digits: number[] = [];
  while (fraction >= margin) {
    margin *= radix;
    const digit = Math.floor(fraction * radix);
    fraction = fraction * radix - digit;
    digits.push(digit);
    if ((fraction > 0.5 || (fraction === 0.5 && digit % 2 === 1)) && fraction + margin > 1) {
      while (digits.at(-1) === radix - 1) digits.pop();
      if (digits.length > 0) digits.push((digits.pop() as number) + 1);
      else whole++;
      break;
    }
  }
  let text = "";
  for (; whole / radix >= 2 ** 53; whole /= radix) text += "0";
  do {
    text = DIGITS[Math.floor(whole % radix)] + text;
    whole = (whole - (whole % radix)) / radix;
  } while (whole > 0);
  return digits.length > 0 ? `${text}.${digits.map((digit) => DIGITS[digit]).join("")}` : text;
}

/** `parseInt` past 2^53, in a radix for which the standard allows rounding. V8 adds up pieces of 32 bits. */
export function parseLargeInt(text: string, radix: number): number {
  const [, sign, word = ""] = /^([+-]?)([a-z\d]*)/.exec(text.trimStart().toLowerCase()) ?? [];
  let [sum, piece, scale] = [0, 0, 1];
  for (const character of word.replace(/^0+/, "")) {
    const digit = DIGITS.indexOf(character);
    if (digit >= radix) break;
    if (scale * radix > 0xffffffff / 36) [sum, piece, scale] = [sum * scale + piece, 0, 1];
    piece = piece * radix + digit;
    scale *= radix;
  }
  return (sign === "-" ? -1 : 1) * (sum * scale + piece);
}

let isTracking = false;

/** Adds `RegExp.$1` and its relatives. That slows every search, so it is done only for code that names them. */
export function trackMatches(): void {
  if (isTracking) return;
  isTracking = true;
  const { exec } = RegExp.prototype;
  let last = exec.call(/(?:)/, "") as RegExpExecArray;
  RegExp.prototype.exec = function (text: string): RegExpExecArray | null {
    const found = exec.call(this, text);
    if (found) last = Object.assign([...found], { index: found.index, input: found.input }) as RegExpExecArray;
    return found;
  };
  const getters: Record<string, () => string> = {
    ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8, 9].map((group) => [`$${group}`, () => last[group] ?? ""])),
    input: () => last.input,
    lastMatch: () => last[0],
    lastParen: () => last.slice(1).at(-1) ?? "",
    leftContext: () => last.input.slice(0, last.index),
    rightContext: () => last.input.slice(last.index + last[0].length),
  };
  for (const [name, get] of Object.entries(getters)) Object.defineProperty(RegExp, name, { get });
}
