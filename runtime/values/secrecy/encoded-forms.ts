import { inspect } from "node:util";

/** Has `inspect` neither wrap nor cut a text, so that it comes out in one of its `encodedForms`. */
export const WHOLE = { breakLength: Number.POSITIVE_INFINITY, maxStringLength: null };

/** The ways in which a message may spell a text: as it is, or as JSON, Node's `inspect`, a URL, a form or base64 do. */
export function encodedForms(text: string): readonly string[] {
  const base64 = text.length >= 6 ? [Buffer.from(text).toString("base64").replace(/=+$/, "")] : [];
  if (/^[\w.-]+$/.test(text)) return [text, ...base64];
  const quoted = [JSON.stringify(text), inspect(text, WHOLE)].map((form) => form.slice(1, -1));
  const forms = [text, text.trim(), text.normalize("NFD"), ...quoted, ...base64];
  forms.push(encodeURIComponent(text), encodeURI(text), String(new URLSearchParams({ "": text })).slice(1));
  return [...new Set(forms)].filter((form) => form.trim() !== "");
}
