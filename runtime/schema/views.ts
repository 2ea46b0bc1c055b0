import type { Flat, Type } from "../values/types/type.js";
import type { Unknown } from "../values/unknown.js";
import type { Attribute, AttributeType, Block, Extras, MembersOf, Mode, Nested, Nesting, Secrecy } from "./members.js";

/**
 * The forms in which a schema's values reach an author's code. For each: the view of a type that it uses, what every
 * part may also be, and by mode and by secrecy what an attribute may also be.
 */
interface Views {
  /** Configuration with defaults filled in. */
  config: Form<
    "value",
    never,
    { optional: null; optionalComputed: null; unknowable: Unknown },
    "computed" | "reported"
  >;
  /** The same in `update`, where a write-only value is null unless its trigger changed. */
  updateConfig: Form<
    "value",
    never,
    { optional: null; optionalComputed: null; triggered: null },
    "computed" | "reported"
  >;
  /** Configuration during planning. */
  draftConfig: Form<"partial", Unknown, { optional: null; optionalComputed: null }, "computed" | "reported">;
  /** The plan while it is being made. */
  draft: Form<"partial", Unknown, { optional: null; evaluated: null; reported: null }, "writeOnly" | "triggered">;
  /** What the `plan` hook returns: a draft, or values in the forms that a handler may return. */
  revised: Form<
    "partial" | "input",
    Unknown,
    { optional: null; evaluated: null; reported: null },
    "writeOnly" | "triggered"
  >;
  /** The plan at apply. */
  planned: Form<
    "value",
    never,
    { optional: null; computed: Unknown; optionalComputed: Unknown; reported: Unknown | null },
    "writeOnly" | "triggered"
  >;
  /** Stored state. */
  state: Form<
    "value",
    never,
    { optional: null; evaluated: null; reported: null; withheld: null },
    "writeOnly" | "triggered"
  >;
  /** What a handler returns. */
  result: Form<
    "input",
    never,
    { optional: null | undefined; evaluated: null; reported: null | undefined; withheld: null | undefined },
    "writeOnly" | "triggered",
    "withheld"
  >;
  /** The default of a nested attribute, which stands in for configuration. */
  fallback: Form<
    "input",
    never,
    { optional: null; defaulted: null; evaluated: null; optionalComputed: null },
    "computed" | "reported",
    "optional" | "defaulted" | "evaluated" | "optionalComputed"
  >;
  /** State as a test reads it. */
  plain: Form<
    "plain",
    never,
    { optional: null; evaluated: null; reported: null; withheld: null; writeOnly: null; triggered: null },
    never
  >;
  /** Configuration as a test writes it. */
  given: Form<
    "given",
    Unknown,
    { optional: null; defaulted: null; evaluated: null; optionalComputed: null },
    "computed" | "reported",
    "optional" | "defaulted" | "evaluated" | "optionalComputed" | "block"
  >;
}

interface Form<Of, Everywhere, Also, Absent, Omittable = never> {
  of: Of;
  everywhere: Everywhere;
  also: Also;
  absent: Absent;
  omittable: Omittable;
}

/** The name of a form in which a schema's values reach an author's code. */
export type View = keyof Views;

type Collected<N extends Nesting, Element, V extends View> = N extends "single"
  ? Element
  : N extends "map"
    ? { readonly [key: string]: Element | Views[V]["everywhere"] }
    : readonly (Element | Views[V]["everywhere"])[];

/** The value of an attribute of type `T`, when it is neither null nor unknown. */
export type Content<T extends AttributeType, V extends View> = T extends Type
  ? T["~"][Views[V]["of"]]
  : T extends Nested<infer N, infer A>
    ?
        | (T extends { readonly "~tag": infer Tag extends string }
            ? Tagged<Tag, A, V>
            : Collected<N, ObjectIn<A, V>, V>)
        | (T extends { readonly "~nullable": true } ? null : never)
    : never;

/** One of several shapes: a discriminated union for handlers, and what HCL has for tests. */
type Tagged<Tag extends string, Shapes, V extends View> = V extends "plain" | "given"
  ? ObjectIn<Shapes, V>
  : {
      [Name in keyof Shapes]: Flat<{ readonly [K in Tag]: Name } & ObjectIn<Inside<Shapes[Name]>["members"], V>>;
    }[keyof Shapes];

type Also<V extends View, Trait> = Trait extends keyof Views[V]["also"] ? Views[V]["also"][Trait] : never;

