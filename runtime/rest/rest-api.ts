import { checkOptions } from "../http/client/check-options.js";
import type { HttpClient } from "../http/client/create-client.js";
import { type DataSource, defineDataSource } from "../resources/data/define-data-source.js";
import type { ResourceHandlers } from "../resources/managed/define-resource.js";
import type { ProviderConfig } from "../resources/shared/provider-config.js";
import type { MemberDeclaration } from "../schema/declaration.js";
import type { Named } from "../schema/members.js";
import { REST_OPTIONS } from "./check-declarations.js";
import { create } from "./create.js";
import { allOf, oneOf } from "./data-sources.js";
import { type Endpoint, endpointOf } from "./endpoint.js";
import type { LookupBy, RestOptions } from "./options.js";
import { planHook } from "./plan-hook.js";
import { read } from "./read.js";
import { remove } from "./remove.js";
import { update } from "./update.js";

/** A provider's configuration whose client is an `HttpClient`. */
type HttpConfig = ProviderConfig<HttpClient>;

/** The handlers of a resource with these attributes. */
export type RestHandlers<Members> = Required<
  Pick<ResourceHandlers<Members, HttpConfig, never>, "create" | "read" | "update" | "delete" | "plan">
>;

/** One kind of object in a REST API. */
export interface RestApi<Members> {
  /** To spread into `defineResource`. */
  readonly handlers: RestHandlers<Members>;
  /** A data source that finds one object, by the attributes in its route or those that `by` names. */
  dataSource<P extends HttpConfig>(providerConfig: P, options?: LookupBy): () => DataSource<unknown, P>;
  /** A data source that gives the objects of all pages as `items`. */
  listDataSource<P extends HttpConfig>(providerConfig: P): () => DataSource<unknown, P>;
}

/**
 * Makes handlers and data sources from the routes of a JSON API.
 *
 * @example
 * ```ts
 * import { attr, defineProviderConfig, defineResource, t, useState } from "tfsmith";
 * import { createClient, restApi } from "tfsmith/http";
 *
 * const providerConfig = defineProviderConfig({ configure: () => createClient({ baseUrl: "https://api.example.com" }) });
 * const attributes = { id: attr.computed(t.string, { plan: [useState()] }), name: attr.required(t.string) };
 * const { handlers } = restApi(attributes, {
 *   create: "POST /zones",
 *   read: "GET /zones/{id}",
 *   update: { route: "PATCH /zones/{id}", body: "changed" },
 *   delete: "DELETE /zones/{id}",
 * });
 *
 * export const zone = defineResource({ providerConfig, attributes, ...handlers, import: "{id}" });
 * ```
 */
export function restApi<Members extends Named>(attributes: Members, options: RestOptions): RestApi<Members>;
export function restApi(attributes: object, options: RestOptions): object {
  checkOptions(options, REST_OPTIONS);
  // A large provider has hundreds of these, and a run uses few.
  let made: Endpoint | undefined;
  const endpoint = (): Endpoint => (made ??= endpointOf(attributes as Record<string, MemberDeclaration>, options));
  const bound =
    <Context>(handler: (endpoint: Endpoint, context: Context) => unknown) =>
    (context: Context) =>
      handler(endpoint(), context);
  const source =
    (make: typeof oneOf) =>
    (providerConfig: HttpConfig, lookup: LookupBy = {}) =>
    () =>
      defineDataSource({ providerConfig, ...make(endpoint(), lookup) } as never);
  return {
    handlers: {
      create: bound(create),
      read: bound(read),
      update: bound(update),
      delete: bound(remove),
      plan: bound(planHook),
    },
    dataSource: source(oneOf),
    listDataSource: source(allOf),
  };
}
