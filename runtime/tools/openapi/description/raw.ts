/** An object in a description. Nothing in it has been checked. */
export type Raw = Readonly<Record<string, unknown>>;

export const isRaw = (value: unknown): value is Raw =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The value if it is an object, and otherwise an empty one. */
export const objectIn = (value: unknown): Raw => (isRaw(value) ? value : {});

/** The value if it is an array, and otherwise an empty one. */
export const arrayIn = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

export const textIn = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

/** Whether a flag is set. YAML that was written by hand may quote it. */
export const isSet = (value: unknown): boolean => value === true || value === "true";

/** Orders texts by their code units, which is the same on every machine. */
export const byText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** An object's entries in the order of their names, so that nothing depends on the description's own. */
export const entriesIn = (value: unknown): [string, unknown][] =>
  Object.entries(objectIn(value)).sort(([a], [b]) => byText(a, b));

/** A part of the description cannot be used. The rest still can. */
export class Unusable extends Error {
  override readonly name = "Unusable";
}

/** What `read` gives, or the fallback if it meets such a part. Whoever uses that part is told of it. */
export function orIfUnusable<T, Fallback>(read: () => T, fallback: Fallback): T | Fallback {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unusable) return fallback;
    throw error;
  }
}
