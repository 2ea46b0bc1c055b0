import type { UrlValue } from "../http/client/options.js";
import { type Data, own } from "./data.js";
import type { Route } from "./options.js";

/** An operation with its route taken apart. */
export type Parsed<Operation> = Omit<Operation, "route"> & {
  readonly method: string;
  readonly path: string;
  /** The attributes that the route names. */
  readonly names: readonly string[];
};

/** The names in a route's braces. */
export const namesIn = (route: string): string[] =>
  Array.from(route.matchAll(/\{([^{}]+)\}/g), ([, name = ""]) => name);

/** Takes an operation's route apart. */
export function parseOperation<Operation extends { readonly route: Route }>(
  given: Route | Operation | undefined,
): Parsed<Operation> | undefined {
  if (given === undefined) return undefined;
  const { route, ...rest } = typeof given === "string" ? ({ route: given } as Operation) : given;
  const [, method, path] = /^(GET|POST|PUT|PATCH|DELETE) (\/.*)$/s.exec(route) ?? [];
  if (!method || !path) throw new TypeError(`${JSON.stringify(route)} is not a route such as "GET /zones/{id}".`);
  return { ...rest, method, path, names: namesIn(path) };
}

/** Whether the values hold all that a route names. */
export const canAddress = (names: readonly string[], values: Data): boolean =>
  names.every((name) => (own(values, name) ?? "") !== "");

/** What the client needs to make the operation's request. */
export function requestFor(
  { names, headers }: { readonly names: readonly string[]; readonly headers?: Readonly<Record<string, string>> },
  values: Data,
): { path: Record<string, UrlValue>; headers: Readonly<Record<string, string>> | undefined } {
  return { path: Object.fromEntries(names.map((name) => [name, own(values, name) as UrlValue])), headers };
}
