import { checkOptions, REQUEST_OPTIONS } from "./check-options.js";
import type { ClientOptions, HttpResponse, LookupOptions, RequestOptions } from "./options.js";
import { type ListOptions, listItems } from "./pages.js";
import { isGone, readAnswer } from "./read-answer.js";
import { Sender } from "./sender.js";
import { requestUrl } from "./url.js";

/** Makes requests of one API. A status that is not a success throws an `HttpError`. */
export interface HttpClient {
  /** The statuses at which `get` and `delete` give null. */
  readonly gone?: readonly number[];
  /** The answer's body, or null if the object is gone. */
  get<T = unknown>(path: string, options?: LookupOptions<T>): Promise<NoInfer<T> | null>;
  /** The answer's body. */
  post<T = unknown>(path: string, options?: RequestOptions<T>): Promise<NoInfer<T>>;
  /** The answer's body. */
  put<T = unknown>(path: string, options?: RequestOptions<T>): Promise<NoInfer<T>>;
  /** The answer's body. */
  patch<T = unknown>(path: string, options?: RequestOptions<T>): Promise<NoInfer<T>>;
  /** The answer's body, or null if the object was gone already. */
  delete<T = unknown>(path: string, options?: LookupOptions<T>): Promise<NoInfer<T> | null>;
  /** The items of all pages, for `for await`. */
  list<Page = unknown, Item = Page extends readonly (infer Element)[] ? Element : unknown>(
    path: string,
    options?: ListOptions<Page, Item>,
  ): AsyncIterable<NoInfer<Item>>;
  /** The whole answer, for any method. It is null only at a status that this request's own `gone` lists. */
  request<T = unknown>(
    method: string,
    path: string,
    options?: RequestOptions<T> & { readonly gone?: undefined },
  ): Promise<HttpResponse<T>>;
  request<T = unknown>(method: string, path: string, options: LookupOptions<T>): Promise<HttpResponse<T> | null>;
}

/**
 * Makes a client for a JSON API, most often in `configure`.
 *
 * @example
 * ```ts
 * import { attr, defineProviderConfig, t } from "tfsmith";
 * import { createClient } from "tfsmith/http";
 *
 * export const providerConfig = defineProviderConfig({
 *   attributes: { token: attr.required(t.string, { sensitive: true }) },
 *   configure: ({ config }) => createClient({ baseUrl: "https://api.example.com", auth: { bearer: config.token } }),
 * });
 * ```
 */
export function createClient(options: ClientOptions): HttpClient {
  const sender = new Sender(options);
  async function request(method: string, path: string, given: LookupOptions = {}): Promise<HttpResponse | null> {
    checkOptions(given, [...REQUEST_OPTIONS, "gone"]);
    const delivered = await sender.send(
      method.toUpperCase(),
      requestUrl(sender.baseOf(given.server), path, given),
      given,
    );
    return isGone(delivered, given.gone ?? []) ? null : readAnswer(delivered, given.schema);
  }
  const bodyOf =
    (method: string, gone?: readonly number[]) =>
    async (path: string, given: LookupOptions = {}): Promise<unknown> => {
      const response = await request(method, path, { ...given, gone: given.gone ?? gone });
      return response === null ? null : response.body;
    };
  const { gone = [404, 410] } = options;
  return {
    gone,
    get: bodyOf("GET", gone),
    post: bodyOf("POST"),
    put: bodyOf("PUT"),
    patch: bodyOf("PATCH"),
    delete: bodyOf("DELETE", gone),
    list: (path, given = {}) => listItems(sender, path, given),
    request,
  } as HttpClient;
}
