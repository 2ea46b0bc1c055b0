import { isUnknown, type Unknown, unknown } from "tfsmith";

/** Stands for something from a script that is not data, such as a function. */
export class Foreign {
  /** What a message calls it: "a function". */
  readonly noun: string;

  constructor(noun: string) {
    this.noun = noun;
  }
}

/** The unknown value of an optional field. If it turns out null, the script will not find the field at all. */
export const UNKNOWN_OR_ABSENT: Unknown = unknown.refine({});

function isJson(value: unknown): boolean {
  if (typeof value !== "object") return value !== undefined && typeof value !== "bigint";
  if (value === null) return true;
  if (Array.isArray(value)) return value.every(isJson);
  return Object.getPrototypeOf(value) === Object.prototype && Object.values(value).every(isJson);
}

/**
 * Values cross the boundary as JSON text, so that neither side ever holds an object of the other. Whatever is not a
 * primitive of JSON is a pair of a tag and its content. `guest/transfer.ts` has the other half of these two functions.
 */
export function pack(value: unknown): unknown {
  if (value === undefined) return ["undefined"];
  if (typeof value === "bigint") return ["bigint", String(value)];
  if (typeof value !== "object" || value === null) return value;
  if (isUnknown(value)) return [value === UNKNOWN_OR_ABSENT ? "unknown or absent" : "unknown"];
  if (isJson(value)) return ["json", value];
  if (Array.isArray(value) || value instanceof Set)
    return [value instanceof Set ? "set" : "array", Array.from(value, pack)];
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return [value instanceof Map ? "map" : "object", entries.map(([key, part]) => [pack(key), pack(part)])];
}

/** The value that a script packed. `foreign` gives what stands for something that is not data. */
export function unpack(packed: unknown, foreign = (noun: string): unknown => new Foreign(noun)): unknown {
  if (!Array.isArray(packed)) return packed;
  const [tag, content] = packed;
  const part = (inner: unknown): unknown => unpack(inner, foreign);
  if (tag === "json") return content;
  if (tag === "undefined") return undefined;
  if (tag === "unknown") return unknown;
  if (tag === "unknown or absent") return UNKNOWN_OR_ABSENT;
  if (tag === "number") return Number(content);
  if (tag === "bigint") return BigInt(content);
  if (tag === "array") return content.map(part);
  if (tag === "set") return new Set(content.map(part));
  if (tag !== "map" && tag !== "object") return foreign(String(content));
  const entries = content.map((entry: unknown[]) => entry.map(part));
  return tag === "map" ? new Map(entries) : Object.fromEntries(entries);
}
