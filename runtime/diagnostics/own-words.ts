import { childNodes, type TypeNode } from "../values/types/type-node.js";

/**
 * Text that is the same whatever the secrets are: our sentences, and the names of a schema. A hole in it would tell
 * the reader what the secret is, so redaction leaves it alone.
 */
const phrases = new Set<string>();
const seen = new WeakSet<object>();

/** Notes a phrase as our own, and returns it. It must hold nothing of a value. */
export function ownPhrase(phrase: string): string {
  phrases.add(phrase);
  return phrase;
}

/** A template whose fixed parts are our own words. What is put into it is still searched for secrets. */
export function own(fixed: TemplateStringsArray, ...parts: readonly unknown[]): string {
  if (!seen.has(fixed)) {
    seen.add(fixed);
    // With a space around it, a short phrase is any sentence's word, and may be the secret in someone else's.
    for (const phrase of fixed) if (/\S\s+\S/.test(phrase)) phrases.add(phrase);
  }
  return String.raw({ raw: fixed }, ...parts);
}

/** Notes the names of a type's attributes, at any depth, as our own words. */
export function ownNames(type: TypeNode): void {
  if (seen.has(type)) return;
  seen.add(type);
  if (type.kind === "object") for (const name in type.fields) phrases.add(name);
  childNodes(type).forEach(ownNames);
}

/** Tells whether a span of the text is only a part of one of our own phrases. */
export function ownWordsIn(text: string): (start: number, end: number) => boolean {
  const holders = new Map<string, string[]>();
  return (start, end) => {
    const found = text.slice(start, end);
    // A secret that is a whole phrase cannot be told from it.
    const candidates =
      holders.get(found) ?? [...phrases].filter((phrase) => phrase !== found && phrase.includes(found));
    holders.set(found, candidates);
    return candidates.some((phrase) => {
      for (let at = phrase.indexOf(found); at >= 0; at = phrase.indexOf(found, at + 1))
        if (at <= start && text.startsWith(phrase, start - at)) return true;
      return false;
    });
  };
}
