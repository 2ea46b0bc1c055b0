import { ownPhrase } from "./own-words.js";

/** The headings of docs/symptoms.md that messages name. */
export const SYMPTOMS = [
  "Inconsistent result",
  "Invalid result",
  "A diff that never goes away",
  "An unexpected replacement",
  "The provider does not start",
] as const;

/** The sentence that ends a message about one of them. The package holds its docs, so the page is at hand. */
export const see = (symptom: (typeof SYMPTOMS)[number]): string =>
  ownPhrase(`See "${symptom}" in tfsmith's docs/symptoms.md.`);
