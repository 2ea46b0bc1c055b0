import { ProviderError } from "../../diagnostics/provider-error.js";
import { mergeHeaders } from "./headers.js";
import type { HttpResponse } from "./options.js";
import type { Outgoing } from "./transport.js";
import { httpUrl } from "./url.js";

const MAX_REDIRECTS = 10;

/** The request that an answer redirects to, if it does. `hops` counts the redirects so far. */
export function redirected(
  from: Outgoing,
  { status, headers }: HttpResponse,
  hops: number,
  label: string,
): Outgoing | undefined {
  const { location } = headers;
  if (!location || ![301, 302, 303, 307, 308].includes(status)) return undefined;
  const url = httpUrl(location, `The URL that ${label} redirects to`, from.url);
  const refuse = (detail: string): never => {
    throw new ProviderError(`${label} answered ${status}, a redirect to ${url.origin}${url.pathname}`, { detail });
  };
  if (hops >= MAX_REDIRECTS) refuse(`That makes more than ${MAX_REDIRECTS} redirects.`);
  if (from.url.protocol === "https:" && url.protocol === "http:")
    refuse("A redirect from https to http is not followed.");
  if (status >= 307 || from.method === "GET" || from.method === "HEAD") return { ...from, url };
  // Browsers go on with a GET, whose success would pass for that of a change that was never made.
  if (status !== 303) refuse("Only a 307 or a 308 lets a change be sent again. Check the API's URL.");
  return { method: "GET", url, headers: mergeHeaders(from.headers, { "content-type": null }), bytes: undefined };
}
