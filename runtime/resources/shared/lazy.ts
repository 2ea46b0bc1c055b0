/** A definition, or a function that returns it. The function is called once, when the definition is first needed. */
export type MaybeLazy<Definition> = Definition | (() => Definition);

/** The definition that a `MaybeLazy` stands for. */
export type Made<Entry> = Entry extends () => infer Definition ? Definition : Entry;

const made = new WeakMap<() => unknown, unknown>();

/** Whether this makes its definition on demand. A function with parameters is some other mistake. */
export function isLazy(entry: unknown): entry is () => unknown {
  return typeof entry === "function" && entry.length === 0;
}

/** The definition, made now if it has not been yet. It is not checked. */
export function definitionOf(entry: unknown): unknown {
  if (!isLazy(entry)) return entry;
  if (!made.has(entry)) made.set(entry, entry());
  return made.get(entry);
}
