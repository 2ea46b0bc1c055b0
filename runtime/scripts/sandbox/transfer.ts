/** Stands for something from a script that is not data, such as a function. */
export class Foreign {
  /** What a message calls it: "a function". */
  readonly noun: string;

  constructor(noun: string) {
    this.noun = noun;
  }
}

/**
 * Values cross the boundary as JSON text, so that neither side ever holds an object of the other. What JSON lacks is
 * a pair of a tag and its content. `GUEST` has the other half of these two functions.
 */
export function pack(value: unknown): unknown {
  if (value === undefined) return ["undefined"];
  if (typeof value === "bigint") return ["bigint", String(value)];
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value) || value instanceof Set)
    return [value instanceof Set ? "set" : "array", Array.from(value, pack)];
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return [value instanceof Map ? "map" : "object", entries.map(([key, part]) => [key, pack(part)])];
}

/** The value that a script packed. */
export function unpack(packed: unknown): unknown {
  if (!Array.isArray(packed)) return packed;
  const [tag, content] = packed;
  if (tag === "undefined") return undefined;
  if (tag === "number") return Number(content);
  if (tag === "bigint") return BigInt(content);
  if (tag === "array") return content.map(unpack);
  if (tag === "set") return new Set(content.map(unpack));
  if (tag !== "map" && tag !== "object") return new Foreign(String(content));
  const entries = content.map(([key, part]: unknown[]) => [unpack(key), unpack(part)]);
  return tag === "map" ? new Map(entries) : Object.fromEntries(entries);
}
