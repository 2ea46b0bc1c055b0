import { ProviderError } from "../../diagnostics/provider-error.js";
import { redactedStart } from "../../diagnostics/redaction.js";
import type { HttpResponse } from "./options.js";

const MAX_WORDS = 2000;
const MAX_PAGE = 20_000;

/** An answer whose status is not a success. The user sees the method, the path, the status and the server's words. */
export class HttpError extends ProviderError implements HttpResponse {
  readonly status: number;
  declare readonly headers: HttpResponse["headers"];
  declare readonly body: unknown;

  constructor(summary: string, detail: string, { status, headers, body }: HttpResponse) {
    super(summary, { detail });
    this.name = "HttpError";
    this.status = status;
    // Not enumerable, so that logging the error shows no cookie.
    Object.defineProperties(this, { headers: { value: headers }, body: { value: body } });
  }
}

/** A success whose body is not the JSON that it is said to be. The request was carried out. */
export class UnreadableAnswer extends ProviderError {
  declare readonly response: HttpResponse<undefined>;

  constructor(summary: string, detail: string, response: HttpResponse<undefined>) {
    super(summary, { detail });
    Object.defineProperty(this, "response", { value: response });
  }
}

/** Whether the text is a web page, such as a gateway's or a login form. */
export function isPage(text: string): boolean {
  return /^\s*<(!doctype html|html)/i.test(text);
}

/** What a server said, fit for a terminal: short, without markup or control characters, and with secrets hidden. */
export function serverWords(text: string): string {
  const words = isPage(text)
    ? redactedStart(text, MAX_PAGE)
        .replace(/<(script|style)\b.*?(<\/\1>|$)|<[^<>]*>/gis, " ")
        .replace(/\s+/g, " ")
    : text;
  return redactedStart(words, MAX_WORDS)
    .replace(/[^\P{Cc}\n\t]/gu, "")
    .trim();
}
