/** An object in a description. Nothing in it has been checked. */
export type Raw = Readonly<Record<string, unknown>>;

export const isRaw = (value: unknown): value is Raw =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The value if it is an object, and otherwise an empty one. */
export const objectIn = (value: unknown): Raw => (isRaw(value) ? value : {});

/** The value if it is an array, and otherwise an empty one. */
export const arrayIn = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

export const textIn = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

/** A part of the description cannot be used. The rest still can. */
export class Unusable extends Error {
  override readonly name = "Unusable";
}
