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

/** Adds the pure part of Node's platform, and replaces what QuickJS answers differently. Little is loaded until used. */
export function addGlobals(): void {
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

  // A descriptor would show that an unknown is a getter, without reading it.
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
