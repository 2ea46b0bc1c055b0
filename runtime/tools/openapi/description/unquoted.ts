import type { Raw } from "./raw.js";
import type { Kind } from "./shape.js";

const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const BOUND = /^((min|max)(imum|Length|Items|Properties)|exclusiveM(in|ax)imum)$/;
const FLAG = /^(readOnly|writeOnly|deprecated|nullable|uniqueItems|exclusiveM(in|ax)imum)$/;

const asNumber = (value: unknown): unknown => (typeof value === "string" && NUMBER.test(value) ? Number(value) : value);
const asFlag = (value: unknown): unknown => (value === "true" || value === "false" ? value === "true" : value);

function asKind(value: unknown, kind: Kind): unknown {
  if (kind === "integer" || kind === "number") return asNumber(value);
  return kind === "boolean" ? asFlag(value) : value;
}

function unquotedFact(name: string, value: unknown, kind: Kind): unknown {
  if (name === "default" || name === "example") return asKind(value, kind);
  if (name === "enum" && Array.isArray(value)) {
    const choices = value.map((choice) => asKind(choice, kind));
    return choices.every((choice, at) => choice === value[at]) ? value : choices;
  }
  const bound = BOUND.test(name) ? asNumber(value) : value;
  return FLAG.test(name) ? asFlag(bound) : bound;
}

/** A schema's keywords, with the numbers and flags that it has in quotes read as numbers and flags. */
export const unquoted = (facts: Raw, kind: Kind): Raw =>
  Object.fromEntries(Object.entries(facts).map(([name, value]) => [name, unquotedFact(name, value, kind)]));
