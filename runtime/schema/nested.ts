import type { Type } from "../values/types/type.js";
import { type BodyDeclaration, type NestedDeclaration, NO_OPTIONS } from "./declaration.js";
import type { Attribute, Each, Named, Nested, Nesting } from "./members.js";

type KeyName<A> = {
  [K in keyof A & string]: A[K] extends Attribute<Type, "required" | "optional" | "defaulted" | "evaluated">
    ? K
    : never;
}[keyof A & string];

/** The option of a list or set of objects. */
export interface KeyOption<A> {
  /**
   * The attribute, or attributes, that identify an element. An element then keeps its own computed values when others
   * are inserted, removed or reordered, and a repeated key is an error.
   */
  readonly key?: NoInfer<KeyName<A> | readonly KeyName<A>[]>;
}

/** The ways to collect nested objects. */
export interface NestedKinds {
  /** One object: `name = { ... }`. */
  single<A extends Named>(attributes: Each<A, Attribute>): Nested<"single", A>;
  /** Objects in order: `name = [{ ... }]`. */
  list<A extends Named>(attributes: Each<A, Attribute>, options?: KeyOption<A>): Nested<"list", A>;
  /** Distinct objects in no order: `name = [{ ... }]`. */
  set<A extends Named>(attributes: Each<A, Attribute>, options?: KeyOption<A>): Nested<"set", A>;
  /** Objects by string key: `name = { key = { ... } }`. */
  map<A extends Named>(attributes: Each<A, Attribute>): Nested<"map", A>;
}

const declare =
  (nesting: Nesting) =>
  (attributes: BodyDeclaration["attributes"], options = NO_OPTIONS): NestedDeclaration => ({
    kind: "nested",
    nesting,
    body: { attributes },
    options,
  });

/** The type of an attribute whose objects have attributes of their own: `attr.optional(nested.list({ ... }))`. */
export const nested = {
  single: declare("single"),
  list: declare("list"),
  set: declare("set"),
  map: declare("map"),
} as unknown as NestedKinds;
