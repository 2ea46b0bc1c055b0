import { isJsonType, type Operation } from "../description/operations.js";
import type { ShapeOf } from "../description/read-shape.js";
import { hasFields, isScalar, type Shape } from "../description/shape.js";
import type { Member } from "./context.js";

const HANDLES = ["id", "uuid", "name", "username", "login", "key", "slug"];

/** The fields that name an object: those that it requires, or else its id and its name. */
function keysOf({ properties, required }: Shape, shapeOf: ShapeOf): string[] {
  const scalars = [...properties.keys()].filter((name) => isScalar(shapeOf(properties.get(name))));
  const handles = HANDLES.filter((name) => scalars.includes(name));
  if (required.size === 0) return handles.slice(0, 2);
  if (![...required].every((name) => scalars.includes(name))) return [];
  return [...new Set([...handles.filter((name) => required.has(name)), ...required])];
}

/** The list that an operation's body is, or holds as its only field. */
function listIn({ body }: Operation, shapeOf: ShapeOf): { field: string | undefined; element: unknown } | undefined {
  if (!body || !isJsonType(body.type)) return undefined;
  const shape = shapeOf(body.schema);
  if (shape.kind === "array") return { field: undefined, element: shape.element };
  const [only, ...more] = shape.properties;
  const list = shapeOf(only?.[1]);
  return more.length === 0 && list.kind === "array" ? { field: only?.[0], element: list.element } : undefined;
}

/** How two operations name a member, if one adds a list of them and the other removes such a list. */
export function memberInBody(add: Operation, remove: Operation, shapeOf: ShapeOf): Member | undefined {
  const [added, removed] = [listIn(add, shapeOf), listIn(remove, shapeOf)];
  if (!added || !removed || added.field !== removed.field) return undefined;
  const element = shapeOf(added.element);
  const keys = hasFields(element) ? keysOf(element, shapeOf) : [];
  return isScalar(element) || keys.length > 0 ? { in: "body", ...added, keys } : undefined;
}
