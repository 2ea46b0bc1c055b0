import type { Type } from "../values/types/type.js";
import type { TypeNode } from "../values/types/type-node.js";
import { mapRow, newRow } from "../values/value.js";
import type { MemberDeclaration } from "./declaration.js";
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

/** One of several shapes, made with `nested.oneOf`. */
export interface OneOf<Tag extends string, Shapes>
  extends Nested<"single", { [Name in keyof Shapes]: Attribute<Nested<"single", Shapes[Name]>, "optional", "plain"> }> {
  /** For the compiler only; absent at run time. */
  readonly "~tag": Tag;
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
  /**
   * Exactly one of several shapes: `name = { shape = { ... } }`. Handlers see a union, in which `tag` holds the shape's
   * name beside its attributes.
   */
  oneOf<const Tag extends string, Shapes extends { readonly [name: string]: Named }>(
    tag: Tag,
    shapes: Shapes & NoInfer<{ readonly [Name in keyof Shapes]: Each<Shapes[Name], Attribute> }>,
  ): OneOf<Tag, Shapes>;
}

const declare =
  (nesting: Nesting) =>
  (attributes: BodyDeclaration["attributes"], options = NO_OPTIONS): NestedDeclaration => ({
    kind: "nested",
    nesting,
    body: { attributes },
    options,
  });

function oneOf(
  tag: string,
  shapes: Readonly<Record<string, NonNullable<BodyDeclaration["attributes"]>>>,
): NestedDeclaration {
  if (typeof tag !== "string" || typeof shapes !== "object" || shapes === null)
    throw new TypeError('nested.oneOf needs a tag and the shapes, such as nested.oneOf("type", { file: { ... } }).');
  const attributes = mapRow(shapes, (shape, name): MemberDeclaration => {
    if (Object.hasOwn(shape, tag))
      throw new TypeError(`The shape "${name}" has an attribute called "${tag}", which is the tag.`);
    // Terraform has no nested attribute without attributes, but users write an empty object in the same way.
    const type =
      Object.keys(shape).length > 0
        ? declare("single")(shape)
        : ({ kind: "object", fields: newRow<TypeNode>() } as const);
    return { mode: "optional", type: { ...type, isShape: true }, options: NO_OPTIONS };
  });
  return { ...declare("single")(attributes), tag };
}

/**
 * The type of an attribute whose objects have attributes of their own: `attr.optional(nested.list({ ... }))`.
 *
 * @example
 * ```ts
 * import { attr, nested, t } from "tfsmith";
 *
 * // disks = [{ mount = "/data" }]
 * const disks = attr.optional(nested.list({ mount: attr.required(t.string) }, { key: "mount" }));
 * ```
 */
export const nested = {
  single: declare("single"),
  list: declare("list"),
  set: declare("set"),
  map: declare("map"),
  oneOf,
} as unknown as NestedKinds;
