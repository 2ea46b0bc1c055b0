import { addIfNew } from "../values/add-if-new.js";
import { isNumber, numberText } from "../values/numbers/numbers.js";
import { SecretIndex } from "../values/secrecy/secret-index.js";
import { childNode, someNode, type TypeNode } from "../values/types/type-node.js";
import { isList, isRow, Typed, type Value } from "../values/value.js";
import { currentCall, type SecretSource } from "./current-call.js";
import { ownNames, ownWordsIn } from "./own-words.js";

export type { SecretSource };

/** What stands in a message in place of a secret. */
export const HIDDEN = "(sensitive value)";

const held = new Set<readonly SecretSource[]>();
const lasting = new Set<string>();
const index = new SecretIndex();
// Secrets are gathered only when a message is written, and then once for each value.
const indexed = new Map<SecretSource, ReadonlySet<string>>();

/** Hides the secrets in `sources`, even those added later, until the returned function is called. */
export function holdSecrets(sources: readonly SecretSource[]): () => void {
  held.add(sources);
  return () => held.delete(sources);
}

/** Hides the text for as long as the process lives. */
export function hideForGood(text: string): void {
  if (addIfNew(lasting, text)) index.change(text, 1);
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
    into.add(value);
  } else if (secret && isNumber(value)) {
    into.add(numberText(value));
  }
}

/** Makes the index hold the secrets of these sources, and of no others. */
function indexOnly(sources: ReadonlySet<SecretSource>): void {
  for (const [source, secrets] of indexed) {
    if (sources.has(source)) continue;
    for (const secret of secrets) index.change(secret, -1);
    indexed.delete(source);
  }
  for (const source of sources) {
    if (indexed.has(source)) continue;
    const secrets = new Set<string>();
    if (someNode(source.type, (part) => part.sensitive === true)) collect(source.type, source.value, false, secrets);
    ownNames(source.type);
    for (const secret of secrets) index.change(secret, 1);
    indexed.set(source, secrets);
  }
}

// How many times longer a secret may grow under several layers of escapes.
const MAX_GROWTH = 64;

function hidden(whole: string, length: number, more: readonly SecretSource[]): string {
  indexOnly(new Set([...held, currentCall()?.secrets ?? [], more].flat()));
  // A secret that starts in what is shown must be searched to its end, or half of it would be left.
  const text = whole.slice(0, length + MAX_GROWTH * index.longest);
  const isOwn = ownWordsIn(text);
  const spans = index.find(text).filter(([start, end]) => !isOwn(start, end));
  // Or a secret such as "value" would give itself away by the hole that it leaves in an earlier mark.
  for (let at = text.indexOf(HIDDEN); at >= 0; at = text.indexOf(HIDDEN, at + 1)) spans.push([at, at + HIDDEN.length]);
  let result = "";
  let done = 0;
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
    if (start >= length) break;
    if (start >= done) result += text.slice(done, start) + HIDDEN;
    done = Math.max(done, end);
  }
  return result + text.slice(done, length) + (whole.length > Math.max(done, length) ? "…" : "");
}

/** The text with every secret replaced: those of the calls in progress, of the call that started this code, and `more`. */
export function redact(text: string, more: readonly SecretSource[] = []): string {
  return hidden(text, text.length, more);
}

/** The first `length` characters of a text, with its secrets replaced, and "…" if there were more. */
export function redactedStart(text: string, length: number): string {
  return hidden(text, length, []).toWellFormed();
}
