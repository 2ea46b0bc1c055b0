import { createHash } from "node:crypto";
import pluralize from "pluralize";

const MAX_LENGTH = 80;

// A large description asks for each of its names thousands of times.
const spellings = new Map<string, string>();

/** A name of the API's in Terraform's spelling. Nothing but `a-z`, `0-9` and `_` is left of it. */
export function snakeCase(name: string, fallback = "field"): string {
  if (!spellings.has(name)) spellings.set(name, asciiSnakeCase(inLatin(name)));
  return spellings.get(name) || fallback;
}

const LATIN = new Map(
  `ßss æae œoe øo đd ðd þth łl ıi ħh
  аa бb вv гg дd еe жzh зz иi кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch ъ ыy ь эe юyu яya єye іi ґg
  αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υy φf χch ψps ωo`
    .split(/\s+/)
    .map((pair) => [pair.slice(0, 1), pair.slice(1)]),
);

const withoutMarks = (name: string): string => name.normalize("NFKD").replace(/\p{M}/gu, "");

function latinLetter(letter: string): string {
  const latin = LATIN.get(letter.toLowerCase());
  if (latin === undefined) return ` u${letter.codePointAt(0)?.toString(16)} `;
  return letter === letter.toLowerCase() ? latin : latin.charAt(0).toUpperCase() + latin.slice(1);
}

/** The name in Latin letters. A letter that has none is its code point, so that two such names stay two. */
const inLatin = (name: string): string =>
  name
    .slice(0, 4 * MAX_LENGTH)
    .normalize("NFC")
    .replace(/(?![ -~])\p{L}/gu, (letter) => {
      const bare = withoutMarks(letter);
      return /^[ -~]+$/.test(bare) ? bare : latinLetter(LATIN.has(bare.toLowerCase()) ? bare : letter);
    });

/** Snake case without the letters that ASCII lacks, which is how format 1 spelt every name. */
export function asciiSnakeCase(name: string): string {
  return withoutMarks(name.slice(0, 4 * MAX_LENGTH))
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

const SHORT_PLURAL = /(api|uri|sku|cpu|gpu|menu|vpc|vpn|crl|jwk|pdf|vm|db)s$/;
// These only end as plurals do.
const NO_PLURAL =
  /^(sys|[a-z]*aas|[a-z]*ops|kubernetes|postgres|jenkins|nats|kerberos|macos|chaos|atlas|canvas|lens|analytics|gis|os)$/;

function englishSingular(word: string): string {
  if (SHORT_PLURAL.test(word)) return word.slice(0, -1);
  return UNCOUNTED.test(word) ? word : pluralize.singular(word);
}

/** The singular of any word that ends as a plural does, which is how format 1 made its names. */
export const bluntSingular = (name: string): string => onLastWord(name, englishSingular);

export const singular = (name: string): string =>
  onLastWord(name, (word) => (NO_PLURAL.test(word) ? word : englishSingular(word)));

export const plural = (name: string): string =>
  onLastWord(name, (word) => (word.endsWith("schema") ? `${word}s` : pluralize.plural(word)));

/** The first of the name, `name_2`, `name_3` and so on that is free. It is then taken. */
export function claim(name: string, taken: Set<string>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}_${count}`;
  taken.add(free);
  return free;
}

/**
 * A name for each field. Where several would share one, the field that is spelt so has it, and each of the others
 * gets an ending from its own name, whatever fields stand beside it.
 */
export function nameFields(apiNames: readonly string[], nameFor: (apiName: string) => string): Map<string, string> {
  const counts = new Map<string, number>();
  const wanted = apiNames.map((apiName) => [apiName, nameFor(apiName)] as const);
  for (const [, name] of wanted) counts.set(name, (counts.get(name) ?? 0) + 1);
  const taken = new Set(wanted.flatMap(([apiName, name]) => (apiName === name || counts.get(name) === 1 ? name : [])));
  const ending = (apiName: string): string => createHash("sha256").update(apiName).digest("hex").slice(0, 4);
  return new Map(
    wanted.map(([apiName, name]) => [
      apiName,
      apiName === name || counts.get(name) === 1 ? name : claim(`${name}_${ending(apiName)}`, taken),
    ]),
  );
}
