import { askAbout, impure } from "../core.js";
import { from } from "./buffer.js";
import { fillRandomly, refusing, crypto as webcrypto } from "./outside.js";
import { bytesOf, encoded, joined } from "./text.js";

const dataOf = (data: unknown, encoding?: string): Uint8Array =>
  typeof data === "string" ? encoded(data, encoding) : bytesOf(data).slice();

/** A hash or an HMAC. It gathers its data, and the host computes the digest in one go. */
class Hash {
  readonly #algorithm: string;
  readonly #key: Uint8Array | undefined;
  readonly #outputLength: number | undefined;
  #parts: Uint8Array[] | undefined = [];

  constructor(algorithm: string, key?: Uint8Array, outputLength?: number) {
    this.#algorithm = algorithm;
    this.#key = key;
    this.#outputLength = outputLength;
    // As on Node, an unknown algorithm is refused at once.
    this.#compute([]);
  }

  update(data: unknown, encoding?: string): this {
    this.#unfinished().push(dataOf(data, encoding));
    return this;
  }

  copy(): Hash {
    return new Hash(this.#algorithm, this.#key, this.#outputLength).update(joined(this.#unfinished()));
  }

  digest(encoding?: string): unknown {
    const bytes = from(this.#compute(this.#unfinished()));
    this.#parts = undefined;
    return encoding && encoding !== "buffer" ? bytes.toString(encoding) : bytes;
  }

  #unfinished(): Uint8Array[] {
    if (this.#parts) return this.#parts;
    throw Object.assign(new Error("Digest already called"), { code: "ERR_CRYPTO_HASH_FINALIZED" });
  }

  #compute(parts: readonly Uint8Array[]): ArrayBuffer {
    const bytes = joined(this.#key ? [this.#key, ...parts] : parts);
    return askAbout(bytes, "digest", this.#algorithm, this.#key?.length, this.#outputLength);
  }
}

/** The hashes and HMACs of `node:crypto`. */
export const members: object = {
  createHash: (algorithm: string, options?: { outputLength?: number }) =>
    new Hash(algorithm, undefined, options?.outputLength),
  createHmac: (algorithm: string, key: unknown, options?: { encoding?: string }) =>
    new Hash(algorithm, dataOf(key, options?.encoding)),
  hash: (algorithm: string, data: unknown, encoding = "hex") => new Hash(algorithm).update(data).digest(encoding),
  // Those that both runtimes have.
  getHashes: () =>
    "blake2b512 md5 ripemd160 sha1 sha224 sha256 sha3-224 sha3-256 sha3-384 sha3-512 sha384 sha512 sha512-224 sha512-256 shake128 shake256".split(
      " ",
    ),
  timingSafeEqual(a: unknown, b: unknown): boolean {
    const [first, second] = [bytesOf(a), bytesOf(b)];
    if (first.length !== second.length) throw new RangeError("Input buffers must have the same byte length");
    return from(first).equals(second);
  },
  randomBytes: (size: number) => fillRandomly(from(new ArrayBuffer(size)), "crypto.randomBytes()"),
  randomFillSync: (array: Uint8Array) => fillRandomly(array, "crypto.randomFillSync()"),
  randomInt: refusing(impure("crypto.randomInt()")),
  ...webcrypto,
  webcrypto,
};
