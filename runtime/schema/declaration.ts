import type { Deprecatable } from "../diagnostics/documented.js";
import type { Rule } from "../validators/validator.js";
import type { Equivalence } from "../values/equivalence/equivalence-function.js";
import type { TypeNode } from "../values/types/type-node.js";
import type { Nesting } from "./members.js";
import type { Modifier } from "./modifier.js";

/** The options of an attribute or a block, without their types. */
export interface MemberOptions extends Deprecatable {
  readonly sensitive?: boolean;
  readonly echoed?: boolean;
  readonly masked?: boolean;
  readonly returned?: boolean;
  readonly writeOnly?: boolean | { readonly trigger: string };
  readonly default?: unknown;
  readonly validators?: readonly Rule[];
  readonly plan?: readonly Modifier[];
  readonly equivalent?: Equivalence<never>;
  readonly key?: string | readonly string[];
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly required?: boolean;
  readonly computed?: boolean;
  readonly absent?: "zero" | "default";
  readonly ignoreAdded?: boolean | ((added: never) => boolean);
  readonly renamedFrom?: string;
  readonly allowUnknown?: boolean;
}

/** What `attributes` and `blocks` are at run time. */
export interface BodyDeclaration {
  readonly attributes?: Readonly<Record<string, MemberDeclaration>> | undefined;
  readonly blocks?: Readonly<Record<string, MemberDeclaration>> | undefined;
}

/** What a `Nested` is at run time, and the inside of a block. */
export interface NestedDeclaration {
  readonly kind: "nested";
  readonly nesting: Nesting;
  readonly body: BodyDeclaration;
  readonly options: Pick<MemberOptions, "key">;
  readonly nullable?: boolean;
  /** As the marks of the same names on a type. */
  readonly tag?: string;
  readonly isShape?: boolean;
}

/**
 * What an `Attribute` or a `Block` is at run time. It only records the author's words, because a provider declares
 * many thousands of these at every start and uses few of them.
 */
export interface MemberDeclaration {
  readonly mode: "required" | "optional" | "computed" | "optionalComputed" | "reported" | "block";
  readonly type: TypeNode | NestedDeclaration;
  readonly options: MemberOptions;
}

/** Shared by every declaration that has no options. */
export const NO_OPTIONS: MemberOptions = Object.freeze({});

/** Whether the provider decides the member's value where configuration leaves it out. */
export const isComputed = ({ mode, options }: MemberDeclaration): boolean =>
  mode === "computed" || mode === "optionalComputed" || mode === "reported" || options.computed === true;

/** The attributes, then the blocks, of a body. */
export function membersOf(body: BodyDeclaration): [name: string, member: MemberDeclaration][] {
  return [...Object.entries(body.attributes ?? {}), ...Object.entries(body.blocks ?? {})];
}

/** The names in a `key` option. */
export function keyNames({ key }: Pick<MemberOptions, "key">): readonly string[] {
  return typeof key === "string" ? [key] : (key ?? []);
}
