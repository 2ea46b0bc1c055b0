import { createHash } from "node:crypto";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { stringifyJson } from "../json/stringify-json.js";
import { checkOptions, REQUEST_OPTIONS } from "./check-options.js";
import { serverWords } from "./http-error.js";
import type { HttpResponse, RequestOptions, UrlValue } from "./options.js";
import { readAnswer } from "./read-answer.js";
import type { Sender } from "./sender.js";
import { httpUrl, requestUrl, withQuery } from "./url.js";

/** How to get from one page to the next. */
export type Paging<Page> =
  /** The header of this name holds the next page's URL. */
  | { readonly header: string }
  /** The page holds the next one's URL. */
  | { readonly url: (page: Page) => string | null | undefined }
  /** The query parameter of this name takes what `from` finds. */
  | {
      readonly cursor: string;
      readonly from: (page: Page, headers: HttpResponse["headers"]) => UrlValue | null | undefined;
    }
  /** The query parameter of this name counts items, from 0 or from its value in `query`. */
  | { readonly offset: string }
  /** The query parameter of this name counts pages, from 1 or from its value in `query`. */
  | { readonly page: string };

/** What `list` takes. Its `schema` is that of a page. */
export interface ListOptions<Page, Item> extends RequestOptions<Page> {
  /** Finds a page's items. By default the page is an array of them. */
  readonly items?: ((page: Page) => readonly Item[] | null | undefined) | undefined;
  /** By default, the Link header's `next`. */
  readonly next?: Paging<Page> | undefined;
  /** Whether there are more pages after this one, for an API that says so. */
  readonly more?: ((page: Page) => boolean) | undefined;
  /** For an API that lists by POST. */
  readonly method?: "GET" | "POST" | undefined;
  /** Where the cursor, the offset or the page's number goes; in the query by default. */
  readonly pagedIn?: "query" | "body" | undefined;
  /** How many pages a list may have; 10,000 by default. */
  readonly maxPages?: number | undefined;
}

function linkedNext(header = ""): string | undefined {
  for (const [, url, parameters = ""] of header.matchAll(/<([^<>]*)>((?:"[^"]*"|[^<"])*)/g)) {
    const [, quoted, bare] = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;,]+))/i.exec(parameters) ?? [];
    if ((quoted ?? bare)?.toLowerCase().split(/\s+/).includes("next")) return url;
  }
  return undefined;
}

/** What asks for one page. */
interface PageRequest {
  readonly url: URL;
  readonly body: unknown;
}

function nextRequest<Page>(
  { next, pagedIn }: ListOptions<Page, unknown>,
  { url, body }: PageRequest,
  page: HttpResponse<Page>,
  count: number,
): PageRequest | undefined {
  const follow = (link: string | null | undefined): PageRequest | undefined =>
    link ? { url: httpUrl(link, "The next page's URL", url), body } : undefined;
  const asking = (name: string, value: UrlValue): PageRequest =>
    pagedIn === "body"
      ? { url, body: { ...Object(body), [name]: value } }
      : { url: withQuery(url, { [name]: value }), body };
  const counting = (name: string, first: number, step: number): PageRequest | undefined => {
    const current = pagedIn === "body" ? Object(body)[name] : url.searchParams.get(name);
    return count > 0 ? asking(name, Number(current ?? first) + step) : undefined;
  };
  if (!next) return follow(linkedNext(page.headers["link"]));
  if ("header" in next) return follow(page.headers[next.header.toLowerCase()]);
  if ("url" in next) return follow(next.url(page.body));
  if ("offset" in next) return counting(next.offset, 0, count);
  if ("page" in next) return counting(next.page, 1, 1);
  const cursor = next.from(page.body, page.headers) ?? "";
  return cursor === "" ? undefined : asking(next.cursor, cursor);
}

