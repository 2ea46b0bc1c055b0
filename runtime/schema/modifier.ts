import type { Operation } from "../diagnostics/operation.js";
import type { TypeNode } from "../values/types/type-node.js";
import type { Value } from "../values/value.js";

/**
 * A step in planning one attribute or block. It compares settled values of type `Known`, or sees a `Draft`, which may
 * be unknown, and returns a `Returned`.
 *
 * It is a function type so that the compiler checks it after the attribute's other options, such as `default`.
 */
export type PlanModifier<Known = unknown, Draft = unknown, Returned = never> = {
  (...internal: never[]): unknown;
  /** A sentence for the docs. */
  readonly description: string;
  /** For the compiler only; absent at run time. */
  readonly "~"?: (known: Known, draft: Draft) => Returned;
  /** For the compiler only; absent at run time. Its name is what an error shows when it is missing. */
  readonly "~call a modifier with its parentheses, as in requiresReplace()": true;
};

/**
 * What a modifier does to a computed value in an update: it keeps that known, or may plan it anew. Its type, and that of
 * its attribute, hold this as `"~step"`, which is spelt out in each so that a user's declarations need no name of ours.
 */
export type Step = "keeps" | "replans";

/** Crosses from the untyped engine to the typed definition. */
export const typedModifier = <Typed extends PlanModifier<never, never, unknown>>(
  modifier: Pick<Modifier, "description">,
): Typed => modifier as Typed;

/** What a modifier is told about the attribute or block that it plans. */
export interface ModifierInput {
  readonly field: {
    readonly name: string;
    readonly nullable: boolean;
    readonly withheld: boolean;
    readonly type: TypeNode;
    readonly seen: { readonly state: TypeNode };
  };
  /** Whether the user wrote a value. */
  readonly configured: boolean;
  /** That of this very element; undefined if the element is new or has no usable value. */
  readonly prior: Value | undefined;
  readonly planned: Value;
  /** The provider decides the value: the attribute is computed, and null in configuration. */
  readonly open: boolean;
  readonly creating: boolean;
  /** Whether the resource is being created or changed at all. */
  readonly changing: boolean;
  /** The unknown that marks a value as following from other changes, and so is no change by itself. */
  readonly pending: Value;
  readonly operation: Operation;
  readonly warn: Operation["warn"];
  /** Whether the value at any of the paths changes. If none does, they are watched until the plan is done. */
  readonly inputsChanged: (paths: readonly string[]) => boolean;
}

/** When a change of an attribute replaces the resource. */
export interface ReplaceRule {
  readonly onlyIfConfigured?: boolean;
  /** The condition is asked about an unknown value too. */
  readonly allowUnknown?: boolean;
  readonly condition?: (change: {
    prior: unknown;
    planned: unknown;
    warn: Operation["warn"];
  }) => boolean | Promise<boolean>;
}

/** A new planned value. */
export interface Modification {
  readonly value: Value;
  /** For a value that went through an author's types: what would have come back had nothing been changed. */
  readonly unchanged?: Value;
}

/** What a `PlanModifier` is at run time. It returns undefined to leave the value as it is. */
export interface Modifier {
  (input: ModifierInput): Modification | undefined | Promise<Modification | undefined>;
  readonly description: string;
  readonly replace?: ReplaceRule;
  /** The name of a modifier that only has an effect on a computed attribute. */
  readonly needsComputed?: string;
  /** It says that the value never changes once it is set. */
  readonly lasts?: boolean;
  /** The path expressions that it names. */
  readonly paths?: readonly string[];
}
