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
  /** For one of several objects: the field that tells which, and for other fields the tags that need them. */
  readonly variants?: { readonly tag: string; readonly needs: ReadonlyMap<string, readonly string[]> } | undefined;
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
