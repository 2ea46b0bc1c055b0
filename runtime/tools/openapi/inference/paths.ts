import { singular, snakeCase } from "./names.js";

const segmentsOf = (path: string): string[] => path.split("/").filter(Boolean);

/** A path or a route without the names of its parameters. */
export const withoutNames = (path: string): string => path.replace(/\{[^{}]*\}/g, "{}");

/** A path without the names of its parameters, a last slash or `.json`, so that two spellings of it are equal. */
export const skeletonOf = (path: string): string =>
  segmentsOf(withoutNames(path).replace(/\.(json|\{\})$/, ""))
    .map((segment) => `/${segment}`)
    .join("");

/** Whether the skeleton ends in a parameter, as that of one item does. */
export const isItem = (skeleton: string): boolean => skeleton.endsWith("/{}");

/** The skeleton without its last segment. */
export const above = (skeleton: string): string => skeleton.replace(/\/[^/]*$/, "");

/** The fixed segments of a skeleton, in snake case. */
export const wordsOf = (skeleton: string): string[] =>
  segmentsOf(skeleton)
    .filter((segment) => !segment.includes("{}"))
    .map((segment) => snakeCase(segment, ""))
    .filter(Boolean);

/** The same for `/notes` and `/note`, since some APIs list at one and keep their items under the other. */
export const numberless = (skeleton: string): string =>
  skeleton.replace(/[^/{}]+(?=(\/\{\})*$)/, (word) => singular(word.toLowerCase()));

/** Each parameter of a path, with the skeleton of the path that ends at it. */
export function parametersOf(path: string): { readonly name: string; readonly place: string }[] {
  return Array.from(path.matchAll(/\{([^{}]*)\}/g), ({ 0: whole, 1: name = "", index }) => ({
    name,
    place: numberless(skeletonOf(path.slice(0, index + whole.length))),
  }));
}

// As in `/groups/id/{id}`, `/groups/by-name/{name}` and `/groups-by-id/{id}`.
const SELECTOR = /(?<=[^/])(?:[/_-]by[_-]?([a-z]+)|\/(id|uid|uuid|name|slug))\/\{\}$/i;

/** For an item that its path picks by one of several fields: that field, and the skeleton of its collection. */
export function selectorOf(skeleton: string): { readonly field: string; readonly collection: string } | undefined {
  const found = SELECTOR.exec(skeleton);
  const collection = skeleton.slice(0, found?.index);
  if (!found || isItem(collection) || thingsOf(collection).length === 0) return undefined;
  return { field: snakeCase(found[1] ?? found[2] ?? ""), collection };
}

const VERSION = /^(v_?\d+[a-z\d_]*|_\d[\d_]*(preview|beta)?|alpha\d*|beta\d*|latest)$/;

/** The words of a skeleton that name something: no version, and no `api` before the rest. */
export function thingsOf(skeleton: string): string[] {
  const words = wordsOf(skeleton).filter((word) => !VERSION.test(word));
  return words.length > 1 && /^(api|rest)$/.test(words[0] ?? "") ? words.slice(1) : words;
}
