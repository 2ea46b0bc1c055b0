/** What a function with `@allowUnknown` gets for an unknown. No other is ever given it. */
export const UNKNOWN: symbol = Symbol.for("tfsmith.unknown");
/** The same for an optional field, which may turn out to be absent. */
export const UNKNOWN_OR_ABSENT: symbol = Symbol("unknown or absent");

const MAX_DEPTH = 64;
const { getPrototypeOf, prototype: OBJECT } = Object;
const { toStringTag } = Symbol;
const { isArray, prototype: ARRAY } = Array;

/** How a call deals with unknowns. `libraries/unknowns.ts` replaces the functions in a call that has any. */
export const unknowns = {
  /** Whether the arguments hold one. */
  areGiven: false,
  /** A copy of an object that hides unknowns, with the symbols in their places. Any other value as it is. */
  reveal: (value: unknown): unknown => value,
  /** Hides the symbols in an object that was made from revealed ones. */
  hide: (value: object): object => value,
  /** Told of every property descriptor that a script gets. */
  inspect: (_descriptor: PropertyDescriptor | undefined): void => {},
};

/** The value that `sandbox/transfer.ts` packed. `absent` stands for the unknown of an optional field. */
export function unpack(packed: unknown, absent: symbol = UNKNOWN): unknown {
  if (!isArray(packed)) return packed;
  const [tag, content] = packed;
  const part = (inner: unknown): unknown => unpack(inner, absent);
  if (tag === "json") return content;
  if (tag === "undefined") return undefined;
  if (tag === "bigint") return BigInt(content);
  if (tag === "array") return content.map(part);
  if (tag === "set") return new Set(content.map(part));
  if (tag === "map" || tag === "object") {
    const entries = content.map((entry: unknown[]) => entry.map(part));
    return tag === "map" ? new Map(entries) : Object.fromEntries(entries);
  }
  unknowns.areGiven = true;
  return tag === "unknown" ? UNKNOWN : absent;
}

/** Whether `JSON.stringify` loses nothing of an object. It runs for every part of a result, so it makes few calls. */
function isJson(value: Record<string, unknown>, depth: number): boolean {
  const prototype = getPrototypeOf(value);
  if (depth > MAX_DEPTH || (prototype !== OBJECT && prototype !== ARRAY)) return false;
  if ("toJSON" in value || toStringTag in value) return false;
  const parts = prototype === ARRAY ? (value as unknown as unknown[]) : Object.values(value);
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    if (typeof part === "string" || typeof part === "boolean" || part === null) continue;
    // Of NaN and the infinities, the difference is NaN.
    if (typeof part === "number" ? part - part !== 0 : typeof part !== "object" || !isJson(part as never, depth + 1))
      return false;
  }
  return true;
}

/** Says what to send in place of something that is not data. Undefined leaves an object to be sent by its fields. */
export type Describe = (value: unknown, depth: number) => string | undefined;

const describeResult: Describe = (value, depth) => {
  if (typeof value !== "object") return `a ${typeof value}`;
  if (depth > MAX_DEPTH) throw new Error(`the result holds itself, or is nested more than ${MAX_DEPTH} levels deep`);
  const kind = OBJECT.toString.call(value).slice(8, -1);
  return /^(Object|Module|Array|Set|Map)$/.test(kind) ? undefined : `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
};

/** A value in the form that `sandbox/transfer.ts` unpacks. */
export function pack(given: unknown, describe: Describe = describeResult, depth = 0): unknown {
  const type = typeof given;
  if (type === "string" || type === "boolean" || given === null) return given;
  if (type === "number")
    return Object.is(given, -0) ? [type, "-0"] : Number.isFinite(given) ? given : [type, `${given}`];
  if (type === "undefined" || type === "bigint") return [type, String(given)];
  if (given === UNKNOWN) return ["unknown"];
  if (given === UNKNOWN_OR_ABSENT) return ["unknown or absent"];
  const value = unknowns.reveal(given) as object;
  const description = describe(value, depth);
  if (description !== undefined) return ["foreign", description];
  const part = (inner: unknown): unknown => pack(inner, describe, depth + 1);
  if (isArray(value)) return ["array", Array.from(value, part)];
  if (value instanceof Set) return ["set", Array.from(value, part)];
  if (value instanceof Map) return ["map", Array.from(value, (entry) => entry.map(part))];
  return ["object", Object.entries(value).map((entry) => entry.map(part))];
}

/** Packs a function's result, as plain JSON if it is that. */
export function packResult(value: unknown): unknown {
  const mayBeJson = typeof value === "object" && value !== null && !unknowns.areGiven;
  return mayBeJson && isJson(value as never, 0) ? ["json", value] : pack(value);
}
