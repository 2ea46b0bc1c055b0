import type { Raw } from "./raw.js";

/** `any` says nothing of a value, and `mixed` allows values of several kinds. */
export type Kind = "string" | "integer" | "number" | "boolean" | "array" | "object" | "null" | "any" | "mixed";

/** What a schema allows, with its references and combinations worked out one level deep. */
export interface Shape {
  readonly kind: Kind;
  readonly nullable: boolean;
  /** Its other keywords, such as `description`, `default` and `maxLength`. `const` is an `enum` of one. */
  readonly facts: Raw;
  /** The schema of each field. Two shapes that come from one schema share this map. */
  readonly properties: ReadonlyMap<string, unknown>;
  readonly required: ReadonlySet<string>;
  /** The schema of an array's elements, or of an object's other fields. */
  readonly element: unknown;
  /** For one of several objects: the fields that only some of them have. */
  readonly partial?: ReadonlySet<string> | undefined;
  /** For exactly one of several objects: what each of them has. */
  readonly variants?: Variants | undefined;
  /** The name under which the description keeps it. */
  readonly name?: string | undefined;
}

/** One of the objects that a value may be. */
export interface Variant {
  /** The values of the tag that choose it. */
  readonly tags: readonly string[];
  readonly fields: ReadonlySet<string>;
  readonly required: ReadonlySet<string>;
}

/** The objects of which a value is exactly one. */
export interface Variants {
  /** The field that tells which, if one does. */
  readonly tag: string | undefined;
  readonly all: readonly Variant[];
}

/** The shape of a schema that says nothing. */
export const ANY: Shape = {
  kind: "any",
  nullable: false,
  facts: {},
  properties: new Map(),
  required: new Set(),
  element: undefined,
};

export const isScalar = ({ kind }: Shape): boolean => ["string", "integer", "number", "boolean"].includes(kind);

/** Whether it is an object whose fields are described. */
export const hasFields = (shape: Shape | undefined): shape is Shape & { readonly kind: "object" } =>
  shape?.kind === "object" && shape.properties.size > 0;
