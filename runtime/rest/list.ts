import { ProviderError } from "../diagnostics/provider-error.js";
import { isThrottled } from "../http/client/attempts.js";
import { HttpError } from "../http/client/http-error.js";
import type { UrlValue } from "../http/client/options.js";
import { type ListOptions, type Paging, tellsOfFailure } from "../http/client/pages.js";
import { type Data, type Datum, dig, isData, isScalar, isZero } from "./data.js";
import { decode, decodeBare, unwrapped } from "./decode.js";
import type { Call } from "./endpoint.js";
import { warnOf } from "./findings.js";
import type { RestList, RestPaging } from "./options.js";
import { requestFor } from "./route.js";

/** An object of a list. */
export interface Listed {
  /** Under the attributes' names. */
  readonly object: Data;
  /** As the API gave it. */
  readonly raw: Data;
  /** The list gave nothing but its key. */
  readonly isOnlyKey: boolean;
}

/** The first page answered as a missing object does. The list is empty, its parent is gone, or the endpoint is wrong. */
export class MissingList extends HttpError {}

/** An item of a map from keys to objects. */
class Entry {
  readonly key: string;
  readonly value: Datum;

  constructor([key, value]: [string, Datum]) {
    this.key = key;
    this.value = value;
  }
}

/** The statuses that mean that one of these objects is missing. */
export function goneStatuses({ endpoint, client }: Call): readonly number[] {
  const declared = endpoint.options.gone?.filter((status) => status !== "empty") ?? [];
  return declared.length > 0 ? declared : (client.gone ?? [404, 410]);
}

function paging(next: RestPaging | undefined): Paging<unknown> | undefined {
  if (next && "url" in next) return { url: (page) => dig(page, next.url) as string | undefined };
  if (next && "cursor" in next) return { cursor: next.cursor, from: (page) => dig(page, next.from) as UrlValue };
  return next;
}

/** A page's items. Undefined leaves it to the client to tell an empty page from what is none. */
function itemsOf(
  { items, next, empty }: Omit<RestList, "route">,
  page: unknown,
  isFirst: boolean,
  label: string,
): unknown {
  if (items === undefined) return page;
  const found = dig(page, items);
  if (isData(found) && Object.values(found).every(isData))
    return Object.entries(found).map((entry) => new Entry(entry));
  if (found !== undefined || empty?.includes("lacking") || tellsOfFailure(page)) return found;
  const isCounted = next !== undefined && ("offset" in next || "page" in next);
  if (isFirst ? Object.values(Object(page)).every((part) => isZero(part as Datum)) : isCounted) return undefined;
  throw new ProviderError(`${label} answered with no list`, {
    detail: `The answer has no "${items}". If that is how this API gives an empty page, the provider should declare \`empty: ["lacking"]\` for the list.`,
  });
}

function listedItem({ endpoint }: Call, item: unknown, label: string): Listed {
  const { fields, keys, list } = endpoint;
  const key = keys.at(-1);
  if (key !== undefined && isScalar(item as Datum))
    return { object: decodeBare(fields, { [key]: item as Datum }), raw: {}, isOnlyKey: true };
  const body = item instanceof Entry ? item.value : item;
  const object = decode(fields, body, list?.answer);
  if (!object) throw new ProviderError(`${label} answered with an item that is no object`);
  const named = item instanceof Entry && key !== undefined ? decodeBare(fields, { [key]: item.key }) : {};
  return { object: { ...named, ...object }, raw: unwrapped(body, list?.answer) as Data, isOnlyKey: false };
}

/** The objects of every page. It throws a `MissingList` if there is no first page. */
export async function* listAll(call: Call, values: Data): AsyncGenerator<Listed> {
  const { endpoint, client, signal } = call;
  const { list } = endpoint;
  if (!list) throw new TypeError("restApi needs read or list to find an object.");
  const { method, path, next } = list;
  const label = `${method} ${path}`;
  const request = requestFor(list, values);
  let count = 0;
  let last: { readonly page: unknown } | undefined;
  const total = (page: unknown): number =>
    list.total === undefined ? Number.NaN : Number(dig(page, list.total) ?? Number.NaN);
  const saysMore = (page: unknown): Datum => (list.more === undefined ? undefined : dig(page, list.more));
  const start = next && "page" in next ? { [next.page]: next.first ?? (method === "GET" ? undefined : 1) } : {};
  const options: ListOptions<unknown, unknown> = {
    ...request,

    ...(method === "GET"
      ? { query: { ...request.query, ...start } }
      : { method: "POST", pagedIn: "body", body: start }),
    signal,
    next: paging(next),
    items(page) {
      const isFirst = last === undefined;
      last = { page };
      return itemsOf(list, page, isFirst, label) as unknown[];
    },
    more: (page) => saysMore(page) !== false && !(count >= total(page)),
  };
  try {
    for await (const item of client.list(path, options)) {
      count++;
      yield listedItem(call, item, label);
    }
  } catch (error) {
    if (!(error instanceof HttpError) || last || isThrottled(error)) throw error;
    const isMissing = [404, ...goneStatuses(call), ...(list.empty ?? [])].includes(error.status);
    throw isMissing ? new MissingList(error.message, error.detail, error) : error;
  }
  const isEndInDoubt = count > 0 && saysMore(last?.page) === undefined && Number.isNaN(total(last?.page));
  if (
    isEndInDoubt &&
    list.items !== undefined &&
    dig(last?.page, list.items) === undefined &&
    !list.empty?.includes("lacking")
  )
    warnOf(call, {
      kind: "gone",
      declaration: { list: { empty: ["lacking"] } },
      summary: "The list is taken to have ended",
      detail: `After ${count} items, ${label} answered with no "${list.items}". If that is how this API gives an empty page, the provider should declare \`empty: ["lacking"]\` for the list. If not, the rest is missing.`,
    });
  if (saysMore(last?.page) === true || (count < total(last?.page) && saysMore(last?.page) !== false))
    throw new ProviderError(`${label} ended after ${count} items, but says that there are more`, {
      detail: "Try again. If this lasts, the provider should declare `next` for the list, as the API pages it.",
    });
}
