import type { Operation } from "../description/operations.js";
import type { ShapeOf } from "../description/read-shape.js";

/** How an attachment's requests name what they add to a parent. */
export type Member =
  /** By the last parameter of their path. */
  | { readonly in: "path" }
  /** In a list, which is their body or the `field` of it. `keys` are the fields that name an object in that list. */
  | {
      readonly in: "body";
      readonly field: string | undefined;
      readonly keys: readonly string[];
      readonly element: unknown;
    };

/** The operations of one kind of object. Without `create`, it gives data sources alone. */
export interface Group extends Readonly<Partial<Record<Role, Operation | undefined>>> {
  /** The skeleton of the path of one object. */
  readonly skeleton: string;
  /** The object is always there, and its `create` is its update. */
  readonly singleton?: boolean | undefined;
  /** It is an attachment: the tie between a parent and an object that is there already. */
  readonly member?: Member | undefined;
}

export const ROLES = ["create", "read", "update", "delete", "list"] as const;

export type Role = (typeof ROLES)[number];

/** What is known of the whole description. */
export interface Api {
  readonly shapeOf: ShapeOf;
  readonly operations: readonly Operation[];
  /** The version that it gives itself. */
  readonly version: string | undefined;
  /** The parameters that are attributes, though they say which version of it is meant. */
  readonly keptParameters?: readonly string[];
}

/** What the inference of one kind of object works with. */
export interface Context extends Api {
  /** The singular of its collection. */
  readonly noun: string;
  /** Tells the user of a choice that the description left open. */
  readonly guess: (text: string) => void;
  /** Tells the user of something that bears on a request, and that the provider does not do. */
  readonly unhonoured: (place: string, what: string) => void;
}
