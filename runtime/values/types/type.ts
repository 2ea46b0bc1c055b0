import type Big from "big.js";
import type { Dynamic, DynamicInput } from "../dynamic.js";
import type { Unknown } from "../unknown.js";

/** The TypeScript types that one Terraform type takes on, depending on who holds the value. */
export interface Views {
  /** What a handler receives. */
  value: unknown;
  /** What a handler may return. */
  input: unknown;
  /** What a hook receives, whose parts may be unknown. */
  partial: unknown;
  /** What a test reads: the value as Terraform holds it, so a custom type's base. */
  plain: unknown;
  /** What a test may pass, again from Terraform's side. Its parts may be unknown. */
  given: unknown;
}

/** A type of Terraform value, made with `t`. */
export interface Type {
  /** For the compiler only; absent at run time. */
  readonly "~": Views;
}

/** The type in which a handler receives values of `T`. */
export type Infer<T extends Type> = T["~"]["value"];

/** Spells an intersection or a mapped type out, for hovers and errors. */
export type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The same object, but a key whose value may be `undefined` may also be left out. */
export type Omittable<T> = Flat<
  { [K in keyof T as undefined extends T[K] ? never : K]: T[K] } & {
    [K in keyof T as undefined extends T[K] ? K : never]?: T[K];
  }
>;

/** How a value of `T` looks in view `V` as a part of a larger value. */
export type Part<T extends Type, V extends keyof Views> = V extends "partial" | "given"
  ? T["~"][V] | Unknown
  : T["~"][V];

/** `t.string`, `t.bool`, `t.enum` and the number types. */
export interface Scalar<T, Input = T> extends Type {
  readonly "~": { value: T; input: Input; partial: T; plain: T; given: Input };
}

/** `t.number`. */
export interface NumberType extends Scalar<Big, Big | number | bigint> {}

/** `t.enum` with names that map to other values. */
export interface MappedEnum<Name, T> extends Type {
  readonly "~": { value: T; input: T; partial: T; plain: Name; given: Name };
}

/** `t.list` and `t.set`. */
export interface ArrayOf<E extends Type> extends Type {
  readonly "~": { [V in keyof Views]: readonly Part<E, V>[] };
}

/** `t.map`. */
export interface MapOf<E extends Type> extends Type {
  readonly "~": { [V in keyof Views]: { readonly [key: string]: Part<E, V> } };
}

/** `t.tuple`. */
export interface TupleOf<E extends readonly Type[]> extends Type {
  readonly "~": { [V in keyof Views]: { readonly [I in keyof E]: Part<E[I], V> } };
}

/** The fields of a `t.object`. */
export type FieldTypes = { readonly [name: string]: Type };

/** `t.object`. */
export interface ObjectOf<F extends FieldTypes> extends Type {
  readonly "~": {
    [V in keyof Views]: V extends "input" | "given"
      ? Omittable<{ readonly [K in keyof F]: Part<F[K], V> }>
      : { readonly [K in keyof F]: Part<F[K], V> };
  };
}

/** `t.dynamic`. */
export interface DynamicType extends Type {
  readonly "~": {
    value: Dynamic;
    input: DynamicInput;
    partial: Dynamic<Unknown>;
    plain: Dynamic;
    given: DynamicInput<Unknown>;
  };
}

/** `t.custom`. */
export interface Custom<T, Base extends Type> extends Type {
  readonly "~": { value: T; input: T; partial: T; plain: Base["~"]["plain"]; given: Base["~"]["given"] };
}

/** `t.nullable`, and `t.optional` with no default. */
export interface Nullable<T extends Type> extends Type {
  readonly "~": { [V in keyof Views]: T["~"][V] | null | (V extends "input" | "given" ? undefined : never) };
}

/** `t.optional` with a default. */
export interface Defaulted<T extends Type> extends Type {
  readonly "~": { [V in keyof Views]: T["~"][V] | (V extends "input" | "given" ? null | undefined : never) };
}
