import { DecodeError, Decoder, type DecoderOptions, ExtData } from "@msgpack/msgpack";
import { normalizeText } from "../values/value.js";
import { ValueError } from "../values/value-error.js";

/** Stands for the key `__proto__`, which the library refuses. No decoded text has a lone surrogate. */
export const PROTO_KEY = "\ud800";

const BIN_8 = 0xc4;
const SHORT = 12;
const NEAR = 1024;

const extensionCodec = { tryToEncode: () => null, decode: (data: Uint8Array, type: number) => new ExtData(type, data) };

/** The last short key that had each hash. Objects repeat their keys, and a string that is made once is looked up faster. */
const recentKeys: (string | undefined)[] = new Array(512).fill(undefined);

function problemOf(error: unknown): unknown {
  if (!(error instanceof RangeError || error instanceof DecodeError)) return error;
  if (error.message.startsWith("Extra")) return new ValueError("is followed by bytes that are no part of it");
  return new ValueError(error.message.startsWith("Unrecognized") ? "is not MessagePack" : "is cut short");
}

/**
 * MessagePack as the library decodes it, before any type is applied. Strings are left as bytes, since the library
 * drops a long one's byte order mark and misreads a short one that is not UTF-8.
 */
export class MsgpackTree {
  readonly root: unknown;
  /** The keys in the bytes, for a reader to count down. Some are left over if a map repeats one. */
  unreadKeys = 0;
  private readonly bytes: Buffer;
  private near = "";
  private nearStart = 0;

  /** Throws a `ValueError` if the bytes are not one whole value. */
  constructor({ buffer, byteOffset, length }: Uint8Array, keys: "text" | "any") {
    this.bytes = Buffer.from(buffer, byteOffset, length);
    const options: DecoderOptions = {
      rawStrings: true,
      useBigInt64: true,
      // An array is allocated before it is read, so its length must not lie.
      maxArrayLength: length,
      extensionCodec,
      keyDecoder: { canBeCached: () => true, decode: (_, start, size) => this.key(start, size) },
      mapKeyConverter: keys === "text" ? onlyText : String,
    };
    try {
      // The views of a plain array are cheaper than those of a Buffer.
      this.root = new Decoder(options).decode(new Uint8Array(buffer, byteOffset, length));
    } catch (error) {
      throw problemOf(error);
    }
  }

  /** A node's text in NFC, if it is a string. A byte order mark is kept, and what is not UTF-8 becomes U+FFFD. */
  text(node: unknown): string | undefined {
    if (!(node instanceof Uint8Array)) return undefined;
    const start = node.byteOffset - this.bytes.byteOffset;
    return this.isBinary(start, node.length) ? undefined : this.textAt(start, node.length);
  }

  /** A node's bytes as text, if it is binary. */
  binary(node: unknown): string | undefined {
    if (!(node instanceof Uint8Array)) return undefined;
    const start = node.byteOffset - this.bytes.byteOffset;
    return this.isBinary(start, node.length) ? this.bytes.toString("utf8", start, start + node.length) : undefined;
  }

  // The library gives both kinds as bytes. The header before them tells which, as core writes the shortest one.
  private isBinary(start: number, size: number): boolean {
    if (size <= 0xff) return this.bytes[start - 1] === size && this.bytes[start - 2] === BIN_8;
    return size <= 0xffff ? this.bytes[start - 3] === BIN_8 + 1 : this.bytes[start - 5] === BIN_8 + 2;
  }

  private textAt(start: number, size: number): string {
    const { bytes } = this;
    const end = start + size;
    let at = start;
    if (size <= SHORT) while (at < end && (bytes[at] as number) < 0x80) at++;
    if (at < end) return normalizeText(bytes.toString("utf8", start, end));
    // A call into the runtime's decoder costs more than a short string, so one call serves all that are near.
    if (start < this.nearStart || end > this.nearStart + this.near.length) {
      this.nearStart = start;
      this.near = bytes.toString("latin1", start, start + NEAR);
    }
    return this.near.slice(start - this.nearStart, end - this.nearStart);
  }

  private key(start: number, size: number): string {
    this.unreadKeys++;
    const { bytes } = this;
    let hash = 0;
    for (let at = start; at < start + size; at++) hash = (hash * 31 + (bytes[at] as number)) & (recentKeys.length - 1);
    let key = recentKeys[hash];
    if (key?.length !== size || !spells(bytes, start, key)) {
      key = this.textAt(start, size);
      if (size <= 64) recentKeys[hash] = key;
    }
    return key === "__proto__" ? PROTO_KEY : key;
  }
}

function spells(bytes: Buffer, start: number, ascii: string): boolean {
  for (let at = 0; at < ascii.length; at++) {
    const code = ascii.charCodeAt(at);
    if (code > 0x7f || bytes[start + at] !== code) return false;
  }
  return true;
}

function onlyText(key: unknown): string {
  if (typeof key === "string") return key;
  throw new ValueError("must have only strings as keys");
}

/** Whether a node of a tree is a map. */
export function isMap(node: unknown): node is Record<string, unknown> {
  return typeof node === "object" && node !== null && Object.getPrototypeOf(node) === Object.prototype;
}
