// Everything in this folder runs inside the engine, and is compiled by `engine/engine-files.ts`.

/** The one function that the host gives the engine. No script can reach it. */
declare const host: (request: string, bytes?: ArrayBufferLike) => unknown;

// Taken before a script can replace them.
export const { parse, stringify } = JSON;

interface Reply {
  readonly value?: unknown;
  readonly error?: { readonly name: string; readonly message: string; readonly code?: string | number };
}

function valueIn<T>(reply: unknown): T {
  if (typeof reply !== "string") return reply as T;
  const { value, error }: Reply = parse(reply);
  if (!error) return value as T;
  const { name, message, code } = error;
  const Kind = name === "TypeError" ? TypeError : name === "RangeError" ? RangeError : Error;
  throw Object.assign(new Kind(message), Kind.name !== name && { name }, code !== undefined && { code });
}

/** Asks the host for one of the things in `sandbox/run.ts` or `platform/services.ts`. */
export const ask = <T>(...request: unknown[]): T => valueIn(host(stringify(request)));

/** The same, for a service that takes bytes. */
export const askAbout = <T>({ buffer, byteOffset, byteLength }: ArrayBufferView, ...request: unknown[]): T =>
  valueIn(host(stringify(request), buffer.slice(byteOffset, byteOffset + byteLength)));

/** What the guest is in the middle of. */
export const state = { isLoadingPackage: false };

/** The stack at this point. */
export const stackHere = (): string => String(new Error().stack);

/**
 * Fails the call, past any `catch`: on Node this would have worked, so a fallback would give another answer. A package
 * that is loading may try what is there.
 */
export function refuse(message: string, stack: string = stackHere()): never {
  if (!state.isLoadingPackage) ask("refuse", message, stack);
  throw new Error(message);
}

/** Why something that differs from call to call is refused. */
export const impure = (what: string): string =>
  `${what} is not available, since a function must give the same result each time. Pass the value as an argument`;

/** Adds or replaces properties in the way that built-in ones are defined: not enumerable. */
export function define(target: object, properties: Record<string, unknown>): void {
  for (const name of Object.keys(properties))
    Object.defineProperty(target, name, { value: properties[name], writable: true, configurable: true });
}
