import type { Document } from "./document.js";
import { arrayIn, entriesIn, isRaw, objectIn, orIfUnusable, type Raw, textIn } from "./raw.js";

/** A schema, and the values of a discriminator that choose it. */
export interface Tagged {
  readonly schema: unknown;
  readonly tags: readonly string[];
  /** The description gives the values, which are otherwise its name. */
  readonly isMapped: boolean;
}

/** A schema with a discriminator, and those that extend it. */
interface Family {
  readonly parent: Raw;
  readonly tag: string;
  readonly children: readonly Tagged[];
}

/** What the description's discriminators say. */
interface Discriminators {
  tagOf(schema: Raw): string | undefined;
  /** The tags of one of the `oneOf` that stands beside a discriminator. */
  tagsFor(parent: Raw, choice: unknown): Tagged;
  /** The family whose parent the schema is, or only refers to. */
  familyAt(schema: Raw): Family | undefined;
}

const MAX_HOPS = 20;

const lastStep = (reference: unknown): string | undefined => textIn(reference)?.split("/").at(-1);

/** The name of what a `$ref` leads to. */
export const nameIn = (schema: unknown): string | undefined => lastStep(objectIn(schema)["$ref"]);

function tagOf({ discriminator }: Raw): string | undefined {
  return textIn(discriminator) ?? textIn(objectIn(discriminator)["propertyName"]);
}

/** Makes the reader of a document's discriminators. */
export function discriminatorReader({ root, target }: Document): Discriminators {
  const named = entriesIn(objectIn(root["components"])["schemas"] ?? root["definitions"]);

  const referred = (schema: unknown): unknown =>
    isRaw(schema) && nameIn(schema) !== undefined ? orIfUnusable(() => target(schema), undefined) : undefined;

  function tagged(parent: Raw, schema: unknown, name: string | undefined): Tagged {
    const mapping = entriesIn(objectIn(parent["discriminator"])["mapping"]);
    const own = objectIn(referred(schema) ?? schema);
    const stated = textIn(own["x-discriminator-value"] ?? own["x-ms-discriminator-value"]);
    const mapped = mapping.filter(([, to]) => lastStep(to) === name).map(([tag]) => tag);
    const tags = mapped.length > 0 ? mapped : [stated ?? name ?? []].flat();
    return { schema, tags, isMapped: mapped.length > 0 || stated !== undefined };
  }

  let extending: Map<unknown, [string, unknown][]> | undefined;

  function descendants(parent: Raw): [string, unknown][] {
    if (!extending) {
      extending = new Map();
      for (const entry of named)
        for (const base of arrayIn(objectIn(entry[1])["allOf"]).map(referred))
          extending.set(base, [...(extending.get(base) ?? []), entry]);
    }
    const found = new Map(extending.get(parent));
    for (const [, child] of found) for (const [name, schema] of extending.get(child) ?? []) found.set(name, schema);
    const mapped = entriesIn(objectIn(parent["discriminator"])["mapping"]).map(([, to]) => lastStep(to));
    return named.filter(([name]) => found.has(name) || mapped.includes(name));
  }

  function familyAt(start: Raw): Family | undefined {
    let schema = start;
    for (let hops = 0; hops < MAX_HOPS; hops++) {
      const [parent, tag] = [schema, tagOf(schema)];
      if (tag !== undefined) {
        const children = descendants(parent).map(([name, child]) => tagged(parent, child, name));
        return children.length > 0 ? { parent, tag, children } : undefined;
      }
      // A named schema that includes the parent is one child, and stands for no other.
      const [only, ...more] = arrayIn(schema["allOf"]);
      const isWrapper = hops === 0 && more.length === 0 && schema["properties"] === undefined;
      const next = referred(schema) ?? (isWrapper ? only : undefined);
      if (!isRaw(next)) return undefined;
      schema = next;
    }
    return undefined;
  }

  return { tagOf, tagsFor: (parent, choice) => tagged(parent, choice, nameIn(choice)), familyAt };
}
