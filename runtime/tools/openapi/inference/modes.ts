import type { FieldOptions } from "../../../rest/options.js";
import type { ShapeOf } from "../description/read-shape.js";
import { hasFields, isScalar, type Shape } from "../description/shape.js";
import type { AttributeModel } from "./model.js";
import { snakeCase } from "./names.js";
import { leading, type Views } from "./views.js";

// Text for people, which servers leave to them.
const PROSE = /(^|_)(description|comment|notes?|summary)$/;

type Mode = AttributeModel["mode"];

const isCollection = (shape: Shape): boolean =>
  shape.kind === "array" || (shape.kind === "object" && !hasFields(shape));

/** Whether the view has a default that is not empty. */
function isFilledIn(view: Shape | undefined): boolean {
  const value = view?.facts["default"] ?? "";
  return typeof value === "object" ? Object.keys(value).length > 0 : value !== "";
}

/** Whether the answer always has a value for the field. */
function isAlwaysThere(name: string, parent: Views, { read }: Views): boolean {
  return (
    read !== undefined &&
    !read.nullable &&
    (parent.read?.required.has(name) === true || (read.facts["default"] ?? null) !== null)
  );
}

/**
 * Who sets a field. One that may be left out is plainly optional only on evidence that the server then leaves it
 * empty: a wrong `optional` shows a change after an import, and a wrong `optionalComputed` only "known after apply".
 */
export function modeOf(
  name: string,
  parent: Views,
  views: Views,
  { hasDefault, replace }: Readonly<Record<"hasDefault" | "replace", boolean>>,
): Mode {
  const { create, update, read } = views;
  if (!create && !update) return "computed";
  const shape = leading(views);
  const isDemanded = (parent.create ?? parent.update)?.required.has(name) === true && (create ?? !parent.create);
  if (isDemanded && !shape.nullable && !hasDefault) return "required";
  if (hasDefault || !read) return "optional";
  if ([create, read].some(isFilledIn)) return "optionalComputed";
  // Here a wrong `optional` would destroy the object after an import.
  if (replace && !(read.nullable && isScalar(read))) return "optionalComputed";
  if (update && shape.kind === "string" && PROSE.test(snakeCase(name))) return "optional";
  // Generators that write null as a type also write any default but null. With the flag, one may be hidden.
  const isFlagged = read.facts["nullable"] === true || read.facts["x-nullable"] === true;
  if (read.nullable) return isFlagged ? "optionalComputed" : "optional";
  // Where one schema serves both ways and marks nothing, the server's own fields look like any other.
  const isCareful = parent.read?.properties !== parent.create?.properties && (parent.read?.required.size ?? 0) > 0;
  const isLeftEmpty =
    isCollection(shape) || (shape.kind === "string" && !shape.facts["enum"] && !isAlwaysThere(name, parent, views));
  return isCareful && isLeftEmpty ? "optional" : "optionalComputed";
}

/** How an update takes a field's value away, where that is not by null. */
export function clearingOf(
  name: string,
  parent: Views,
  views: Views,
  mode: Mode,
  shapeOf: ShapeOf,
): FieldOptions["cleared"] {
  const { create, update, read } = views;
  if (!mode.startsWith("optional")) return undefined;
  if (
    (create?.nullable && parent.create?.required.has(name)) ||
    (update?.nullable && parent.update?.required.has(name))
  )
    return "null";
  if (!update) return undefined;
  const hasEmpty =
    isCollection(update) || (update.kind === "string" && !update.facts["enum"] && !update.facts["format"]);
  // A service whose update calls every field nullable may take a null that it then cannot store or show.
  const isNeverNull = update.nullable && read !== undefined && read.kind !== "any" && !read.nullable;
  const marksNull = (): boolean => [...(parent.update?.properties.values() ?? [])].some((one) => shapeOf(one).nullable);
  const refusesNull = !update.nullable && update.kind !== "any" && (hasEmpty || marksNull());
  return isAlwaysThere(name, parent, views) || isNeverNull || refusesNull ? "empty" : undefined;
}
