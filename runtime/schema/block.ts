import type { Deprecatable } from "../diagnostics/documented.js";
import type { Validator } from "../validators/validator.js";
import type { Equivalence } from "../values/equivalence/equivalence-function.js";
import type { IgnoreAdded, ModifierFor } from "./attr.js";
import { type BodyDeclaration, type MemberDeclaration, NO_OPTIONS } from "./declaration.js";
import type { Block, Body, Joined, Merged, Named, Nested, Nesting, None } from "./members.js";
import type { KeyOption } from "./nested.js";
import type { Content } from "./views.js";

/** The options that every block takes. */
export interface BlockOptions<N extends Nesting, Members, Null = never> extends Deprecatable {
  /** Hides every attribute inside in plans, messages and logs. */
  readonly sensitive?: boolean;
  /** They see all blocks of this name together; `v.each` turns to each one. */
  readonly validators?: readonly NoInfer<Validator<Content<Nested<N, Members>, "config">>>[];
  /** The steps that plan all blocks of this name together, such as `requiresReplace()`. */
  readonly plan?: readonly NoInfer<ModifierFor<Nested<N, Members>, Null>>[];
}

/** The option of a block that the provider may fill in. */
export interface ComputedOption<Computed> {
  /** If users write none, the provider decides. It needs Terraform 1.16, unless the resource is ported from SDKv2. */
  readonly computed?: Computed;
}

/** The options of a list of blocks for what an API makes of it. */
export interface OrderOption {
  /** `equivalence.unordered`, if the order of the blocks does not count. */
  readonly equivalent?: Equivalence<readonly unknown[]>;
}

/** The option of a collection of blocks to which the server may add. */
export interface AddedOption<N extends Nesting, Members> {
  /** Leaves alone what the server adds: all of it, or the labels or blocks that pass a test. */
  readonly ignoreAdded?: NoInfer<IgnoreAdded<Content<Nested<N, Members>, "state">>>;
}

type Marked<B, Computed> = [Computed] extends [true] ? B & { readonly "~computed": true } : B;

/** How many times a block may be written. */
export interface CountOptions {
  readonly minItems?: number;
  readonly maxItems?: number;
}

/** The ways to collect nested blocks. */
export interface BlockKinds {
  /** At most one block; null if there is none. */
  single<
    A extends Named = None,
    B extends Named = None,
    Required extends boolean = false,
    Computed extends boolean = false,
  >(
    body: Body<A, B>,
    options?: BlockOptions<"single", Joined<A, B>, Required extends true ? never : null> &
      ComputedOption<Computed> & {
        /** The block must be written, so it is never null. */
        readonly required?: Required;
      },
  ): Marked<Block<"single", Merged<A, B>, NoInfer<Required>>, Computed>;
  /** Blocks in order. */
  list<A extends Named = None, B extends Named = None, Computed extends boolean = false>(
    body: Body<A, B>,
    options?: BlockOptions<"list", Joined<A, B>> &
      ComputedOption<Computed> &
      AddedOption<"list", Joined<A, B>> &
      OrderOption &
      CountOptions &
      KeyOption<A>,
  ): Marked<Block<"list", Merged<A, B>, false>, Computed>;
  /** Distinct blocks in no order. */
  set<A extends Named = None, B extends Named = None, Computed extends boolean = false>(
    body: Body<A, B>,
    options?: BlockOptions<"set", Joined<A, B>> &
      ComputedOption<Computed> &
      AddedOption<"set", Joined<A, B>> &
      CountOptions &
      KeyOption<A>,
  ): Marked<Block<"set", Merged<A, B>, false>, Computed>;
  /** Blocks with one label each: `name "label" { ... }`. */
  map<A extends Named = None, B extends Named = None, Computed extends boolean = false>(
    body: Body<A, B>,
    options?: BlockOptions<"map", Joined<A, B>> &
      ComputedOption<Computed> &
      AddedOption<"map", Joined<A, B>> &
      CountOptions,
  ): Marked<Block<"map", Merged<A, B>, false>, Computed>;
}

const declare =
  (nesting: Nesting) =>
  (body: BodyDeclaration, options = NO_OPTIONS): MemberDeclaration => ({
    mode: "block",
    type: { kind: "nested", nesting, body, options },
    options,
  });

/**
 * Declares nested blocks: `block.list({ attributes: { ... } })`.
 *
 * @example
 * ```ts
 * import { attr, block, t } from "tfsmith";
 *
 * // user { login = "ada" }
 * const user = block.set({ attributes: { login: attr.required(t.string) } }, { key: "login" });
 * ```
 */
export const block = {
  single: declare("single"),
  list: declare("list"),
  set: declare("set"),
  map: declare("map"),
} as unknown as BlockKinds;
