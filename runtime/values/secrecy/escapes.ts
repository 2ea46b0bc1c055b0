// The full table of HTML's names would cost every provider its start-up. These are what encoders write.
const PUNCTUATION =
  "quot\" amp& apos' lt< gt> excl! num# dollar$ percnt% lpar( rpar) ast* plus+ comma, period. sol/ colon: semi; " +
  "equals= quest? commat@ lsqb[ lbrack[ bsol\\ rsqb] rbrack] Hat^ lowbar_ grave` lcub{ lbrace{ verbar| vert| rcub} " +
  "rbrace} Tab\t NewLine\n nbsp\u00a0 iexcl¡ cent¢ pound£ yen¥ sect§ copy© reg® deg° micro\u00b5 para¶ iquest¿ " +
  "szligß aeligæ AEligÆ oslashø OslashØ euro€";
const NAMED = new Map(PUNCTUATION.split(" ").map((entry) => [entry.slice(0, -1), entry.slice(-1)]));
const ACCENTS = new Map(
  Object.entries({ grave: 0x300, acute: 0x301, circ: 0x302, tilde: 0x303, uml: 0x308, ring: 0x30a, cedil: 0x327 }),
);
const CONTROLS: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

const BACKSLASH = /\\(?:u[\da-f]{4}|u\{[\da-f]{1,6}\}|U00[\da-f]{6}|x[\da-f]{2}|[bfnrtv"'`/\\])/;
// One character in UTF-8, or else one byte.
const PERCENT =
  /%(?:[cd][\da-f]%[89ab]|e[\da-f](?:%[89ab][\da-f])%[89ab]|f[0-4](?:%[89ab][\da-f]){2}%[89ab]|[\da-f])[\da-f]/;
const ENTITY = /&(?:#\d{1,7}|#x[\da-f]{1,6}|[a-z]{2,8});/;

/** Finds the escapes of JSON, of string literals, of URLs and of HTML. */
export const ESCAPE = new RegExp([BACKSLASH, PERCENT, ENTITY].map(({ source }) => source).join("|"), "gi");

const character = (code: number): string | undefined => (code <= 0x10ffff ? String.fromCodePoint(code) : undefined);

function entity(name: string): string | undefined {
  if (name.startsWith("#")) return character(Number(`0${name.slice(1)}`));
  const accent = ACCENTS.get(name.slice(1));
  return NAMED.get(name) ?? (accent === undefined ? undefined : `${name[0]}${character(accent)}`.normalize());
}

/** What a match of `ESCAPE` stands for, if anything. */
export function unescaped(written: string): string | undefined {
  if (written.startsWith("&")) return entity(written.slice(1, -1));
  if (written.startsWith("%"))
    return Buffer.from(written.replaceAll("%", ""), "hex").toString(written.length > 3 ? "utf8" : "latin1");
  if (written.length > 2) return character(Number.parseInt(written.slice(2).replace("{", ""), 16));
  const letter = written.slice(1);
  return /[A-Z]/.test(letter) ? undefined : (CONTROLS[letter] ?? letter);
}
