import { askAbout, define } from "../core.js";
import { bytesOf, encoded, fitting, joined } from "./text.js";

const ENCODINGS = /^(utf-?8|utf-?16le|ucs-?2|latin1|binary|ascii|base64|base64url|hex)$/i;

function outOfRange(name: string): never {
  throw Object.assign(new RangeError(`The value of "${name}" is out of range.`), { code: "ERR_OUT_OF_RANGE" });
}

function compare(a: Uint8Array, b: Uint8Array): number {
  const [first, second] = [bytesOf(a), bytesOf(b)];
  const at = first.findIndex((byte, index) => byte !== second[index]);
  return Math.sign(at < 0 ? first.length - second.length : (first[at] as number) - (second[at] ?? -1));
}

/** The bytes that a search or a fill is given: a text, one byte, or bytes. */
const patternOf = (value: unknown, encoding?: string): Uint8Array =>
  typeof value === "string"
    ? encoded(value, encoding)
    : ArrayBuffer.isView(value)
      ? bytesOf(value)
      : Uint8Array.of(Number(value));

const latin1 = (bytes: Uint8Array): string => askAbout(bytes, "to text", "latin1");

/** Node's methods take a last encoding in the place of any of their numbers. */
function splitEncoding(args: readonly unknown[]): [numbers: (number | undefined)[], encoding: string | undefined] {
  const at = args.findIndex((argument) => typeof argument === "string");
  return at < 0 ? [args as number[], undefined] : [args.slice(0, at) as number[], args[at] as string];
}

class Bytes extends Uint8Array {
  override toString(encoding = "utf8", start = 0, end: number = this.length): string {
    return askAbout(this.subarray(Math.max(start, 0), Math.max(end, 0)), "to text", encoding);
  }

  toJSON(): object {
    return { type: "Buffer", data: [...this] };
  }

  override slice(start?: number, end?: number): Uint8Array<ArrayBuffer> {
    return this.subarray(start, end);
  }

  equals(other: Uint8Array): boolean {
    return compare(this, other) === 0;
  }

  compare(other: Uint8Array, otherStart?: number, otherEnd?: number, start?: number, end?: number): number {
    return compare(this.subarray(start, end), other.subarray(otherStart, otherEnd));
  }

  copy(target: Uint8Array, at = 0, start = 0, end: number = this.length): number {
    if (at < 0 || start < 0 || end < 0 || start > this.length) outOfRange("start");
    const part = this.subarray(start, Math.min(end, start + Math.max(target.length - at, 0)));
    if (part.length > 0) target.set(part, at);
    return part.length;
  }

  write(text: string, ...rest: unknown[]): number {
    const [[at = 0, length = this.length], encoding = "utf8"] = splitEncoding(rest);
    if (at < 0 || at > this.length) outOfRange("offset");
    const room = Math.min(length, this.length - at);
    const all = encoded(text, encoding);
    const bytes = /8$/.test(encoding)
      ? fitting(all, room)
      : all.subarray(0, /16le|2$/i.test(encoding) ? room & ~1 : room);
    this.set(bytes, at);
    return bytes.length;
  }

  override fill(value: unknown, ...rest: unknown[]): this {
    const [[start = 0, end = this.length], encoding] = splitEncoding(rest);
    if (start < 0 || end > this.length) outOfRange("offset");
    const pattern = patternOf(value, encoding);
    if (pattern.length <= 1) return super.fill(pattern[0] ?? 0, start, end);
    for (let at = start; at < end; at++) this[at] = pattern[(at - start) % pattern.length] as number;
    return this;
  }

  override indexOf(value: unknown, ...rest: unknown[]): number {
    const [[from = 0], encoding] = splitEncoding(rest);
    if (typeof value === "number") return super.indexOf(value & 0xff, from);
    return latin1(this).indexOf(latin1(patternOf(value, encoding)), from < 0 ? this.length + from : from);
  }

  override lastIndexOf(value: unknown, ...rest: unknown[]): number {
    const [[from = this.length], encoding] = splitEncoding(rest);
    const start = from < 0 ? this.length + from : from;
    return start < 0 ? -1 : latin1(this).lastIndexOf(latin1(patternOf(value, encoding)), start);
  }

  override includes(value: unknown, ...rest: unknown[]): boolean {
    return this.indexOf(value, ...rest) >= 0;
  }
}

/** The bytes of a number, most significant first, as a view that can be written. */
function field(bytes: Uint8Array, at: number, size: number): Uint8Array {
  if (!Number.isInteger(at) || at < 0 || at + size > bytes.length) outOfRange("offset");
  return new Uint8Array(bytes.buffer, bytes.byteOffset + at, size);
}

