import { ask, define, UNKNOWN, UNKNOWN_OR_ABSENT, unknowns } from "../core.js";

type Fields = Record<PropertyKey, unknown>;

const { defineProperty, getPrototypeOf, hasOwn } = Object;
const { __lookupGetter__: getterOf } = Object.prototype as unknown as { __lookupGetter__(key: PropertyKey): unknown };

/** Ends the call, whose result is then unknown. */
const read = (): never => ask("unknown");
/** The getter of an optional field. */
const readOrMiss = (): never => read();

const isUnknown = (value: unknown): boolean => value === UNKNOWN || value === UNKNOWN_OR_ABSENT;

/** Marks a revealed copy whose keys, or their order, depend on an unknown. Spreading passes it on. */
const UNSURE_KEYS = Symbol("unsure keys");

/** The objects that hide unknowns. For a proxy, its target. */
const targets = new WeakMap<object, object>();

function hideField(target: object, key: PropertyKey, symbol: unknown): void {
  defineProperty(target, key, {
    get: symbol === UNKNOWN ? read : readOrMiss,
    set(value: unknown) {
      defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
    enumerable: true,
    configurable: true,
  });
}

/** Asking which keys an object has is a read, if one of them may be absent. */
function withUnsureKeys(target: object): object {
  const trap =
    (name: "has" | "getOwnPropertyDescriptor") =>
    (_: object, key: PropertyKey): never =>
      getterOf.call(target, key) === readOrMiss ? read() : (Reflect[name](target, key) as never);
  return new Proxy(target, {
    ownKeys: read,
    has: trap("has"),
    getOwnPropertyDescriptor: trap("getOwnPropertyDescriptor"),
  });
}

/** A `Map` has no getters, so its methods are watched. Those that would show every value are a read. */
function hiddenMap(map: Map<unknown, unknown>): object {
  const get = (key: unknown): unknown => (isUnknown(map.get(key)) ? read() : map.get(key));
  const set = (key: unknown, value: unknown): object => map.set(key, value) && proxy;
  const proxy: object = new Proxy(map, {
    get(_, name) {
      if (name === "get") return get;
      if (name === "set") return set;
      if (name === "has" || name === "keys" || name === "delete" || name === "clear") return map[name].bind(map);
      const member = Reflect.get(map, name);
      return typeof member === "function" && name !== "constructor" ? read : member;
    },
  });
  targets.set(proxy, map);
  return proxy;
}

/** Turns the symbols directly in an object into getters. */
function hide(value: object): object {
  const fields = value as Fields;
  let hasUnsureKeys = hasOwn(value, UNSURE_KEYS);
  delete fields[UNSURE_KEYS];
  // A getter of the script's own is not to run here.
  const keys = Object.keys(value).filter((key) => !getterOf.call(value, key) && isUnknown(fields[key]));
  if (keys.length === 0 && !hasUnsureKeys) return value;
  for (const key of keys) {
    hasUnsureKeys ||= fields[key] === UNKNOWN_OR_ABSENT;
    hideField(value, key, fields[key]);
  }
  const hidden = hasUnsureKeys ? withUnsureKeys(value) : value;
  targets.set(hidden, value);
  return hidden;
}

function reveal(value: unknown): unknown {
  const target = targets.get(value as object) as Fields | undefined;
  if (!target) return value;
  if (target instanceof Map) return new Map(target);
  const copy = Array.isArray(target) ? new Array(target.length) : {};
  for (const key of Reflect.ownKeys(target)) {
    if (!Object.prototype.propertyIsEnumerable.call(target, key)) continue;
    const getter = getterOf.call(target, key);
    const part = getter === read ? UNKNOWN : getter === readOrMiss ? UNKNOWN_OR_ABSENT : target[key];
    defineProperty(copy, key, { value: part, writable: true, enumerable: true, configurable: true });
  }
  if (target !== value) (copy as Fields)[UNSURE_KEYS] = true;
  return copy;
}

function hideDeeply(value: unknown): unknown {
  // The host sends a set that holds an unknown as one unknown, since even its size is in doubt.
  if (typeof value !== "object" || value === null || value instanceof Set) return value;
  if (value instanceof Map) {
    for (const [key, part] of value) value.set(key, hideDeeply(part));
    return [...value.values()].some(isUnknown) ? hiddenMap(value) : value;
  }
  for (const key of Object.keys(value)) (value as Fields)[key] = hideDeeply((value as Fields)[key]);
  return hide(value);
}

/** Whether a getter can take the place of an assignment, which might otherwise run a setter or fail. */
function takesGetter(target: object, key: PropertyKey): boolean {
  if (getPrototypeOf(target) !== Object.prototype || key === "__proto__" || !Object.isExtensible(target)) return false;
  if ((targets.get(target) ?? target) !== target) return false;
  if (getterOf.call(target, key) === read) return true;
  const descriptor = Object.getOwnPropertyDescriptor(target, key);
  return (
    !descriptor || (descriptor.writable === true && descriptor.configurable === true && descriptor.enumerable === true)
  );
}

const { assign } = Object;

/** `Object.assign` carries unknowns along, as a spread does. */
function assignCarrying(target: Fields, ...sources: unknown[]): object {
  const result = assign(target);
  for (const source of sources) {
    if (targets.get(source as object) !== source || !source) assign(result, source);
    else {
      const fields = reveal(source) as Fields;
      for (const key of Reflect.ownKeys(assign({}, fields))) {
        if (!isUnknown(fields[key])) result[key] = fields[key];
        else if (!takesGetter(result, key)) read();
        else {
          hideField(result, key, UNKNOWN);
          targets.set(result, result);
        }
      }
    }
  }
  return result;
}

/** The arguments with each unknown behind a getter, so that the first read of one ends the call. */
export function hideIn(args: readonly unknown[]): unknown[] {
  unknowns.reveal = reveal;
  unknowns.hide = hide;
  unknowns.inspect = (descriptor) => {
    if (descriptor?.get === read || descriptor?.get === readOrMiss) read();
  };
  define(Object, { assign: assignCarrying });
  define(Object.prototype, {
    __lookupGetter__(key: PropertyKey): unknown {
      const get = getterOf.call(this, key) as () => unknown;
      unknowns.inspect({ get });
      return get;
    },
  });
  return args.map(hideDeeply);
}
