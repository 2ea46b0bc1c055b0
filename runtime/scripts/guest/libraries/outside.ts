import { impure, now, random, refuse } from "../core.js";

/** Why something of the outside is refused. */
export const unavailable = (what: string): string =>
  `${what} is not available, since a function has no files, network, environment or timers, and only a part of Node's modules`;

/** A function that refuses to be called. It can be extended, as packages do with streams that they may never use. */
export const refusing = (message: string): (() => never) =>
  function refused(): never {
    return refuse(message);
  };

/** An object with these members. Any other is a function that refuses to be called. */
export function partOf<T extends object>(name: string, members: T): T {
  const rest = new Proxy(
    {},
    {
      get: (plain, key) =>
        typeof key === "symbol" || key in plain || /^(then|toJSON|default|__esModule)$/.test(key)
          ? Reflect.get(plain, key)
          : refusing(unavailable(`${name}.${key}`)),
    },
  );
  return Object.setPrototypeOf(members, rest);
}

/** Fills a typed array from the sequence that a package gets while it loads. */
export function fillRandomly<T extends Uint8Array>(array: T, what: string): T {
  for (let at = 0; at < array.length; at++) array[at] = Math.floor(random(what) * 2 ** 32);
  return array;
}

/** The web platform's `crypto`. */
export const crypto: object = {
  getRandomValues: (array: Uint8Array) => fillRandomly(array, "crypto.getRandomValues()"),
  randomUUID: refusing(impure("crypto.randomUUID()")),
  subtle: partOf("crypto.subtle", {}),
};

/** The web platform's `performance`. */
export const performance: object = partOf("performance", { now });

const nothing = (): void => {};

const COMMON = {
  ...Object.fromEntries(
    ["fetch", "setTimeout", "setInterval", "setImmediate"].map((name) => [name, refusing(unavailable(`${name}()`))]),
  ),
  clearTimeout: nothing,
  clearInterval: nothing,
  clearImmediate: nothing,
  crypto,
  performance,
};

const closed = (name: string): object =>
  new Proxy(refusing(unavailable(name)), { get: (_, key) => refuse(unavailable(`${name}.${String(key)}`)) });

/** What the author's files get for the names of `code/file-code.ts`. */
export const forAuthors: object = new Proxy(
  { ...COMMON, importMeta: closed("import.meta") },
  { get: (given, name) => Reflect.get(given, name) ?? closed(String(name)) },
);

/** What packages get for `process`: that of a Node on Linux, with an empty environment. */
export const process: object = {
  env: {},
  argv: [],
  execArgv: [],
  platform: "linux",
  version: "v24.0.0",
  versions: { node: "24.0.0" },
  stdout: { write: nothing },
  stderr: { write: nothing },
  cwd: () => "/",
  emitWarning: nothing,
  on: nothing,
  hrtime: Object.assign(() => [now(), 0], { bigint: () => BigInt(now()) }),
  nextTick: (job: (...args: unknown[]) => void, ...args: unknown[]) => queueMicrotask(() => job(...args)),
  [Symbol.toStringTag]: "process",
};

/** What packages get for the same names. */
export const forPackages: object = { ...COMMON, process };
