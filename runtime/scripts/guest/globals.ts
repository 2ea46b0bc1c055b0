import { define, stackHere } from "./bridge.js";
import { library } from "./library.js";
import { unknowns } from "./transfer.js";

type Name = Parameters<typeof library>[0];
type Method = (this: unknown, ...args: unknown[]) => unknown;

const exportOf = (from: Name, name: string): Method => (library(from) as Record<string, unknown>)[name] as Method;

/** Globals that a library exports under the same names. */
function addLazily(from: Name, ...names: string[]): void {
  for (const name of names) {
    const set = (value: unknown): void => define(globalThis, { [name]: value });
    Object.defineProperty(globalThis, name, { get: () => exportOf(from, name), set, configurable: true });
  }
}

/** Methods that a library exports as `prefix` and their name, taking `this` as the first argument. */
function replaceLazily(target: object, from: Name, prefix: string, ...names: string[]): void {
  for (const name of names) {
    define(target, {
      [name](...args: unknown[]): unknown {
        return exportOf(from, prefix + name)(this, ...args);
      },
    });
  }
}

function wrap(
  target: object,
  name: string,
  wrapper: (original: Method, self: unknown, args: unknown[]) => unknown,
): void {
  const original = (target as Record<string, Method>)[name] as Method;
  define(target, {
    [name](...args: unknown[]): unknown {
      return wrapper(original, this, args);
    },
  });
}

/** Adds the pure part of Node's platform. Little is loaded until used. */
function addPlatform(): void {
  addLazily("url", "URL", "URLSearchParams");
  addLazily("text", "TextEncoder", "TextDecoder", "atob", "btoa");
  addLazily("buffer", "Buffer");
  addLazily("clone", "structuredClone", "DOMException");
  addLazily("intl", "Intl");
  addLazily("console", "console");
  define(globalThis, { global: globalThis, queueMicrotask: (job: () => void) => void Promise.resolve().then(job) });

  replaceLazily(String.prototype, "intl", "string_", "localeCompare", "toLocaleLowerCase", "toLocaleUpperCase");
  replaceLazily(Number.prototype, "intl", "number_", "toLocaleString");
  replaceLazily(BigInt.prototype, "intl", "number_", "toLocaleString");
  replaceLazily(Date.prototype, "intl", "date_", "toLocaleString", "toLocaleDateString", "toLocaleTimeString");
  for (const list of [Array, Object.getPrototypeOf(Uint8Array)])
    replaceLazily(list.prototype, "intl", "list_", "toLocaleString");
}

/** Replaces what QuickJS lacks, or answers otherwise than V8. */
function alignLanguage(): void {
  replaceLazily(Array, "language", "array_", "fromAsync");

  for (const name of ["toString", "toTimeString"]) {
    wrap(Date.prototype, name, (original, date) =>
      (original.call(date) as string).replace("GMT+0000", "$& (Coordinated Universal Time)"),
    );
  }
  for (const name of ["sort", "toSorted"] as const) {
    wrap(Array.prototype, name, (original, list, [compare]) =>
      typeof compare === "function" ? exportOf("sort", name)(list, compare) : original.call(list, compare),
    );
  }
  define(Error, { captureStackTrace: (error: object) => define(error, { stack: stackHere() }) });

  define(Symbol, { dispose: Symbol("Symbol.dispose"), asyncDispose: Symbol("Symbol.asyncDispose") });
  for (const name of ["exp", "log", "log10", "sin", "cos", "sinh", "cosh", "tanh", "asinh", "acosh", "hypot"])
    wrap(Math, name, (original, _, args) => library("math").compute(name, args, original as (x: number) => number));
  // The engine's gives a negative result where the highest bit is set.
  wrap(BigInt, "asUintN", (_, __, [bits, value]) => {
    const signed = BigInt.asIntN(bits as number, value as bigint);
    return signed < 0n ? signed + (1n << BigInt(Math.trunc(bits as number))) : signed;
  });

  // These two are in many an inner loop, so they do without `wrap`.
  const { parseInt: parse, isSafeInteger, isFinite: isReal } = Number;
  const { toString: print } = Number.prototype;
  const aligned = {
    toString(this: number, radix?: number): string {
      const text = print.call(this, radix);
      if (isSafeInteger(this) || radix === undefined || +radix === 10 || !isReal(+this)) return text;
      return library("language").inRadix(+this, Math.trunc(radix));
    },
    parseInt(text: string, radix: number): number {
      const number = parse(text, radix);
      const isExact = !(number > 2 ** 53 || number < -(2 ** 53)) || [0, 2, 4, 8, 10, 16, 32].includes(radix | 0);
      return isExact ? number : library("language").parseLargeInt(`${text}`, radix | 0);
    },
  };
  define(Number.prototype, { toString: aligned.toString });
  for (const target of [Number, globalThis]) define(target, { parseInt: aligned.parseInt });
}

/** A descriptor would show that an unknown is a getter, without reading it. */
function watchDescriptors(): void {
  for (const target of [Object, Reflect]) {
    wrap(target, "getOwnPropertyDescriptor", (original, _, [object, key]) => {
      const descriptor = original(object, key) as PropertyDescriptor | undefined;
      unknowns.inspect(descriptor);
      return descriptor;
    });
  }
  wrap(Object, "getOwnPropertyDescriptors", (original, _, [object]) => {
    const all = original(object) as PropertyDescriptorMap;
    Object.values(all).forEach(unknowns.inspect);
    return all;
  });
}

/** Makes the engine's globals those of Node, as far as they are pure. */
export function addGlobals(): void {
  addPlatform();
  alignLanguage();
  watchDescriptors();
}
