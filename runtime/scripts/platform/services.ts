import { pack, unpack } from "../sandbox/transfer.js";
import { parseDate } from "./clock.js";
import { formatPacked } from "./console.js";
import { INTL } from "./intl.js";
import { changeUrl, parseUrl } from "./url.js";

/** The functions of Node's modules that compute from plain data alone. */
const PURE_FUNCTIONS: Readonly<Record<string, RegExp>> = {
  "path/posix": /^(basename|dirname|extname|format|isAbsolute|join|normalize|parse)$/,
  net: /^isIP(v4|v6)?$/,
  querystring: /^(parse|stringify|escape|unescape)$/,
  url: /^(domainToASCII|domainToUnicode)$/,
  util: /^(inspect|isDeepStrictEqual|stripVTControlCharacters)$/,
};

function callNode(id: string, name: string, packed: unknown): unknown {
  if (!Object.hasOwn(PURE_FUNCTIONS, id) || !PURE_FUNCTIONS[id]?.test(name)) throw new TypeError("It is not available");
  const module = process.getBuiltinModule(id) as Record<string, (...args: unknown[]) => unknown>;
  return pack(module[name]?.(...(unpack(packed) as unknown[])));
}

/** `bytes` is the key, of `keyLength` bytes if it is an HMAC, and then the data. */
function digest(bytes: Buffer, algorithm: string, keyLength: number | null, outputLength: number | null): Buffer {
  const { createHash, createHmac } = process.getBuiltinModule("node:crypto");
  if (keyLength !== null)
    return createHmac(algorithm, bytes.subarray(0, keyLength)).update(bytes.subarray(keyLength)).digest();
  if (outputLength !== null && outputLength > 2 ** 20) throw new RangeError("outputLength is past the limit of 1 MiB");
  return createHash(algorithm, outputLength === null ? {} : { outputLength })
    .update(bytes)
    .digest();
}

interface Decoding {
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;
  readonly stream: boolean;
}

/** What the guest may ask the host to compute. Only plain data passes, and nothing here knows of the machine. */
export const SERVICES: Readonly<Record<string, (...args: never[]) => unknown>> = {
  ...INTL,
  "parse date": (text: string) => parseDate(String(text)),
  "parse url": parseUrl,
  "change url": changeUrl,
  "parse query": (text: string) => [...new URLSearchParams(String(text))],
  "print query": (pairs: [string, string][]) => String(new URLSearchParams(pairs)),
  "to bytes": (text: string, encoding: BufferEncoding) => Buffer.from(String(text), encoding),
  "to text": (bytes: Buffer, encoding: BufferEncoding) => bytes.toString(encoding),
  "name encoding": (label: string) => new TextDecoder(label).encoding,
  decode: (bytes: Buffer, label: string, { fatal, ignoreBOM, stream }: Decoding) =>
    new TextDecoder(label, { fatal, ignoreBOM }).decode(bytes, { stream }),
  atob: (text: string) => atob(text),
  btoa: (text: string) => btoa(text),
  digest,
  format: formatPacked,
  node: callNode,
};
