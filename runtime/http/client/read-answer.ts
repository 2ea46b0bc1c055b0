import { errorText, orElse } from "../../diagnostics/error-text.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { node } from "../../plugin/network/built-ins.js";
import { isThrottled, type Outcome } from "./attempts.js";
import { checkBody, decodeBody } from "./body.js";
import { HttpError, isPage, serverWords, UnreadableAnswer } from "./http-error.js";
import type { AnswerSchema, HttpResponse } from "./options.js";

/** The last answer to a request, and where it came from. */
export interface Delivered extends Outcome {
  /** The request, as messages name it. */
  readonly label: string;
  readonly url: URL;
  /** Whether it came from the API's own host, and so was asked for with credentials. */
  readonly atHome: boolean;
}

/** Whether the answer says that the object is gone. Another host, which got no credentials, cannot know. */
export function isGone({ response, atHome }: Delivered, statuses: readonly number[]): boolean {
  return atHome && statuses.includes(response.status) && !isThrottled(response);
}

// Not enumerable, since the query of a link may be its signature, which logging the answer must not show.
const withUrl = <T>(response: HttpResponse<T>, url: URL): HttpResponse<T> =>
  Object.defineProperty(response, "url", { value: url.href });

/** The answer with its body read and checked. Throws unless it is a success. */
export async function readAnswer<T>(
  delivered: Delivered,
  schema: AnswerSchema<T> | undefined,
): Promise<HttpResponse<T>> {
  const { response, label, notes, atHome } = delivered;
  const { status, headers, body: text } = response;
  const read = (): unknown => decodeBody(text, headers["content-type"]);
  if (status < 200 || status > 299) {
    const summary = `${label} answered ${status} ${node.http.STATUS_CODES[status] ?? ""}`.trim();
    const abroad = atHome ? "" : "This is not the API's own host, so it got no credentials.";
    const detail = [serverWords(text), ...notes, abroad].filter(Boolean).join("\n\n");
    throw new HttpError(summary, detail, { ...response, body: orElse(read, text) });
  }
  if (isPage(text) && !schema)
    throw new ProviderError(`${label} answered with a web page`, {
      detail: `Check the API's URL. ${serverWords(text)}`,
    });
  let body: unknown;
  try {
    body = read();
  } catch (error) {
    const bare = withUrl({ status, headers, body: undefined }, delivered.url);
    throw new UnreadableAnswer(`${label} succeeded, but its answer cannot be read`, `${errorText(error)}.`, bare);
  }
  const checked = schema ? await checkBody(body, schema, label) : (body as T);
  return withUrl({ status, headers, body: checked }, delivered.url);
}
