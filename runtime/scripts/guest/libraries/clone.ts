import { unknowns } from "../core.js";

const CODES: Record<string, number> = { InvalidCharacterError: 5, AbortError: 20, DataCloneError: 25 };

/** The error of the web platform's functions. */
export class DOMException extends Error {
  readonly code: number;

  constructor(message = "", name = "Error") {
    super(message);
    this.name = name;
    this.code = CODES[name] ?? 0;
  }
}

const ERRORS = [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
const UNCLONEABLE = /^(Promise|WeakMap|WeakSet|WeakRef|Generator|Symbol|URL|URLSearchParams|.* Iterator)$/;

type View = new (buffer: ArrayBufferLike, offset: number, length: number) => object;

function cloneError(error: Error, part: (inner: unknown) => unknown): Error {
  const Kind = ERRORS.find(({ name }) => name === error.name) ?? Error;
  const copy = new Kind(error.message, "cause" in error ? { cause: part(error.cause) } : undefined);
  return Object.defineProperty(copy, "stack", { value: error.stack });
}

/** The copy of an object, without the elements or fields that it may have. */
function shellOf(value: object, part: (inner: unknown) => unknown): object {
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  if (Array.isArray(value)) return new Array(value.length);
  if (value instanceof Map) return new Map();
  if (value instanceof Set) return new Set();
  if (value instanceof Date) return new Date(value.getTime());
  if (value instanceof RegExp) return new RegExp(value.source, value.flags);
  if (value instanceof Error) return cloneError(value, part);
  if (value instanceof ArrayBuffer) return value.slice(0);
  if (ArrayBuffer.isView(value)) {
    const Kind = (globalThis as unknown as Record<string, View>)[kind] as View;
    return new Kind(
      part(value.buffer) as ArrayBuffer,
      value.byteOffset,
      (value as Uint8Array).length ?? value.byteLength,
    );
  }
  if (/^(Boolean|Number|String|BigInt)$/.test(kind)) return Object(value.valueOf());
  if (UNCLONEABLE.test(kind)) throw new DOMException(`#<${kind}> could not be cloned.`, "DataCloneError");
  return {};
}

/** A deep copy, which keeps shared parts shared. */
export function structuredClone(original: unknown, options?: { readonly transfer?: readonly unknown[] }): unknown {
  const copies = new Map<unknown, object>();
  const clone = (value: unknown): unknown => {
    if (typeof value === "function" || (typeof value === "symbol" && !unknowns.areGiven))
      throw new DOMException(`${String(value)} could not be cloned.`, "DataCloneError");
    if (typeof value !== "object" || value === null) return value;
    if (copies.has(value)) return copies.get(value);
    const copy = shellOf(value, clone);
    copies.set(value, copy);
    if (copy instanceof Map) for (const [key, part] of value as typeof copy) copy.set(clone(key), clone(part));
    else if (copy instanceof Set) for (const part of value as typeof copy) copy.add(clone(part));
    else if (Array.isArray(copy) || Object.getPrototypeOf(copy) === Object.prototype) {
      for (const [key, part] of Object.entries(value))
        Object.defineProperty(copy, key, { value: clone(part), writable: true, enumerable: true, configurable: true });
    }
    return copy;
  };
  const result = clone(original);
  for (const buffer of options?.transfer ?? []) (buffer as { transfer(): void }).transfer();
  return result;
}
