import { ask, askAbout, library } from "../core.js";

/** The bytes of a buffer or of any view on one. */
export function bytesOf(data: unknown): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  const error = new TypeError("The argument must be an instance of Buffer, ArrayBuffer, TypedArray, or DataView.");
  throw Object.assign(error, { code: "ERR_INVALID_ARG_TYPE" });
}

/** All the parts, one after the other. */
export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

/** The bytes that a text stands for in one of Node's encodings. */
export const encoded = (text: string, encoding = "utf8"): Uint8Array<ArrayBuffer> =>
  new Uint8Array(ask<ArrayBuffer>("to bytes", text, encoding));

/** As many whole characters as fit into `room` bytes of UTF-8. */
export function fitting(bytes: Uint8Array, room: number): Uint8Array {
  let end = Math.min(room, bytes.length);
  while (end > 0 && ((bytes[end] ?? 0) & 0xc0) === 0x80) end--;
  return bytes.subarray(0, end);
}

/** The web platform's encoder of UTF-8. */
export class TextEncoder {
  get encoding(): string {
    return "utf-8";
  }

  encode(text: unknown = ""): Uint8Array {
    return encoded(`${text}`);
  }

  encodeInto(text: string, target: Uint8Array): { read: number; written: number } {
    const bytes = fitting(encoded(text), target.length);
    target.set(bytes);
    return { read: askAbout<string>(bytes, "to text", "utf8").length, written: bytes.length };
  }
}

/** The web platform's decoder. */
export class TextDecoder {
  readonly encoding: string;
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;
  // The host keeps nothing between requests, so a stream is decoded from its start each time.
  #streamed: Uint8Array = new Uint8Array();
  #given = 0;

  constructor(label: unknown = "utf-8", options?: { readonly fatal?: boolean; readonly ignoreBOM?: boolean }) {
    this.encoding = ask("name encoding", `${label}`);
    this.fatal = Boolean(options?.fatal);
    this.ignoreBOM = Boolean(options?.ignoreBOM);
  }

  decode(data: unknown = new Uint8Array(), options?: { readonly stream?: boolean }): string {
    const { encoding, fatal, ignoreBOM } = this;
    const [bytes, given, stream] = [joined([this.#streamed, bytesOf(data)]), this.#given, Boolean(options?.stream)];
    this.#streamed = new Uint8Array();
    this.#given = 0;
    const text = askAbout<string>(bytes, "decode", encoding, { fatal, ignoreBOM, stream });
    if (stream) {
      this.#streamed = bytes;
      this.#given = text.length;
    }
    return text.slice(given);
  }
}

function converted(service: string, text: unknown): string {
  try {
    return ask(service, `${text}`);
  } catch {
    throw new (library("clone").DOMException)("Invalid character", "InvalidCharacterError");
  }
}

/** The bytes that base64 stands for, one in each character. */
export const atob = (text: unknown): string => converted("atob", text);

/** The reverse. */
export const btoa = (text: unknown): string => converted("btoa", text);
