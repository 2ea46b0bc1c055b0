import { singular, snakeCase } from "./names.js";

const segmentsOf = (path: string): string[] => path.split("/").filter(Boolean);

/** A path without the names of its parameters, a last slash or `.json`, so that two spellings of it are equal. */
export const skeletonOf = (path: string): string =>
  segmentsOf(path.replace(/\{[^{}]*\}/g, "{}").replace(/\.(json|\{\})$/, ""))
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
