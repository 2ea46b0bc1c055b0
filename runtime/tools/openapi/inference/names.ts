import pluralize from "pluralize";

const MAX_LENGTH = 80;

// A large description asks for each of its names thousands of times.
const spellings = new Map<string, string>();

/** A name of the API's in Terraform's spelling. Nothing but `a-z`, `0-9` and `_` is left of it. */
export function snakeCase(name: string, fallback = "field"): string {
  if (!spellings.has(name)) spellings.set(name, respelt(name));
  return spellings.get(name) || fallback;
}

function respelt(name: string): string {
  return name
    .slice(0, 4 * MAX_LENGTH)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([A-Z]{2,})s(?![a-z])/g, (_, initials: string) => `${initials}S`)
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/([A-Z])([A-Z][a-z])/g, "$1_$2")
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "_")
    .slice(0, MAX_LENGTH)
    .replace(/^_|_$/g, "")
    .replace(/^\d/, "_$&");
}

const onLastWord = (name: string, change: (word: string) => string): string =>
  name.replace(/[a-z]+$/, (word) => change(word) || word);

// To an API these are their own singulars, whatever their Latin.
const UNCOUNTED = /(data|media|ss|us|is|https|cors|aws|ecs|eks|aks|ios|qos)$|^[^aeiouy]{2,3}s$/;

export const singular = (name: string): string =>
  onLastWord(name, (word) =>
    UNCOUNTED.test(word) && !/(api|uri|sku|cpu|gpu|menu|vpc|vpn|crl|jwk|pdf|vm|db)s$/.test(word)
      ? word
      : /(api|uri|sku|pu|menu|vpc|vpn|crl|jwk|pdf|vm|db)s$/.test(word)
        ? word.slice(0, -1)
        : pluralize.singular(word),
  );

export const plural = (name: string): string =>
  onLastWord(name, (word) => (word.endsWith("schema") ? `${word}s` : pluralize.plural(word)));

/** The first of the name, `name_2`, `name_3` and so on that is free. It is then taken. */
export function claim(name: string, taken: Set<string>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}_${count}`;
  taken.add(free);
  return free;
}
