import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Site } from "../values/paths/site.js";
import type { TypeNode } from "../values/types/type-node.js";
import type { Limit } from "./limit.js";

/** One thing that a rule found wrong. */
export interface Finding {
  readonly severity: Diagnostic["severity"];
  /** Where it is: the site that was checked, or any other. */
  readonly site: Site;
  /** Worded to follow the site's name, with no full stop: "must be at most 5 characters long". */
  readonly problem: string;
  /** What was found instead, worded to follow "but": "has 7". Never set for a secret. */
  readonly actual?: string | undefined;
  /** In place of the usual one. A function has no summaries. */
  readonly summary?: string;
  /** The problem is a whole sentence that names its own subjects. */
  readonly standalone?: boolean;
}

/** What a rule may know besides the value. */
export interface Environment {
  /** The object that the rule's paths start from: the attribute's holder, or the block that a rule is declared on. */
  readonly scope: Site;
  /** Whether the CLI supports write-only attributes. */
  readonly writeOnlyAllowed: boolean;
}

/** Where a rule is declared, for the checks that are made when the provider is defined. */
export interface Placement {
  readonly type: TypeNode;
  /** The objects that its paths can reach, from the root to its scope. Empty on a function's parameter. */
  readonly objects: readonly TypeNode[];
  /** It is declared on a whole configuration or element, not on an attribute, block or parameter. */
  readonly whole: boolean;
}

/** What a rule answers: a promise only if it has to wait for something. */
export type Findings = readonly Finding[] | Promise<readonly Finding[]>;

/** What a `Validator` is at run time. It is called for null and unknown values too. */
export interface Rule {
  (site: Site, environment: Environment): Findings;
  /** A sentence for the docs. */
  readonly description: string;
  /** All that it demands, as data. Undefined if it also checks what no limit can say. */
  readonly limits?: readonly Limit[] | undefined;
  /** The constants that it, or a rule inside it, names. The test kit tries them as values. */
  readonly constants?: (() => readonly unknown[]) | undefined;
  /** What it finds is only a warning. */
  readonly onlyWarns?: boolean;
  /** The path expressions that it, or a rule inside it, names. Undefined if it only looks at its own value. */
  readonly paths?: readonly string[];
  /** What is wrong with declaring the rule there, in words that follow the name of the place. */
  readonly misplaced?: (placement: Placement) => readonly string[];
}

/**
 * A rule for values of type `T`, made with `v`. `Paths` are the paths that it names.
 *
 * It is a function type so that the compiler checks `v.check((config) => ...)` last, once it knows the attributes.
 */
export type Validator<T, Paths extends string = string> = {
  (...internal: never[]): unknown;
  /** A sentence for the docs. */
  readonly description: string;
  /** For the compiler only; absent at run time. */
  readonly "~"?: { readonly accepts: (value: T) => void; readonly paths: Paths; readonly keys: NoInfer<keyof T> };
  /** A Standard Schema goes through `v.schema`. */
  readonly "~standard"?: never;
};

/** A list, set or map of `E`. */
export type Collection<E> = readonly (E | null)[] | { readonly [key: string]: E | null };

/** A `Validator` that fits only types with keys of type `Key`. An object would otherwise pass for a map. */
export type CollectionValidator<T, Key, Paths extends string = never> = {
  (...internal: never[]): unknown;
  /** A sentence for the docs. */
  readonly description: string;
  /** For the compiler only; absent at run time. */
  readonly "~"?: { readonly accepts: (value: T) => void; readonly paths: Paths; readonly keys: Key };
};

/** Crosses from the typed definition to the untyped engine. */
export function rulesOf(validators: readonly Validator<never>[] | undefined): readonly Rule[] {
  return (validators ?? []) as readonly Rule[];
}
