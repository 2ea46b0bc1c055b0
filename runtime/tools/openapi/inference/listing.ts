import type { RestList, RestPaging } from "../../../rest/options.js";
import type { Operation } from "../description/operations.js";
import type { ShapeOf } from "../description/read-shape.js";
import { hasFields, isScalar, type Shape } from "../description/shape.js";
import type { Context } from "./context.js";
import { singular, snakeCase } from "./names.js";

const ITEMS = /^(data|items|results?|records|values?|entries|elements|content|list|objects|resources|rows)$/;
const ASIDES = /^(errors|messages|warnings|links|included)$/;
const CURSOR =
  /^((page|next|next_page|continuation|pagination|start)_)?(cursor|token|marker)$|^(after|next|continue|starting_after)$/;
const NEXT_CURSOR =
  /(^|_)(next(_page)?_(cursor|token|marker|key)|(end_|after_)?cursor|continuation(_token)?|continue|after)$/;
const POSITION = /^(first|first_result|start|start_at|from)$/;
const SIZE = /^(max|max_results?|limit|size|rows|count)$/;
const NEXT_URL = /(^|_)next(_page)?(_(url|link|uri|href))?$/;

/** Where a page has its items. */
export interface Items {
  readonly place: string | undefined;
  readonly element: Shape;
  /** It is named as lists are, and not merely the one array in an object. */
  readonly isSure: boolean;
}

/** The fields of a page, and of the objects in it, by their dotted places. */
export function placesIn(page: Shape, shapeOf: ShapeOf, depth = 2): [place: string, shape: Shape][] {
  const own = [...page.properties].map(([name, schema]): [string, Shape] => [name, shapeOf(schema)]);
  const deeper =
    depth === 0 || own.length > 20
      ? []
      : own.flatMap(([name, shape]) =>
          placesIn(shape, shapeOf, depth - 1).map(([place, inner]): [string, Shape] => [`${name}.${place}`, inner]),
        );
  return [...own, ...deeper];
}

const lastWord = (place: string): string => snakeCase(place.split(".").at(-1) ?? "");

/** The list of objects in an answer, if it has one. */
export function itemsIn(page: Shape, shapeOf: ShapeOf, noun: string): Items | undefined {
  const isList = ({ kind, element }: Shape): boolean => kind === "array" && shapeOf(element).kind === "object";
  if (page.kind === "array")
    return isList(page) ? { place: undefined, element: shapeOf(page.element), isSure: true } : undefined;
  const lists = placesIn(page, shapeOf, 1).filter(([place, shape]) => isList(shape) && !ASIDES.test(lastWord(place)));
  const named =
    lists.find(([place]) => singular(lastWord(place)) === noun) ?? lists.find(([place]) => ITEMS.test(lastWord(place)));
  const [place, shape] = named ?? lists[0] ?? [];
  return shape && { place, element: shapeOf(shape.element), isSure: named !== undefined };
}

/** The list of keys in an answer that has no objects, if it has one. */
export function keysIn(page: Shape, shapeOf: ShapeOf, noun: string): Items | undefined {
  const isList = ({ kind, element }: Shape): boolean => kind === "array" && isScalar(shapeOf(element));
  if (isList(page)) return { place: undefined, element: shapeOf(page.element), isSure: true };
  const lists = placesIn(page, shapeOf, 1).filter(([, shape]) => isList(shape));
  const [place, shape] =
    lists.find(([name]) => /^(keys|names|ids)$/.test(lastWord(name)) || ITEMS.test(lastWord(name))) ??
    lists.find(([name]) => singular(lastWord(name)) === noun) ??
    [];
  return shape && { place, element: shapeOf(shape.element), isSure: true };
}

/** The items of a list, which are objects if it has any. A parent that lists its members has them under their noun. */
export function listedIn(page: Shape, shapeOf: ShapeOf, noun: string): Items | undefined {
  const found = [itemsIn(page, shapeOf, noun), keysIn(page, shapeOf, noun)].filter((one) => one !== undefined);
  return found.find(({ place = "" }) => singular(lastWord(place)) === noun) ?? found[0];
}

