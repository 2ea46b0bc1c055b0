import { camelCase, fileName, freeName, RESERVED_WORDS } from "../../code/identifiers.js";
import type { ObjectModel } from "../inference/model.js";

const MAX_LENGTH = 50;

// What generated files import or declare.
const OWN = `api attr attributes corrections defineProvider defineResource equivalence equivalences handlers nested provider
  providerConfig requiresReplace restApi routes scopedImport t useState v`;

const RESERVED = new Set([...RESERVED_WORDS, ...OWN.split(/\s+/)]);

/** What a kind of object is called in code. */
export interface Identifiers {
  /** Its file's name, without the ending. */
  readonly file: string;
  readonly resource: string;
  readonly one: string;
  readonly all: string;
}

/** Gives every kind of object names that nothing else in the provider has, and a file that any system can hold. */
export function identifiersFor(objects: readonly ObjectModel[]): Map<ObjectModel, Identifiers> {
  const [taken, files] = [new Set(RESERVED), new Set<string>()];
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
      const resource = freeName(RESERVED.has(name) ? `${name}Resource` : name, taken);
      return [
        model,
        {
          file: freeName(fileName(model.name), files),
          resource,
          one: freeName(`${name}Data`, taken),
          all: freeName(`${name}List`, taken),
        },
      ];
    }),
  );
}