/** Adds the pair of methods for one kind of integer. Without a fixed size, that is their last argument. */
function addInteger(name: string, fixedSize: number | undefined, isLittle: boolean): void {
  const isSigned = !/UInt/i.test(name);
  const order = (size: number): number[] => Array.from({ length: size }, (_, at) => (isLittle ? size - 1 - at : at));
  const wrapped = (value: bigint, size: number): bigint => (isSigned ? BigInt.asIntN : BigInt.asUintN)(8 * size, value);
  define(Bytes.prototype, {
    [`read${name}`](this: Bytes, at = 0, given = 0): number | bigint {
      const bytes = field(this, at, fixedSize ?? given);
      const value = order(bytes.length).reduce((sum, index) => (sum << 8n) | BigInt(bytes[index] as number), 0n);
      return fixedSize === 8 ? wrapped(value, 8) : Number(wrapped(value, bytes.length));
    },
    [`write${name}`](this: Bytes, number: number | bigint, at = 0, given = 0): number {
      const bytes = field(this, at, fixedSize ?? given);
      let value = typeof number === "bigint" ? number : BigInt(Math.trunc(number) || 0);
      if (wrapped(value, bytes.length) !== value) outOfRange("value");
      for (const index of order(bytes.length).reverse()) {
        bytes[index] = Number(value & 0xffn);
        value >>= 8n;
      }
      return at + bytes.length;
    },
  });
}

function addFloat(name: string, kind: "Float32" | "Float64", isLittle: boolean): void {
  const size = kind === "Float32" ? 4 : 8;
  const view = (bytes: Bytes, at: number): DataView =>
    new DataView(bytes.buffer, field(bytes, at, size).byteOffset, size);
  define(Bytes.prototype, {
    [`read${name}`](this: Bytes, at = 0): number {
      return view(this, at)[`get${kind}`](0, isLittle);
    },
    [`write${name}`](this: Bytes, value: number, at = 0): number {
      view(this, at)[`set${kind}`](0, value, isLittle);
      return at + size;
    },
  });
}

for (const kind of ["Int", "UInt", "Uint"]) {
  addInteger(`${kind}8`, 1, false);
  for (const end of ["BE", "LE"]) {
    addInteger(`${kind}${end}`, undefined, end === "LE");
    addInteger(`${kind}16${end}`, 2, end === "LE");
    addInteger(`${kind}32${end}`, 4, end === "LE");
    addInteger(`Big${kind}64${end}`, 8, end === "LE");
  }
}
for (const end of ["BE", "LE"]) {
  addFloat(`Float${end}`, "Float32", end === "LE");
  addFloat(`Double${end}`, "Float64", end === "LE");
}
for (const size of [2, 4, 8]) {
  define(Bytes.prototype, {
    [`swap${8 * size}`](this: Bytes): Bytes {
      if (this.length % size !== 0) throw new RangeError(`Buffer size must be a multiple of ${8 * size}-bits`);
      for (let at = 0; at < this.length; at += size) this.subarray(at, at + size).reverse();
      return this;
    },
  });
}

/** Node's `Buffer.from`. */
export function from(value: unknown, second?: unknown, length?: number): Bytes {
  if (typeof value === "string") return new Bytes(encoded(value, typeof second === "string" ? second : "utf8").buffer);
  if (value instanceof ArrayBuffer) return new Bytes(value, second as number, length);
  if (value instanceof String) return from(String(value), second);
  const { type, data, length: count } = Object(value);
  if (type === "Buffer" && Array.isArray(data)) return new Bytes(data);
  if (typeof value === "object" && count !== undefined) return new Bytes(value as number[]);
  const error = new TypeError("The first argument must be a string, a Buffer, an ArrayBuffer or an array.");
  throw Object.assign(error, { code: "ERR_INVALID_ARG_TYPE" });
}

function alloc(size: number, fill?: unknown, encoding?: string): Bytes {
  if (typeof size !== "number" || !(size >= 0)) outOfRange("size");
  return fill === undefined ? new Bytes(size) : new Bytes(size).fill(fill, encoding);
}

/** Node's `Buffer`. Old packages call it without `new`, which a class does not allow. */
export function Buffer(value: unknown, second?: unknown, length?: number): Bytes {
  return typeof value === "number" ? alloc(value) : from(value, second, length);
}

Buffer.prototype = Bytes.prototype;
define(Bytes.prototype, { constructor: Buffer, toLocaleString: Bytes.prototype.toString });
Object.defineProperty(Buffer, Symbol.species, { value: Bytes });
Object.assign(Buffer, {
  from,
  of: (...bytes: number[]) => from(bytes),
  alloc,
  allocUnsafe: (size: number) => alloc(size),
  allocUnsafeSlow: (size: number) => alloc(size),
  compare,
  isBuffer: (value: unknown) => value instanceof Bytes,
  isEncoding: (name: unknown) => typeof name === "string" && ENCODINGS.test(name),
  byteLength: (value: unknown, encoding?: string) =>
    (typeof value === "string" ? encoded(value, encoding) : bytesOf(value)).length,
  concat(parts: readonly Uint8Array[], length?: number): Bytes {
    const all = joined(parts.map(bytesOf));
    const result = new Bytes(length ?? all.length);
    result.set(all.subarray(0, length));
    return result;
  },
});
