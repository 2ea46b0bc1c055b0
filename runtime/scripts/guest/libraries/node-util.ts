import { ask, type Describe, define, library, pack, refuse, UNKNOWN, unknowns, unpack } from "../core.js";
import { partOf } from "./outside.js";

type Callable = (...args: unknown[]) => unknown;

const PLAIN = [Object, Array, Set, Map].map(({ prototype }): unknown => prototype);

/** Packs arguments for one of Node's functions, which must see all of them. */
function packWhole(what: string, args: unknown[]): unknown {
  const describe: Describe = (value) => {
    const isPlain = typeof value === "object" && [null, ...PLAIN].includes(Object.getPrototypeOf(value));
    return isPlain ? undefined : refuse(`${what} takes only plain data in a function`);
  };
  const packed = pack(args, describe);
  // Packing carries an unknown along, but the host is about to look at it.
  const isUnknown = (part: unknown): boolean =>
    Array.isArray(part) && ((part.length === 1 && /^unknown/.test(`${part[0]}`)) || part.some(isUnknown));
  if (unknowns.areGiven && !args.includes(UNKNOWN) && isUnknown(packed)) ask("unknown");
  return packed;
}

/** Functions of one of Node's modules that the host runs. */
export function hosted(id: string, ...names: string[]): Record<string, Callable> {
  const call = (name: string, args: unknown[]): unknown =>
    unpack(ask("node", id, name, packWhole(`${id}.${name}`, args)));
  return Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => call(name, args)]));
}

const { inspect, isDeepStrictEqual, stripVTControlCharacters } = hosted(
  "util",
  "inspect",
  "isDeepStrictEqual",
  "stripVTControlCharacters",
);

const tagged = (tag: string) => (value: unknown) => Object.prototype.toString.call(value) === `[object ${tag}]`;

const TAGS = ["Date", "RegExp", "Map", "Set", "WeakMap", "WeakSet", "Promise", "ArrayBuffer", "Uint8Array", "DataView"];

/** The part of `node:util` that packages use. */
export const members = {
  format: (...args: unknown[]): string => ask("format", packWhole("util.format", args)),
  inspect: Object.assign(inspect as Callable, { custom: Symbol.for("nodejs.util.inspect.custom") }),
  isDeepStrictEqual: isDeepStrictEqual as Callable,
  stripVTControlCharacters,
  deprecate: (callee: unknown): unknown => callee,
  debuglog: () => (): void => {},
  inherits(child: Callable, parent: Callable): void {
    define(child, { super_: parent });
    Object.setPrototypeOf(child.prototype, parent.prototype);
  },
  promisify: (callee: Callable): Callable =>
    function (this: unknown, ...args) {
      return new Promise((resolve, reject) => {
        callee.call(this, ...args, (error: unknown, value: unknown) => (error ? reject(error) : resolve(value)));
      });
    },
  types: partOf("util.types", {
    ...Object.fromEntries(TAGS.map((tag) => [`is${tag}`, tagged(tag)])),
    isNativeError: tagged("Error"),
    isTypedArray: (value: unknown) => ArrayBuffer.isView(value) && !(value instanceof DataView),
  }),
  get TextEncoder(): unknown {
    return library("text").TextEncoder;
  },
  get TextDecoder(): unknown {
    return library("text").TextDecoder;
  },
};
