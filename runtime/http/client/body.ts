import { isUtf8 } from "node:buffer";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { parseJson } from "../json/parse-json.js";
import { stringifyJson } from "../json/stringify-json.js";
import type { AnswerSchema } from "./options.js";
import { encodedPairs } from "./url.js";

const FORM = "application/x-www-form-urlencoded";
const MAX_ISSUES = 10;

const isJson = (type: string): boolean => /^[^;]*[/+-]json\b/i.test(type);

/** The bytes of a request's body, and their type. `type` is the one that the author gave, if any. */
export function encodeBody(body: unknown, type: string | undefined): { bytes: Uint8Array; type: string } {
  if (body instanceof Uint8Array) return { bytes: body, type: type ?? "application/octet-stream" };
  if (body instanceof URLSearchParams) return { bytes: Buffer.from(String(body)), type: type ?? FORM };
  if (body instanceof FormData || body instanceof Blob || body instanceof ArrayBuffer)
    throw new TypeError(`A body cannot be a ${body.constructor.name}. Give its bytes, as a Uint8Array.`);
  if (type === undefined || isJson(type))
    return { bytes: Buffer.from(stringifyJson(body)), type: type ?? "application/json" };
  if (typeof body === "string") return { bytes: Buffer.from(body), type };
  if (type.startsWith(FORM)) return { bytes: Buffer.from(encodedPairs(body ?? {}).join("&")), type };
  throw new TypeError(`A body of the type ${type} must be text or bytes.`);
}

/** An answer's text, in the encoding that its type names, or else in UTF-8. */
export function decodeText(bytes: Uint8Array, type = ""): string {
  // JSON is UTF-8, though some frameworks label all that they send as Latin-1. Only UTF-16 has zero bytes.
  const mayBeJson = isJson(type) || bytes[0] === "{".charCodeAt(0) || bytes[0] === "[".charCodeAt(0);
  if (mayBeJson && isUtf8(bytes) && !bytes.includes(0)) return new TextDecoder().decode(bytes);
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(type)?.[1] as "utf-8").decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

/** What an answer's text holds. Throws a `SyntaxError` if it is said to be JSON and is not. */
export function decodeBody(text: string, type = ""): unknown {
  if (text.trim() === "") return undefined;
  if (isJson(type)) return parseJson(text);
  try {
    // Many servers send JSON under another type.
    return /^\s*[[{]/.test(text) ? parseJson(text) : text;
  } catch {
    return text;
  }
}

interface Checked {
  readonly value?: unknown;
  readonly issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[];
}

/** What the schema makes of an answer. `request` names the request in the error. */
export async function checkBody<T>(body: unknown, schema: AnswerSchema<T>, request: string): Promise<T> {
  const { value, issues } = (await schema["~standard"].validate(body)) as Checked;
  if (!issues) return value as T;
  const lines = issues.slice(0, MAX_ISSUES).map(({ message, path = [] }) => {
    const place = Array.from(path, (step) => String(typeof step === "object" ? step.key : step)).join(".");
    // Valibot and arktype go on to quote the value, which may be a secret that the server has just made.
    return `- ${place || "the answer"}: ${message.split(/ \(was |: Received | but received /, 1)[0]}`;
  });
  if (issues.length > lines.length) lines.push(`- and ${issues.length - lines.length} more`);
  throw new ProviderError(`${request} succeeded, but its answer is not as expected`, { detail: lines.join("\n") });
}
