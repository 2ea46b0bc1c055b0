import { ProviderError } from "../../diagnostics/provider-error.js";
import { isNumeric } from "../../values/numbers/numbers.js";
import { isUnknown } from "../../values/unknown.js";
import { stringifyJson } from "../json/stringify-json.js";
import type { RequestOptions } from "./options.js";

/** An http or https URL. `what` names it in the error, which does not quote it, since it may hold a password. */
export function httpUrl(text: string, what: string, base?: URL): URL {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
  if (url?.protocol === "https:" || url?.protocol === "http:") return url;
  throw new ProviderError(`${what} is not valid`, {
    detail: "It must start with https:// or http://, and name a host.",
  });
}

function encoded(value: unknown, place: string): string {
  if (typeof value === "string") return encodeURIComponent(value.toWellFormed());
  if (typeof value === "boolean" || isNumeric(value)) return encodeURIComponent(stringifyJson(value));
  const kind = isUnknown(value)
    ? "not known until apply"
    : value === undefined || value === null
      ? "missing"
      : "no text";
  throw new TypeError(`The value for ${place} is ${kind}.`);
}

/** The pairs of a query or a form, as `name=value`. */
export function encodedPairs(values: object): string[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined || value === null || isUnknown(value)
      ? []
      : [value].flat().map((one) => `${encodeURIComponent(name)}=${encoded(one, `"${name}"`)}`),
  );
}

/** The URL with these values in its query, in place of any of their names. The rest keeps its spelling. */
export function withQuery(url: URL, query: object): URL {
  const isKept = (pair: string): boolean =>
    [...new URLSearchParams(pair).keys()].some((name) => !Object.hasOwn(query, name));
  const changed = new URL(url);
  changed.search = [...url.search.slice(1).split("&").filter(isKept), ...encodedPairs(query)].join("&");
  return changed;
}

function filled(template: string, values: NonNullable<RequestOptions["path"]>): string {
  const fill = (segment: string): string => {
    const text = segment.replace(/\{([^{}]+?)(\.\.\.)?\}/g, (place, name: string, dots?: string) => {
      const value = encoded(Object.hasOwn(values, name) ? values[name] : undefined, `${place} in ${template}`);
      return dots ? value.replaceAll("%2F", "/") : value;
    });
    // No escape keeps these from naming the collection or its parent, which a DELETE would then remove.
    if (text !== segment && text.split("/").some((part) => /^\.{0,2}$/.test(part)))
      throw new ProviderError(`The value for ${segment} in ${template} cannot be empty, "." or ".."`);
    return text;
  };
  return template.replace(/[^/?]+/g, fill);
}

/** The URL of a request. A whole URL, such as one that the server gave, stands for itself. */
export function requestUrl(base: URL, template: string, { path = {}, query = {} }: RequestOptions): URL {
  const text = filled(template, path);
  if (/^https?:\/\//i.test(text)) return withQuery(httpUrl(text, "The request's URL"), query);
  const stem = base.origin + (text === "" ? base.pathname : base.pathname.replace(/\/*$/, "/"));
  const url = new URL(stem + text.replace(/^\//, ""));
  url.search = [base.search, url.search].flatMap((search) => search.slice(1) || []).join("&");
  return withQuery(url, query);
}

/** Whether the client's credentials may go to the URL: it has the base's origin, or is the same host over https. */
export function isHome(base: URL, url: URL): boolean {
  return url.origin === base.origin || (url.protocol === "https:" && url.host === base.host);
}
