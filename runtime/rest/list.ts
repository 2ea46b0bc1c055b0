import { ProviderError } from "../diagnostics/provider-error.js";
import type { HttpClient } from "../http/client/create-client.js";
import type { UrlValue } from "../http/client/options.js";
import type { Paging } from "../http/client/pages.js";
import { type Data, type Datum, dig, fingerprint } from "./data.js";
import type { RestList, RestPaging } from "./options.js";
import { type Parsed, requestFor } from "./route.js";

function paging(next: RestPaging | undefined): Paging<unknown> | undefined {
  if (next && "url" in next) return { url: (page) => dig(page, next.url) as string | undefined };
  if (next && "cursor" in next) return { cursor: next.cursor, from: (page) => dig(page, next.from) as UrlValue };
  return next;
}

/** The items of every page, as the API gives them. */
export async function* listAll(client: HttpClient, list: Parsed<RestList>, values: Data): AsyncGenerator<unknown> {
  const { method, path, next } = list;
  const request = requestFor(list, values);
  const items = (page: unknown) => (list.items === undefined ? page : dig(page, list.items)) as Datum[];
  let count = 0;
  const more = (page: unknown): boolean =>
    !(list.more !== undefined && dig(page, list.more) === false) &&
    !(list.total !== undefined && count >= Number(dig(page, list.total) ?? Number.NaN));
  const first = next && "page" in next ? next.first : undefined;

  if (method === "GET") {
    const query = next && "page" in next ? { [next.page]: first } : {};
    for await (const item of client.list(path, { ...request, query, items, more, next: paging(next) })) {
      count++;
      yield item;
    }
    return;
  }

  const seen = new Set<string>();
  let body: object = next && "page" in next ? { [next.page]: first ?? 1 } : {};
  for (;;) {
    const page = await client.post(path, { ...request, body, idempotent: true });
    const found = items(page) ?? [];
    if (!Array.isArray(found)) throw new ProviderError(`POST ${path} answered with no list`);
    if (seen.has(fingerprint(found as Datum))) throw new ProviderError(`The pages of POST ${path} go round in a loop`);
    seen.add(fingerprint(found as Datum));
    count += found.length;
    yield* found;
    if (!next || found.length === 0 || !more(page)) return;
    if ("offset" in next) body = { [next.offset]: count };
    else if ("page" in next) body = { [next.page]: (first ?? 1) + seen.size };
    else if ("cursor" in next && dig(page, next.from)) body = { [next.cursor]: dig(page, next.from) };
    else return;
  }
}
