import { inspect } from "node:util";
import { isNumber, numberText } from "../values/numbers/numbers.js";
import { spellings, WHOLE } from "../values/secrecy/spellings.js";
import { childNode, someNode, type TypeNode } from "../values/types/type-node.js";
import { isList, isRow, Typed, type Value } from "../values/value.js";
import { currentCall, type SecretSource } from "./current-call.js";

export type { SecretSource };

const HIDDEN = "(sensitive value)";

// Blanking every "1" or "a" would shred the message, so a secret this short is hidden only where it stands alone.
const SHORT = 4;

const held = new Set<readonly SecretSource[]>();

/** Hides the secrets in `sources`, even those added later, until the returned function is called. */
export function holdSecrets(sources: readonly SecretSource[]): () => void {
  held.add(sources);
  return () => held.delete(sources);
}

/** The quoted pieces in which `console.log` shows a text inside an object: one for each line, and cut short if long. */
function printedPieces(text: string): string[] {
  const cut = text.slice(0, inspect.defaultOptions.maxStringLength ?? undefined);
  const pieces = new Set([cut, ...[text, cut].flatMap((whole) => whole.split(/(?<=\n)/))]);
  return [...pieces].filter((piece) => piece !== text && piece.trim() !== "").map((piece) => inspect(piece, WHOLE));
}

function collect(type: TypeNode | undefined, value: Value, inside: boolean, into: Set<string>): void {
  const secret = inside || type?.sensitive === true;
  if (value instanceof Typed) {
    if (secret) collect(undefined, value.value, true, into);
  } else if (isList(value) || isRow(value)) {
    for (const [key, part] of Object.entries(value)) {
      collect(type && childNode(type, isList(value) ? Number(key) : key), part, secret, into);
    }
  } else if (secret && typeof value === "string") {
    // A secret is also found line by line, as in a key that an error quotes in part.
    const lines = value.split(/\r?\n/).filter((line) => line !== value && line.trim().length >= 2 * SHORT);
    for (const form of [...spellings(value), ...lines.flatMap(spellings), ...printedPieces(value)]) into.add(form);
  } else if (secret && isNumber(value)) {
    into.add(numberText(value));
  }
}

// Secrets are gathered only when a message is written, and then once for each value.
const gathered = new WeakMap<SecretSource, readonly string[]>();

function secretsOf(source: SecretSource): readonly string[] {
  let secrets = gathered.get(source);
  if (!secrets) {
    const found = new Set<string>();
    if (someNode(source.type, (part) => part.sensitive === true)) collect(source.type, source.value, false, found);
    secrets = [...found];
    gathered.set(source, secrets);
  }
  return secrets;
}

/** The text with every secret replaced: those of the calls in progress, of the call that started this code, and `more`. */
export function redact(text: string, more: readonly SecretSource[] = []): string {
  const spans: [start: number, end: number][] = [];
  const find = (secret: string): void => {
    for (let at = text.indexOf(secret); at >= 0; at = text.indexOf(secret, at + 1)) {
      const end = at + secret.length;
      if (secret.length >= SHORT || !/\w/.test((text[at - 1] ?? "") + (text[end] ?? ""))) spans.push([at, end]);
    }
  };
  // Or a secret such as "value" would give itself away by the hole that it leaves in an earlier mark.
  find(HIDDEN);
  for (const source of new Set([...held, currentCall()?.secrets ?? [], more].flat())) secretsOf(source).forEach(find);
  let result = "";
  let done = 0;
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
    if (start >= done) result += text.slice(done, start) + HIDDEN;
    done = Math.max(done, end);
  }
  return result + text.slice(done);
}
