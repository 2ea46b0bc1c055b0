import { ProviderError } from "../diagnostics/provider-error.js";
import type { RequestOptions, UrlValue } from "../http/client/options.js";
import { type Datum, dig, isBlank, textOf, withPlaced } from "./data.js";
import type { Endpoint } from "./endpoint.js";
import type { Found } from "./look.js";

/** The version of an object that was read, if it has one that a write is to send. */
export function versionOf({ options: { version } }: Endpoint, found: Found | undefined): Datum {
  if (version === false || !found) return undefined;
  const { response, raw } = found;
  if (version === undefined) {
    // If-Match never matches a weak tag.
    const tag = response?.headers["etag"];
    return tag?.startsWith("W/") ? undefined : tag || undefined;
  }
  const { read } = version;
  const value =
    typeof read === "string" ? dig(response ? response.body : raw, read) : response?.headers[read.header.toLowerCase()];
  return isBlank(value) ? undefined : value;
}

/** The same for an update, which must not go unguarded where a guard is declared. */
export function versionToSend(endpoint: Endpoint, found: Found | undefined): Datum {
  const { version: declared } = endpoint.options;
  if (!found) return declared ? declared.initial : undefined;
  const version = versionOf(endpoint, found);
  if (version !== undefined || !declared) return version;
  const place = typeof declared.read === "string" ? declared.read : `${declared.read.header} header`;
  throw new ProviderError("The API gave no version for the object", {
    detail: `Its answer has no ${place}, which the provider declares as its \`version\`. Nothing was written.`,
  });
}

/** The request with a version in it. */
export function withVersion({ options }: Endpoint, request: RequestOptions, version: Datum): RequestOptions {
  if (version === undefined) return request;
  const sent = options.version ? options.version.sent : { header: "if-match" };
  if (typeof sent === "string")
    return request.body === undefined
      ? request
      : { ...request, body: withPlaced(request.body as Datum, sent, version) };
  if ("query" in sent) return { ...request, query: { ...request.query, [sent.query]: version as UrlValue } };
  // The operation's own header, such as `If-Match: *`, comes later and wins.
  return { ...request, headers: { [sent.header]: textOf(version), ...request.headers } };
}
