import type { Deprecatable } from "../diagnostics/documented.js";
import type { Validator } from "../validators/validator.js";
import type { Equivalence } from "../values/equivalence/equivalence-function.js";
import type { Infer, Type } from "../values/types/type.js";
import type { Unknown } from "../values/unknown.js";
import { type MemberDeclaration, NO_OPTIONS } from "./declaration.js";
import type { EnvDefault } from "./from-env.js";
import type { Attribute, AttributeType, Mistake, Nested } from "./members.js";
import type { PlanModifier, Step } from "./modifier.js";
import type { Content } from "./views.js";

/** The modifiers that fit an attribute of type `T`. `Null` is `null` if the attribute may be. */
export type ModifierFor<T extends AttributeType, Null = never> = PlanModifier<
  Content<T, "state"> | Content<T, "planned"> | Null,
  Content<T, "draft"> | Unknown | Null,
  Content<T, "draft"> | Content<T, "result"> | Unknown | Null
>;

/** The options that every attribute takes. */
export interface AttributeOptions<T extends AttributeType, Null = never, S extends Step = Step> extends Deprecatable {
  /** The steps that plan it, in order: `useState()`, `requiresReplace()` and the like. */
  readonly plan?: readonly (NoInfer<ModifierFor<T, Null>> & { readonly "~step"?: S })[];
  /** When two values mean the same, so that neither a respelt configuration nor a respelt answer is a change. */
  readonly equivalent?: T extends Type
    ? Equivalence<NonNullable<Infer<T>>>
    : T extends Nested<"list">
      ? Equivalence<readonly unknown[]>
      : never;
  /** Leaves alone what the server adds to a map or a set: all of it, or the keys or elements that pass a test. */
  readonly ignoreAdded?: NoInfer<IgnoreAdded<NonNullable<Content<T, "state">>>>;
  /** Its name in an earlier release. That still works, with a warning, and changing to the new one is no diff. */
  readonly renamedFrom?: string;
}

/** The `ignoreAdded` option of a collection: a test gets a map's key, or else the element. */
export type IgnoreAdded<Collection> = Collection extends readonly (infer Element)[]
  ? boolean | ((element: Element) => boolean)
  : boolean | ((key: string) => boolean);

/** The options of an attribute that users can set. */
export interface ConfigurableOptions<T extends AttributeType, Null = never, S extends Step = Step>
  extends AttributeOptions<T, Null, S> {
  /** All of them run, and every problem is reported. */
  readonly validators?: readonly NoInfer<Validator<NonNullable<Content<T, "config">>>>[];
}

/** The options for secrets. */
export interface SecretOptions<Sensitive, Echoed> {
  /** Hides the value in plans, messages and logs. A handler may leave it out of its result: the last value is kept. */
  readonly sensitive?: Sensitive;
  /** With `sensitive`: handlers always report this value, so null means that it was removed. */
  readonly echoed?: Echoed;
  /** With `sensitive`: whether text such as `***` in a result is the API's mask, or the secret itself. */
  readonly masked?: boolean;
}

/** The option for values that only a write takes or tells. */
export interface ReturnedOption<Returned> {
  /** With `false`, reading never gives it: the stored value is kept, and an imported object takes the configured one on. */
  readonly returned?: Returned;
}

interface NoDefault {
  readonly default?: Mistake<"Only attr.optional takes a default">;
}

/** `true`, or the sibling attribute whose change sends the value again. */
type WriteOnlyChoice = boolean | { readonly trigger: string };

/** The option for values that are never stored. */
export interface WriteOnlyOption<WriteOnly> {
  /** The value reaches `create` and `update` in `config` only. With a trigger, `update` gets it only when that changes. */
  readonly writeOnly?: WriteOnly;
}

/** The option for settings of the provider that `configure` can do without. */
export interface AllowUnknownOption<AllowUnknown> {
  /** `configure` is called even while this setting is unknown, and may get an `Unknown` for it. */
  readonly allowUnknown?: AllowUnknown;
}

type SecrecyOf<Sensitive, Echoed, Returned, WriteOnly = false, AllowUnknown = false> = [AllowUnknown] extends [true]
  ? "unknowable"
  : [WriteOnly] extends [false]
    ? [Returned] extends [true]
      ? [Sensitive] extends [false]
        ? "plain"
        : [Echoed] extends [true]
          ? "plain"
          : "withheld"
      : "withheld"
    : [WriteOnly] extends [boolean]
      ? "writeOnly"
      : "triggered";

type DefaultValue<T extends AttributeType> = T extends Type
  ? T["~"]["input"]
  : T extends Nested
    ? Content<T, "fallback">
    : never;

