import type { Type } from "../values/types/type.js";

/** How the objects of a nested attribute or block are collected. */
export type Nesting = "single" | "list" | "set" | "map";

/**
 * Who gives an attribute its value. `"defaulted"` is optional and never null; `"evaluated"` has a function for its
 * default, which cannot stand in for a null in state; `"reported"` is computed and nullable.
 */
export type Mode = "required" | "optional" | "defaulted" | "evaluated" | "computed" | "optionalComputed" | "reported";

/** Where a value may be absent: a `"withheld"` one from state, a write-only one from plans too. An
 * `"unknowable"` one is a setting that `configure` may not know. */
export type Secrecy = "plain" | "unknowable" | "withheld" | "writeOnly" | "triggered";

/** Objects with attributes of their own, made with `nested`. */
export interface Nested<N extends Nesting = Nesting, A = unknown> {
  /** For the compiler only; absent at run time. */
  readonly "~nested": { readonly nesting: N; readonly members: A };
}

/** What an attribute may hold. */
export type AttributeType = Type | Nested;

/** An attribute, made with `attr`. */
export interface Attribute<
  T extends AttributeType = AttributeType,
  M extends Mode = Mode,
  S extends Secrecy = Secrecy,
> {
  /** For the compiler only; absent at run time. Its name is what an error shows when it is missing. */
  readonly "~wrap a type in attr.required, attr.optional or attr.computed; put a block under blocks": {
    readonly type: T;
    readonly mode: M;
    readonly secrecy: S;
  };
}

/** A nested block, made with `block`. `Members` are its attributes and blocks together. */
export interface Block<N extends Nesting = Nesting, Members = unknown, Required extends boolean = boolean> {
  /** For the compiler only; absent at run time. Its name is what an error shows when it is missing. */
  readonly "~make a block with block.single, block.list, block.set or block.map; put an attribute under attributes": {
    readonly nesting: N;
    readonly members: Members;
    readonly required: Required;
  };
}

/** Attributes by name. */
export type Attributes = { readonly [name: string]: Attribute };

/** Blocks by name. */
export type Blocks = { readonly [name: string]: Block };

/** Attributes or blocks as they were written, before `Each` checks them. */
export type Named = { readonly [name: string]: unknown };

// Indexed, so that a user's declarations spell it out and need not import this name.
/** No attributes, or no blocks. */
export type None = [Record<never, never>][0];

/**
 * A record in which every entry must be an `Entry`. As a constraint on `Given`, one bad entry would lose the types of
 * all the others, and every handler would fail too.
 */
export type Each<Given, Entry> = Given & NoInfer<{ readonly [K in keyof Given]: Entry }>;

/** The attributes and blocks of a resource, a block or the like. */
export interface Body<A extends Named, B extends Named> {
  readonly attributes?: Each<A, Attribute>;
  readonly blocks?: Each<B, Block>;
}

/** Attributes and blocks as one plain record, for hovers. Nothing is inferred from it. */
export type Merged<A, B> = [Unfolded<A> & B] extends [infer All] ? { [K in keyof All]: All[K] } : never;

type Unfolded<A> = A extends Extras<infer Extra> ? Omit<A, "~extra"> & Extra : A;

/** Holds the attributes that a factory's caller adds, apart from its own. For the compiler only; absent at run time. */
export type Extras<Extra> = [{ readonly "~extra": Attribute & { readonly extra: Extra } }][0];

/** The members of a definition, or attributes that are declared on their own. */
export type MembersOf<T> = T extends { readonly "~": { readonly members: infer Members } } ? Members : T;

/** No value has this type. It stands where a mistake would be made, so that the compiler's error shows the advice. */
export interface Mistake<Advice extends string> {
  readonly "~mistake": Advice & never;
}

/** Attributes and blocks together. While one of the two is not inferred yet it is never, which would swallow the other. */
export type Joined<A, B> = [A] extends [never] ? B : [B] extends [never] ? A : A & B;
