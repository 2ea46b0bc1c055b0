/** Says whether two values mean the same, so that swapping one for the other is no change. Neither is ever null. */
export interface Equivalence<T> {
  (a: T, b: T): boolean;
  /** A sentence for the docs, such as "Letter case is ignored." */
  readonly description?: string;
  /** Text that is the same for two values exactly when they are equivalent. It keeps large collections fast. */
  readonly canonical?: (value: T) => string;
  /** @internal The engine compares the list like a set, so that the elements' own equivalence counts too. */
  readonly unordered?: boolean;
}