function pagingOf(list: Operation, places: readonly [string, Shape][], { shapeOf }: Context): RestPaging | undefined {
  const body = shapeOf(list.body?.schema);
  const inputs: [string, unknown][] =
    list.method === "POST" && hasFields(body)
      ? [...body.properties]
      : list.parameters.filter((one) => one.in === "query").map(({ name, schema }) => [name, schema]);
  const input = (pattern: RegExp) => inputs.find(([name]) => pattern.test(snakeCase(name)));
  const place = (test: (name: string, shape: Shape) => boolean): string | undefined =>
    places.find(([name, shape]) => isScalar(shape) && test(snakeCase(name), shape))?.[0];

  const [cursor] = input(CURSOR) ?? [];
  const url = place((name, { kind }) => kind === "string" && NEXT_URL.test(name));
  const isUrl =
    url !== undefined &&
    (/url|link|uri|href/i.test(url) ||
      places.some(([name, { facts }]) => name === url && /^ur[il]/.test(String(facts["format"]))));
  const from =
    place((name) => /next/.test(name) && NEXT_CURSOR.test(name)) ??
    place((name) => NEXT_CURSOR.test(name)) ??
    (isUrl ? undefined : url);
  const header = list.answerHeaders.find((name) => /^link$|^(x-)?next(-page)?-(url|link)$|^next-page$/i.test(name));
  // In a connection, `first` is the size of a page; only beside a size of its own is it a position.
  const isNumber = ([, schema]: [string, unknown]): boolean => /integer|number/.test(shapeOf(schema).kind);
  const position = input(SIZE) && inputs.filter(isNumber).find(([name]) => POSITION.test(snakeCase(name)));
  const [offset] = input(/^(offset|skip|page_offset)$/) ?? position ?? [];
  const [page, schema] = input(/^page(_(number|num|no|index))?$/) ?? [];
  const { minimum, default: start } = shapeOf(schema).facts;

  if (cursor !== undefined && from !== undefined) return { cursor, from };
  if (list.method === "GET" && url !== undefined && (isUrl || page === undefined)) return { url };
  if (list.method === "GET" && header !== undefined) return /^link$/i.test(header) ? undefined : { header };
  if (offset !== undefined) return { offset };
  return page === undefined ? undefined : { page, ...((start ?? minimum) === 0 && { first: 0 }) };
}

/** How to get the items of all of an operation's pages. `size` is the parameter without which they may be cut short. */
export function listing(
  list: Operation,
  context: Context,
): Pick<RestList, "items" | "next" | "more" | "total"> & { size?: string } {
  const page = context.shapeOf(list.answer);
  const items = listedIn(page, context.shapeOf, context.noun)?.place;
  const places = placesIn(page, context.shapeOf);
  const next = pagingOf(list, places, context);
  const find = (kind: Shape["kind"], pattern: RegExp): string | undefined =>
    places.find(([name, shape]) => shape.kind === kind && pattern.test(snakeCase(name)))?.[0];
  const isCounted = next !== undefined && ("offset" in next || "page" in next);
  const more = next && find("boolean", /(^|_)(has_more|has_next(_page)?|more)$/);
  const total = isCounted
    ? find("integer", /(^|_)total(_(count|items|entries|results|elements|records))?$/)
    : undefined;
  const isPaged = list.parameters.some(({ name }) => /limit|cursor|token|page|after|^max/i.test(name));
  if (!next && isPaged && !list.answerHeaders.some((name) => /^link$/i.test(name)))
    context.guess("Its list may have pages, but no way to the next is described; a Link header is followed");
  const isByPosition = next !== undefined && "offset" in next && POSITION.test(snakeCase(next.offset));
  const size = isByPosition ? list.parameters.find(({ name }) => SIZE.test(snakeCase(name)))?.name : undefined;
  return {
    ...(size !== undefined && { size }),
    ...(items !== undefined && { items }),
    ...(next && { next }),
    ...(more && { more }),
    ...(total && { total }),
  };
}
