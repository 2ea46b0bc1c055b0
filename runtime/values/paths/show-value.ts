import { isNumber, numberText } from "../numbers/numbers.js";
import { baseOf } from "../types/type-node.js";
import { UNKNOWN_TEXT, Unknown } from "../unknown.js";
import { isList, isNull, isRow, Typed } from "../value.js";
import { formatName } from "./path.js";
import type { Site } from "./site.js";

const MAX_TEXT = 80;
const MAX_PARTS = 8;

/** A short rendering of a value for a message. Secrets, at any depth, show as `(sensitive value)`. */
export function showValue(site: Site): string {
  const value = site.value instanceof Typed ? site.value.value : site.value;
  if (isNull(value)) return "null";
  if (value instanceof Unknown) return UNKNOWN_TEXT;
  if (site.secret) return "(sensitive value)";
  if (isList(value) || isRow(value)) {
    const keys = isList(value) ? [...value.keys()] : Object.keys(value).sort();
    const parts = keys
      .slice(0, MAX_PARTS)
      .map((key) => `${isList(value) ? "" : `${formatName(String(key))} = `}${showValue(site.child(key))}`);
    if (baseOf(site.type).kind === "set") parts.sort();
    if (keys.length > MAX_PARTS) parts.push(`and ${keys.length - MAX_PARTS} more`);
    return isList(value) ? `[${parts.join(", ")}]` : `{${parts.join(", ")}}`;
  }
  const text = isNumber(value) ? numberText(value) : String(value);
  const short = text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT).toWellFormed()}…` : text;
  return typeof value === "string" ? JSON.stringify(short) : short;
}