/** An API may answer null for an empty collection. */
type NullForEmpty<T, V extends View> = V extends "result"
  ? T extends readonly unknown[]
    ? null
    : string extends keyof T
      ? null
      : never
  : never;

type MemberIn<M, V extends View> =
  M extends Attribute<infer T, infer Who, infer S>
    ? Content<T, V> | Also<V, Who | S> | Views[V]["everywhere"] | NullForEmpty<Content<T, V>, V>
    : M extends Block<infer N, infer Members, infer Required>
      ?
          | Collected<N, ObjectIn<Members, V>, V>
          | Views[V]["everywhere"]
          | (M extends { readonly "~computed": true } ? Also<V, "optionalComputed"> : never)
          | (N extends "single"
              ? Required extends true
                ? never
                : Also<V, "optional">
              : V extends "result"
                ? null
                : never)
      : never;

// What is neither an attribute nor a block has its own error, and is left out so that it causes no others.
type Presence<M, V extends View> = M extends { readonly extra: unknown }
  ? "absent"
  : M extends Attribute | Block
    ? Has<M, Views[V]["absent"]> extends true
      ? "absent"
      : Has<M, Views[V]["omittable"]> extends true
        ? "omittable"
        : "present"
    : "absent";

type Traits<M> =
  M extends Attribute<AttributeType, infer Who extends Mode, infer S extends Secrecy>
    ? Who | S
    : M extends Block<Nesting, unknown, true>
      ? never
      : "block";

type Has<M, Wanted> = [Traits<M> & Wanted] extends [never] ? false : true;

/** An object of the given attributes and blocks, in one view. */
export type ObjectIn<Members, V extends View> = OwnIn<Members, V> & ExtraIn<Members, V>;

// The compiler cannot look into generic attributes, so they stay a part of their own, as `PlannedOf` and its like spell it.
type ExtraIn<Members, V extends View> =
  Members extends Extras<infer Extra>
    ? V extends "result"
      ? ObjectIn<MembersOf<Extra>, "result"> | ObjectIn<MembersOf<Extra>, "state">
      : ObjectIn<MembersOf<Extra>, V>
    : unknown;

/** Whether a modifier inside a nested attribute plans a part anew. */
type ReplansPart<M> = [Inside<M>] extends [never]
  ? never
  : Inside<M>["members"][keyof Inside<M>["members"]] extends infer Child
    ? Child extends { readonly "~step": infer Step }
      ? Extract<Step, "replans"> | ReplansPart<Child>
      : ReplansPart<Child>
    : never;

type IsKept<M> = M extends { readonly "~step": "keeps" } ? ([ReplansPart<M>] extends [never] ? true : false) : false;

/** The plan of an update, in which a top-level attribute that `useState()` keeps is known. */
export type PlannedUpdate<Members> = Flat<{
  readonly [K in keyof OwnIn<Members, "planned">]: IsKept<Members[K & keyof Members]> extends true
    ? Members[K & keyof Members] extends Attribute<infer T, infer Who>
      ? // Where the user writes the objects, nothing keeps what is computed inside them.
        Content<T, Who extends "optionalComputed" ? (T extends Type ? "state" : "planned") : "state">
      : never
    : OwnIn<Members, "planned">[K];
}> &
  ExtraIn<Members, "planned">;

/** As `ObjectIn`, without the attributes that a factory's caller adds. */
export type OwnIn<Members, V extends View> = Flat<
  {
    readonly [K in keyof Members as Presence<Members[K], V> extends "present" ? K : never]: MemberIn<Members[K], V>;
  } & {
    readonly [K in keyof Members as Presence<Members[K], V> extends "omittable" ? K : never]?: MemberIn<Members[K], V>;
  }
>;

/** The nesting and members of a nested attribute or a block; never for any other attribute. */
export type Inside<M> =
  M extends Attribute<infer T> ? (T extends Nested ? T["~nested"] : never) : M extends Block ? M[keyof Block] : never;

type PathsBelow<Name extends string, M> = [Inside<M>] extends [never]
  ? M extends Attribute<infer T extends Type>
    ? NonNullable<T["~"]["given"]> extends string | number | boolean
      ? never
      : `${Name}${"." | "["}${string}`
    : never
  : Inside<M>["nesting"] extends "single"
    ? `${Name}.${PathsIn<Inside<M>["members"]>}`
    : `${Name}[${string}]` | `${Name}[${string}].${PathsIn<Inside<M>["members"]>}`;

/** Every path that leads to one of the members, or into one. */
export type PathsIn<Members> = { [K in keyof Members & string]: K | PathsBelow<K, Members[K]> }[keyof Members & string];