// Conditional, so that an error shows the values and not this name.
/** A value, `fromEnv(...)`, or a function that is called for each plan and may return null. */
export type Default<T extends AttributeType> = T extends unknown
  ? DefaultValue<T> | EnvDefault<DefaultValue<T> | null> | (() => DefaultValue<T> | null | undefined)
  : never;

type DefaultResult<D> = D extends EnvDefault<infer Fallback> ? Fallback : D extends () => infer Returned ? Returned : D;

type NullUnless<D> = [D] extends [never]
  ? null
  : [Extract<DefaultResult<D>, null | undefined>] extends [never]
    ? never
    : null;

type Stepped<S extends Step> = [S] extends [never]
  ? unknown
  : [Step] extends [S]
    ? { readonly "~step": "replans" }
    : { readonly "~step": S };

/** The kinds of attribute. */
export interface AttributeKinds {
  /** Users must set it. */
  required<
    T extends AttributeType,
    Sensitive extends boolean = false,
    Echoed extends boolean = false,
    WriteOnly extends WriteOnlyChoice = false,
    AllowUnknown extends boolean = false,
    Returned extends boolean = true,
  >(
    type: T,
    options?: ConfigurableOptions<T> &
      SecretOptions<Sensitive, Echoed> &
      ReturnedOption<Returned> &
      WriteOnlyOption<WriteOnly> &
      AllowUnknownOption<AllowUnknown> &
      NoDefault,
  ): Attribute<T, "required", SecrecyOf<Sensitive, Echoed, Returned, WriteOnly, AllowUnknown>>;
  /** Users may set it. If they do not, it has its default, or else is null. */
  optional<
    T extends AttributeType,
    const D extends Default<T> = never,
    Sensitive extends boolean = false,
    Echoed extends boolean = false,
    WriteOnly extends WriteOnlyChoice = false,
    AllowUnknown extends boolean = false,
    Returned extends boolean = true,
  >(
    type: T,
    options?: ConfigurableOptions<T, NullUnless<D> | (D extends () => unknown ? null : never)> &
      SecretOptions<Sensitive, Echoed> &
      ReturnedOption<Returned> &
      WriteOnlyOption<WriteOnly> &
      AllowUnknownOption<AllowUnknown> & {
        /** A value, `fromEnv(...)`, `fromProvider(...)` or a function. For `nested.single`, `{}` builds the object from its own defaults. */
        readonly default?: D;
        /** What an answer means by leaving it out: the default, unless the API leaves out `false`, `0` and `""`. */
        readonly absent?: "default" | "zero";
      },
  ): Attribute<
    T,
    null extends NullUnless<D> ? "optional" : D extends () => unknown ? "evaluated" : "defaulted",
    SecrecyOf<Sensitive, Echoed, Returned, WriteOnly, AllowUnknown>
  >;
  /** The provider sets it. Wrap the type in `t.nullable` if it can be null. */
  computed<
    T extends AttributeType,
    Sensitive extends boolean = false,
    Echoed extends boolean = false,
    Returned extends boolean = true,
    S extends Step = never,
  >(
    type: T,
    options?: AttributeOptions<T, never, S> & SecretOptions<Sensitive, Echoed> & ReturnedOption<Returned> & NoDefault,
  ): Attribute<T, "computed", SecrecyOf<Sensitive, Echoed, Returned>> & Stepped<NoInfer<S>>;
  /** Users may set it. If they do not, the provider does. */
  optionalComputed<
    T extends AttributeType,
    Sensitive extends boolean = false,
    Echoed extends boolean = false,
    Returned extends boolean = true,
    S extends Step = never,
  >(
    type: T,
    options?: ConfigurableOptions<T, never, S> &
      SecretOptions<Sensitive, Echoed> &
      ReturnedOption<Returned> &
      NoDefault,
  ): Attribute<T, "optionalComputed", SecrecyOf<Sensitive, Echoed, Returned>> & Stepped<NoInfer<S>>;
}

const declare =
  (mode: MemberDeclaration["mode"]) =>
  (type: MemberDeclaration["type"], options = NO_OPTIONS): MemberDeclaration => ({ mode, type, options });

/**
 * Declares attributes: `attr.required(t.string)`.
 *
 * @example
 * ```ts
 * import { attr, t, useState } from "tfsmith";
 *
 * const attributes = {
 *   id: attr.computed(t.string, { plan: [useState()] }), // the provider sets it
 *   name: attr.required(t.string), // users must
 *   size: attr.optional(t.int32, { default: 10 }), // users may
 *   zone: attr.optionalComputed(t.string), // users may, and else the provider does
 * };
 * ```
 */
export const attr = {
  required: declare("required"),
  optional: declare("optional"),
  computed: declare("computed"),
  optionalComputed: declare("optionalComputed"),
} as unknown as AttributeKinds;
