import { createHash } from "node:crypto";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { stringifyJson } from "../json/stringify-json.js";
import { checkOptions, REQUEST_OPTIONS } from "./check-options.js";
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
}

function linkedNext(header = ""): string | undefined {
  for (const [, url, parameters = ""] of header.matchAll(/<([^<>]*)>((?:"[^"]*"|[^<"])*)/g)) {
    const [, quoted, bare] = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;,]+))/i.exec(parameters) ?? [];
    if ((quoted ?? bare)?.toLowerCase().split(/\s+/).includes("next")) return url;
  }
  return undefined;
}

function nextUrl<Page>(
  next: Paging<Page> | undefined,
  url: URL,
  page: HttpResponse<Page>,
  count: number,
): URL | undefined {
  const { headers, body } = page;
  const follow = (link: string | null | undefined): URL | undefined =>
    link ? httpUrl(link, "The next page's URL", url) : undefined;
  const add = (name: string, first: number, step: number): URL | undefined =>
    count > 0 ? withQuery(url, { [name]: Number(url.searchParams.get(name) ?? first) + step }) : undefined;
  if (!next) return follow(linkedNext(headers["link"]));
  if ("header" in next) return follow(headers[next.header.toLowerCase()]);
  if ("url" in next) return follow(next.url(body));
  if ("offset" in next) return add(next.offset, 0, count);
  if ("page" in next) return add(next.page, 1, 1);
  const cursor = next.from(body, headers) ?? "";
  return cursor === "" ? undefined : withQuery(url, { [next.cursor]: cursor });
}

/** The items of every page. A page is fetched only when its first item is wanted. */
export async function* listItems<Page, Item>(
  sender: Sender,
  path: string,
  options: ListOptions<Page, Item>,
): AsyncGenerator<Item> {
  const { items = (page: Page): unknown => page, next, more, method = "GET", ...request } = options;
  checkOptions(options, [...REQUEST_OPTIONS, "items", "next", "more", "method"]);
  const seen = new Set<string>();
  const isNew = (text: string): boolean =>
    seen.size < seen.add(createHash("sha256").update(text).digest("base64")).size;
  let url: URL | undefined = requestUrl(sender.base, path, request);
  isNew(url.href);
  while (url) {
    const delivered = await sender.send(method, url, { idempotent: true, ...request });
    const page = await readAnswer(delivered, request.schema);
    const found = (page.body === undefined ? undefined : items(page.body)) ?? [];
    if (!Array.isArray(found))
      throw new ProviderError(`${delivered.label} answered with no list`, { detail: "Say where it is, with `items`." });
    // To end in silence would pass a part of the list off as the whole, and what is missing as deleted.
    const loop = (): ProviderError =>
      new ProviderError(`The pages of ${delivered.label} go round in a loop`, {
        detail: "The server gave the same page, or the same way to the next one, a second time.",
      });
    if (found.length > 0 && !isNew(stringifyJson(found))) throw loop();
    yield* found;
    url = more?.(page.body) === false ? undefined : nextUrl(next, delivered.url, page, found.length);
    // Some servers end with an empty page that points to itself.
    if (url?.href === delivered.url.href && found.length === 0) return;
    if (url && !isNew(url.href)) throw loop();
  }
}
