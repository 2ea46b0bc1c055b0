import { type EngineNumber, fromBig, isWhole } from "../values/numbers/numbers.js";
import { ValueError } from "../values/value-error.js";

/** Writes MessagePack one item at a time, each in its shortest form. */
export class MsgpackWriter {
  private bytes = Buffer.allocUnsafe(256);
  private at = 0;

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.at);
  }

  nil(): void {
    this.head(0xc0);
  }

  bool(value: boolean): void {
    this.head(value ? 0xc3 : 0xc2);
  }

  /** A JS number goes back as the integer or float that it came as. A `Big` never passes through a float. */
  number(given: EngineNumber): void {
    const value = typeof given === "number" ? given : fromBig(given);
    if (typeof value !== "number") {
      const whole = value.e < 19 && isWhole(value) ? BigInt(value.toFixed()) : undefined;
      if (whole !== undefined && BigInt.asIntN(64, whole) === whole) this.int64(whole);
      else this.string(value.toFixed());
    } else if (Number.isSafeInteger(value)) {
      this.integer(value);
    } else {
      if (Number.isNaN(value)) throw new ValueError("must be a number, not NaN");
      this.head(0xcb, 8);
      this.at = this.bytes.writeDoubleBE(value, this.at);
    }
  }

  /** A lone surrogate becomes U+FFFD. */
  string(text: string): void {
    if (text.length < 32 && this.shortAscii(text)) return;
    const length = Buffer.byteLength(text);
    if (length < 32) this.head(0xa0 | length);
    else this.sized(0xd9, length);
    this.reserve(length);
    this.at += this.bytes.write(text, this.at, length);
  }

  binary(payload: Uint8Array): void {
    this.sized(0xc4, payload.length);
    this.raw(payload);
  }

  /** Announces `length` elements. */
  array(length: number): void {
    this.count(0x90, 0xdc, length);
  }

  /** Announces `length` key and value pairs. */
  map(length: number): void {
    this.count(0x80, 0xde, length);
  }

  extension(code: number, payload: Uint8Array): void {
    const power = [1, 2, 4, 8, 16].indexOf(payload.length);
    if (power >= 0) this.head(0xd4 + power);
    else this.sized(0xc7, payload.length);
    this.head(code);
    this.raw(payload);
  }

  private integer(value: number): void {
    if (value >= -32 && value < 128) this.head(value & 0xff);
    else if (value >= 2 ** 32 || value < -(2 ** 31)) this.int64(BigInt(value));
    else if (value > 0) this.sized(0xcc, value);
    else {
      const power = value >= -128 ? 0 : value >= -32768 ? 1 : 2;
      this.head(0xd0 + power, 4);
      this.at = this.bytes.writeIntBE(value, this.at, 1 << power);
    }
  }

  private int64(value: bigint): void {
    this.head(value < 0n ? 0xd3 : 0xcf, 8);
    this.at = this.bytes.writeBigInt64BE(value, this.at);
  }

  // Calling into Node's UTF-8 encoder costs more than copying a short string here.
  private shortAscii(text: string): boolean {
    this.reserve(32);
    const { bytes, at } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 0x7f) return false;
      bytes[at + 1 + index] = code;
    }
    bytes[at] = 0xa0 | text.length;
    this.at += 1 + text.length;
    return true;
  }

  private count(short: number, long: number, length: number): void {
    if (length < 16) this.head(short | length);
    else this.sized(long - 1, length, 1);
  }

  /** Writes `size` in one, two or four bytes, after the head byte `first`, or the first or second one after it. */
  private sized(first: number, size: number, least = 0): void {
    const power = size > 0xffff ? 2 : size > 0xff ? 1 : least;
    this.head(first + power, 4);
    this.at = this.bytes.writeUIntBE(size, this.at, 1 << power);
  }

  private raw(payload: Uint8Array): void {
    this.reserve(payload.length);
    this.bytes.set(payload, this.at);
    this.at += payload.length;
  }

  private head(byte: number, room = 0): void {
    this.reserve(1 + room);
    this.bytes[this.at++] = byte;
  }

  private reserve(length: number): void {
    if (this.at + length <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.max(2 * this.bytes.length, this.at + length + 256));
    this.bytes.copy(larger, 0, 0, this.at);
    this.bytes = larger;
  }
}
