import { didYouMean } from "../nearest-name.js";
import { baseOf, childNode, type TypeNode } from "../types/type-node.js";
import { normalizeText } from "../value.js";

/** A step of a path expression: a name, a list position, a map key, or every element. */
export type Selector = string | number | { readonly key: string } | typeof EVERY;

/** The selector `[*]`. */
export const EVERY: unique symbol = Symbol("[*]");

/**
 * A path that an author wrote. It starts at the object that holds the attribute, so a bare name is a sibling; each
 * leading `../` climbs to the next enclosing object, and a leading `/` starts at the root. Then come names joined by
 * dots, `[0]`, `["key"]` and `[*]`.
 */
export interface PathExpression {
  readonly text: string;
  /** How many objects to climb; infinity for the root. */
  readonly up: number;
  readonly selectors: readonly Selector[];
}

const SELECTOR = /(^|\.)([A-Za-z_][\w-]*)|\[(\*|\d+|"(?:[^"\\]|\\["\\])*")\]/y;

const unquote = (quoted: string): string => normalizeText(quoted.slice(1, -1).replace(/\\(.)/g, "$1"));

/** Reads a path expression; undefined if the text is not one. */
export function parsePathExpression(text: string): PathExpression | undefined {
  const start = /^(?:\/|(?:\.\.\/)*)/.exec(text)?.[0] ?? "";
  const rest = text.slice(start.length);
  if (!/^[A-Za-z_]/.test(rest)) return undefined;
  const selectors: Selector[] = [];
  for (SELECTOR.lastIndex = 0; SELECTOR.lastIndex < rest.length; ) {
    const match = SELECTOR.exec(rest);
    if (!match) return undefined;
    const [, , name, index = ""] = match;
    if (name !== undefined) selectors.push(name);
    else if (index === "*") selectors.push(EVERY);
    else selectors.push(index.startsWith('"') ? { key: unquote(index) } : Number(index));
  }
  return { text, up: start === "/" ? Number.POSITIVE_INFINITY : start.length / 3, selectors };
}

/** The type that an expression leads to, or why it leads nowhere. */
export type PathLookup = { readonly type: TypeNode; readonly problem?: never } | { readonly problem: string };

/** Follows an expression through types. `objects` are the enclosing objects, from the root inwards. */
export function lookUpPath(text: string, objects: readonly TypeNode[]): PathLookup {
  const fail = (why: string): PathLookup => ({ problem: `the path ${JSON.stringify(text)} ${why}` });
  const expression = typeof text === "string" ? parsePathExpression(text) : undefined;
  if (!expression) return fail('is not well formed. Write "name", "../name", "/name", "list[*].name" or the like.');
  let type = objects[Number.isFinite(expression.up) ? objects.length - 1 - expression.up : 0];
  if (!type)
    return fail(objects.length === 0 ? "cannot be used here, as there are no attributes." : "climbs above the root.");
  for (const selector of expression.selectors) {
    const base = baseOf(type);
    const next: TypeNode | undefined = selectType(base, selector);
    if (next) type = next;
    else if (base.kind === "object" && typeof selector === "string") {
      const names = Object.keys(base.fields);
      return fail(
        `names "${selector}", which does not exist.${didYouMean(selector, names) || ` There are: ${names.join(", ")}.`}`,
      );
    } else
      return fail(
        `does not fit the ${base.kind} that it enters.${"element" in base ? ' Use "[*]" for its elements.' : ""}`,
      );
  }
  return { type };
}

function selectType(base: TypeNode, selector: Selector): TypeNode | undefined {
  if (selector === EVERY) return "element" in base ? base.element : undefined;
  if (typeof selector === "string") return base.kind === "object" ? childNode(base, selector) : undefined;
  if (typeof selector === "object") return base.kind === "map" ? base.element : undefined;
  return base.kind === "list" || base.kind === "tuple" ? childNode(base, selector) : undefined;
}
