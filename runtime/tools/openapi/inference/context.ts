import type { Operation } from "../description/operations.js";
import type { ShapeOf } from "../description/read-shape.js";

/** The operations of one kind of object. Without `create`, it gives data sources alone. */
export interface Group extends Readonly<Partial<Record<Role, Operation | undefined>>> {
  /** The skeleton of the path of one object. */
  readonly skeleton: string;
}

export const ROLES = ["create", "read", "update", "delete", "list"] as const;

export type Role = (typeof ROLES)[number];

/** What the inference of one kind of object works with. */
export interface Context {
  readonly shapeOf: ShapeOf;
  /** The singular of its collection. */
  readonly noun: string;
  /** Tells the user of a choice that the description left open. */
  readonly guess: (text: string) => void;
}
