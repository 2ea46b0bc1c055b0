import { unescape as percentDecoded } from "node:querystring";
import type { RequestOptions, UrlValue } from "../http/client/options.js";
import type { JsonData } from "../http/json/json-data.js";
import { type Data, type Datum, dataFrom, dig, isData, own, textOf } from "./data.js";
import type { FieldOptions, RestOptions, RestParameters, Route } from "./options.js";

/** An operation with its route taken apart, and with the parameters that all operations share. */
export type Parsed<Operation> = Omit<Operation, "route" | keyof RestParameters> &
  RestParameters & {
    readonly method: string;
    readonly path: string;
    /** The attributes that the route names. */
    readonly names: readonly string[];
    /** Those that its query and its headers name, which may be null. */
    readonly parameters: readonly string[];
    readonly fields: RestOptions["fields"];
  };

const PLACEHOLDER = /\{([^{}"]+?)(?:\.\.\.)?\}/g;

// In a header, a query or a body, other braces are only text.
const ATTRIBUTE = /\{([a-z_][a-z0-9_.]*)\}/g;

const SEPARATORS = { commaDelimited: ",", spaceDelimited: " ", pipeDelimited: "|", tabDelimited: "\t" };

/** The names in a route's braces. */
export const namesIn = (route: string): string[] => Array.from(route.matchAll(PLACEHOLDER), ([, name = ""]) => name);

/** The attributes that a text names. */
export const attributesIn = (text: string): string[] => Array.from(text.matchAll(ATTRIBUTE), ([, name = ""]) => name);

/** Takes an operation's route apart. */
export function parseOperation<Operation extends RestParameters & { readonly route: Route }>(
  given: Route | Operation | undefined,
  shared: RestOptions = {},
): Parsed<Operation> | undefined {
  if (given === undefined) return undefined;
  const { route, ...rest } = typeof given === "string" ? ({ route: given } as Operation) : given;
  const [, method, path] = /^(GET|POST|PUT|PATCH|DELETE) (\/.*)$/s.exec(route) ?? [];
  if (!method || !path) throw new TypeError(`${JSON.stringify(route)} is not a route such as "GET /zones/{id}".`);
  const headers: Record<string, string> = { ...shared.headers, ...rest.headers };
  const query: Record<string, string> = { ...shared.query, ...rest.query };
  const parameters = [...Object.values(headers), ...Object.values(query)].flatMap(attributesIn);
  const server = rest.server ?? shared.server;
  const parts = { method, path, names: namesIn(path), parameters, headers, query, fields: shared.fields };
  return { ...rest, ...parts, ...(server !== undefined && { server }) } as Parsed<Operation>;
}

/** The value of one of an operation's headers. */
export const headerOf = ({ headers = {} }: RestParameters, name: string): string | undefined =>
  Object.entries(headers).find(([given]) => given.toLowerCase() === name)?.[1];

/** Whether the values hold all that a route names. */
export const canAddress = (names: readonly string[], values: Data): boolean =>
  names.every((name) => (own(values, name) ?? "") !== "");

function joined(value: Datum, separator = ","): string {
  if (Array.isArray(value)) return value.map(textOf).join(separator);
  return isData(value) ? joined(Object.entries(value).flat(), separator) : textOf(value);
}

/** A text with its attributes filled in. One that is only an attribute has its value, and one with a null has none. */
function filledText(text: string, values: Data): Datum {
  const names = attributesIn(text);
  if (names.some((name) => (dig(values, name) ?? null) === null)) return undefined;
  if (text === `{${names[0]}}`) return dig(values, names[0] ?? "");
  return text.replace(ATTRIBUTE, (_, name: string) => joined(dig(values, name)));
}

/** The body that a template stands for. */
export function filledTemplate(template: unknown, values: Data): Datum {
  if (typeof template === "string") return filledText(template, values);
  if (Array.isArray(template))
    return template.map((part) => filledTemplate(part, values)).filter((part) => part !== undefined);
  if (!isData(template)) return template as JsonData;
  return dataFrom(Object.entries(template).map(([key, part]) => [key, filledTemplate(part, values)]));
}

function queryPairs(name: string, value: Datum, style: FieldOptions["style"]): [string, Datum][] {
  if (value === undefined) return [];
  if (style !== undefined && style !== "deepObject") return [[name, joined(value, SEPARATORS[style])]];
  if (!isData(value)) return [[name, value]];
  return Object.entries(value).flatMap(([key, part]) => queryPairs(style ? `${name}[${key}]` : key, part, style));
}

/** What the client needs to make the operation's request, but for its body. */
export function requestFor(
  operation: Parsed<object>,
  values: Data,
): Pick<RequestOptions, "path" | "query" | "headers" | "server"> {
  const { names, headers = {}, query = {}, server, fields } = operation;
  const inPath = (value: Datum): UrlValue => (Array.isArray(value) ? joined(value) : (value as UrlValue));
  const pairs = Object.entries(query).flatMap(([name, text]) =>
    queryPairs(name, filledText(text, values), fields?.[attributesIn(text)[0] ?? ""]?.style),
  );
  const lines = Object.entries(headers).flatMap(([name, text]) => {
    const value = filledText(text, values);
    return value === undefined ? [] : [[name, joined(value)]];
  });
  return {
    path: Object.fromEntries(names.map((name) => [name, inPath(own(values, name))])),
    query: Object.fromEntries(pairs) as RequestOptions["query"],
    headers: Object.fromEntries(lines),
    server,
  };
}

/** A URL as a route reads it. */
export interface RouteMatch {
  /** The path before the route's own. */
  readonly base: string;
  readonly values: Readonly<Record<string, string>>;
}

/** For `/zones/{id}`, the URL `https://api/v1/zones/7` has the base `/v1` and the id 7. */
export function matchRoute({ path, names }: Parsed<object>, { pathname }: URL): RouteMatch | undefined {
  const [stem = ""] = path.split("?");
  const literals = stem.replace(/\/$/, "").split(/\{[^{}]+\}/);
  const pattern = literals.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("([^/]+)");
  const found = new RegExp(`${pattern}/?$`).exec(pathname);
  if (!found) return undefined;
  const values = Object.fromEntries(found.slice(1).map((part, at) => [names[at] ?? "", percentDecoded(part)]));
  return { base: pathname.slice(0, found.index), values };
}
