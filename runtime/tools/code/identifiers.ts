import type { ObjectModel } from "../openapi/inference/model.js";

const MAX_LENGTH = 50;

const RESERVED = new Set(
  `abstract arguments as async await boolean break case catch class const constructor continue debugger declare default
  delete do else enum escape eval export extends false finally for function if implements import in instanceof interface
  isFinite isNaN let new null package parseFloat parseInt private protected public return static super switch this throw
  toString true try type typeof undefined unescape valueOf var void while with yield globalThis
  api attr attributes corrections defineProvider defineResource equivalence handlers nested provider providerConfig
  requiresReplace restApi t useState v`.split(/\s+/),
);

/** What a kind of object is called in code. */
export interface Identifiers {
  /** Its file's name, without the ending. */
  readonly file: string;
  readonly resource: string;
  readonly one: string;
  readonly all: string;
}

const camelCase = (name: string): string =>
  name.replace(/(?<=.)_+([a-z\d])/g, (_, letter: string) => letter.toUpperCase());

/** Gives every kind of object names that nothing else in the provider has, and a file that any system can hold. */
export function identifiersFor(objects: readonly ObjectModel[]): Map<ObjectModel, Identifiers> {
  const [taken, files] = [new Set(RESERVED), new Set<string>()];
  const free = (name: string, among: Set<string>): string => {
    let found = name;
    for (let count = 2; among.has(found); count++) found = `${name}${count}`;
    among.add(found);
    return found;
  };
  return new Map(
    objects.map((model) => {
      // A name that many segments tell apart keeps its last words.
      const name = camelCase(
        model.name.length > MAX_LENGTH
          ? model.name
              .slice(-MAX_LENGTH)
              .replace(/^[^_]*_/, "")
              .replace(/^(?=\d)|^$/, "_")
          : model.name,
      );
      const file = model.name.replaceAll("_", "-").replace(/^-|^(?=(con|prn|aux|nul|com\d|lpt\d)$)/, "the-");
      const resource = free(RESERVED.has(name) ? `${name}Resource` : name, taken);
      return [
        model,
        { file: free(file, files), resource, one: free(`${name}Data`, taken), all: free(`${name}List`, taken) },
      ];
    }),
  );
}