/** Whether a body is an error in all but its status: `{ "ok": false }`, or `{ "errors": ["busy"] }`. */
export function tellsOfFailure(body: unknown): boolean {
  const { ok, success, status, error, errors } = Object(body) as Record<string, unknown>;
  const hasContent = (part: unknown): boolean =>
    typeof part === "object" && part !== null ? Object.keys(part).length > 0 : Boolean(part);
  const saysFailed = typeof status === "string" && /^(error|fail(ed|ure)?)$/i.test(status);
  return ok === false || success === false || saysFailed || hasContent(error) || hasContent(errors);
}

/** Whether an answer in which no items were found is still a page. `previous` is the page before it, if any. */
function isEmptyPage({ status, body }: HttpResponse, previous: HttpResponse | undefined, isCounted: boolean): boolean {
  if (tellsOfFailure(body) || typeof body === "string") return false;
  if (!previous) return true;
  // Counting runs past the end, but a link or a cursor promises a page.
  if (body === undefined || body === null) return isCounted && (body === null || status === 204);
  // An envelope that all answers share tells of a failure by its code.
  const earlier = Object(previous.body) as Record<string, unknown>;
  return Object.entries(Object(body)).every(
    ([name, part]) => name in earlier && (!/^(status|(err(or)?|status)?_?code)$/i.test(name) || part === earlier[name]),
  );
}

/** Whether a page with an empty list is an error. An object that holds a list may have a failure of its own. */
const isFailedPage = (body: unknown): boolean =>
  tellsOfFailure(body) && !["id", "name"].some((name) => name in Object(body));

const digest = (text: string): string => createHash("sha256").update(text).digest("base64");

/**
 * The items of every page. A page is fetched only when its first item is wanted. Whatever cuts the list short is an
 * error, since a part of it would pass for the whole, and what is missing for deleted.
 */
export async function* listItems<Page, Item>(
  sender: Sender,
  path: string,
  options: ListOptions<Page, Item>,
): AsyncGenerator<Item> {
  checkOptions(options, [...REQUEST_OPTIONS, "items", "next", "more", "method", "pagedIn", "maxPages"]);
  const { items = (page: Page): unknown => page, next, more, method = "GET", maxPages = 10_000 } = options;
  const isCounted = next !== undefined && ("offset" in next || "page" in next);
  const nameOf = ({ url, body }: PageRequest): string =>
    options.pagedIn === "body" ? url.href + stringifyJson(body ?? null) : url.href;
  const seen = new Set<string>();
  let previous: HttpResponse | undefined;
  let asked: PageRequest = { url: requestUrl(sender.baseOf(options.server), path, options), body: options.body };
  for (let count = 1; ; count++) {
    seen.add(digest(nameOf(asked)));
    const delivered = await sender.send(method, asked.url, { idempotent: true, ...options, body: asked.body });
    const { label } = delivered;
    const page = await readAnswer(delivered, options.schema);
    const given = page.body === undefined || page.body === null ? undefined : items(page.body);
    const found = given ?? (isEmptyPage(page, previous, isCounted) ? [] : undefined);
    if (!Array.isArray(found) || (found.length === 0 && isFailedPage(page.body))) {
      const words = tellsOfFailure(page.body) ? serverWords(delivered.response.body) : "";
      const advice = previous ? `Page ${count} is unlike those before it.` : "Say where it is, with `items`.";
      throw new ProviderError(`${label} answered with no list`, { detail: words || advice });
    }
    const loop = (): ProviderError =>
      new ProviderError(`The pages of ${label} go round in a loop`, {
        detail: "The server gave the same page, or the same way to the next one, a second time.",
      });
    const content = digest(stringifyJson(found));
    if (found.length > 0 && seen.has(content)) throw loop();
    seen.add(content);
    yield* found;

    const current = { url: delivered.url, body: asked.body };
    const following = more?.(page.body) === false ? undefined : nextRequest(options, current, page, found.length);
    if (!following) return;
    // Some servers end with an empty page that points to itself.
    if (found.length === 0 && nameOf(following) === nameOf(current)) return;
    if (seen.has(digest(nameOf(following)))) throw loop();
    if (count >= maxPages)
      throw new ProviderError(`${label} has more than ${maxPages} pages`, {
        detail: "That is the limit for one list. Ask for larger pages, or for fewer items.",
      });
    [asked, previous] = [following, page];
  }
}
