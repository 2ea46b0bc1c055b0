import { type EngineNumber, fromBigInt, parseNumber, toBig } from "../values/numbers/numbers.js";
import { normalizeText } from "../values/value.js";
import { ValueError } from "../values/value-error.js";

const fromCodes = String.fromCharCode;

/** Reads MessagePack one item at a time. A method returns undefined, and reads nothing, if another kind is next. */
export class MsgpackReader {
  private readonly bytes: Buffer;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get done(): boolean {
    return this.at === this.bytes.length;
  }

  nil(): null | undefined {
    if (this.head() !== 0xc0) return undefined;
    this.at++;
    return null;
  }

  bool(): boolean | undefined {
    const head = this.head();
    if (head !== 0xc2 && head !== 0xc3) return undefined;
    this.at++;
    return head === 0xc3;
  }

  /** An integer, a float, or decimal text, which is how core sends every number that is neither. */
  number(): EngineNumber | undefined {
    const { bytes } = this;
    const head = this.head();
    if (head < 0x80 || head >= 0xe0) return bytes.readInt8(this.at++);
    if (head < 0xca || head > 0xd3) {
      const text = this.string();
      return text === undefined ? undefined : parseNumber(text);
    }
    const size = 1 << (head & 3);
    const at = this.take(1 + size) + 1;
    if (head <= 0xcb) {
      const float = size === 4 ? bytes.readFloatBE(at) : bytes.readDoubleBE(at);
      if (Number.isNaN(float)) throw new ValueError("must be a number, not NaN");
      // Terraform 1.8 sends 2^64 as a float. Sent back as one, it would reach state as 18446744073709550000.
      if (Number.isInteger(float) && !Number.isSafeInteger(float)) return toBig(float);
      // Core takes negative zero for zero, and the addition makes it so here.
      return float + 0;
    }
    if (size === 8) return fromBigInt(head === 0xcf ? bytes.readBigUInt64BE(at) : bytes.readBigInt64BE(at));
    return head < 0xd0 ? bytes.readUIntBE(at, size) : bytes.readIntBE(at, size);
  }

  /** Text in NFC. A byte order mark is kept, and bytes that are not UTF-8 become U+FFFD. */
  string(): string | undefined {
    const head = this.head();
    const length = head >> 5 === 5 ? this.short(31) : head >= 0xd9 && head <= 0xdb ? this.long(head - 0xd9) : undefined;
    if (length === undefined) return undefined;
    const start = this.take(length);
    return this.shortAscii(start, length) ?? normalizeText(this.bytes.toString("utf8", start, start + length));
  }

  /** Reads the next string only if it is `text`, in ASCII and under 32 bytes. That is faster than making one. */
  skipString(text: string): boolean {
    const { bytes, at } = this;
    if (text.length > 31 || bytes[at] !== (0xa0 | text.length)) return false;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 0x7f || bytes[at + 1 + index] !== code) return false;
    }
    this.at += 1 + text.length;
    return true;
  }

  binary(): Buffer | undefined {
    const head = this.head();
    return head >= 0xc4 && head <= 0xc6 ? this.slice(this.long(head - 0xc4)) : undefined;
  }

  /** The number of elements that follow. */
  array(): number | undefined {
    return this.count(0x90, 0xdc);
  }

  /** The number of key and value pairs that follow. */
  map(): number | undefined {
    return this.count(0x80, 0xde);
  }

  extension(): { readonly code: number; readonly payload: Buffer } | undefined {
    const head = this.head();
    const fixed = head >= 0xd4 && head <= 0xd8;
    if (!fixed && (head < 0xc7 || head > 0xc9)) return undefined;
    const length = fixed ? 1 << (this.short(0xff) - 0xd4) : this.long(head - 0xc7);
    return { code: this.short(0xff), payload: this.slice(length) };
  }

  private count(short: number, long: number): number | undefined {
    const head = this.head();
    if ((head & 0xf0) === short) return this.short(15);
    return head === long || head === long + 1 ? this.long(head - long + 1) : undefined;
  }

  // Calling into Node's UTF-8 decoder costs more than building a short string here.
  private shortAscii(start: number, length: number): string | undefined {
    if (length > 12) return undefined;
    let text = "";
    for (let at = start; at < start + length; at++) {
      const byte = this.bytes[at] as number;
      if (byte > 0x7f) return undefined;
      text += fromCodes(byte);
    }
    return text;
  }

  private head(): number {
    const head = this.bytes[this.at];
    if (head === undefined) throw new ValueError("is cut short");
    return head;
  }

  /** A length that is part of the head byte. */
  private short(mask: number): number {
    return (this.bytes[this.take(1)] as number) & mask;
  }

  /** A length in the 2 ** `power` bytes after the head byte. */
  private long(power: number): number {
    return this.bytes.readUIntBE(this.take(1 + (1 << power)) + 1, 1 << power);
  }

  private slice(length: number): Buffer {
    return this.bytes.subarray(this.take(length), this.at);
  }

  /** Moves past `length` bytes, and returns where they start. */
  private take(length: number): number {
    if (length > this.bytes.length - this.at) throw new ValueError("is cut short");
    this.at += length;
    return this.at - length;
  }
}
