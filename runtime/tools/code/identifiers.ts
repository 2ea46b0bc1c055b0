/** The words that no variable may be called, or that linters refuse for one. */
export const RESERVED_WORDS: readonly string[] =
  `abstract arguments as async await boolean break case catch class const constructor continue debugger declare default
  delete do else enum escape eval export extends false finally for function if implements import in instanceof interface
  isFinite isNaN let new null package parseFloat parseInt private protected public return static super switch this throw
  toString true try type typeof undefined unescape valueOf var void while with yield globalThis`.split(/\s+/);

/** A name in snake case as code spells it. */
export const camelCase = (name: string): string =>
  name.replace(/(?<=.)_+([a-z\d])/g, (_, letter: string) => letter.toUpperCase());

/** The first of the name, `name2`, `name3` and so on that is free. It is then taken. */
export function freeName(name: string, taken: Set<string>): string {
  let found = name;
  for (let count = 2; taken.has(found); count++) found = `${name}${count}`;
  taken.add(found);
  return found;
}

/** A name in snake case as a file's name, without an ending, that any system can hold. */
export const fileName = (name: string): string =>
  name.replaceAll("_", "-").replace(/^-|^(?=(con|prn|aux|nul|com\d|lpt\d)$)/, "the-");
