import type { ShapeOf } from "../description/read-shape.js";
import { ANY, hasFields, isScalar, type Shape } from "../description/shape.js";
import { isSaidReadOnly } from "./wording.js";

/** One value as a create takes it, as an update takes it, and as a read gives it. */
export type Views = Readonly<Record<"create" | "update" | "read", Shape | undefined>>;

/** The view that decides the type: what users write, or else what they are shown. */
export function leading({ create, update, read }: Views): Shape {
  const written = [create, update].filter((view) => view !== undefined);
  return written.find(({ kind }) => kind !== "any") ?? written[0] ?? read ?? ANY;
}

/** The views of one field. A view that describes no fields at all is taken to have those of the others. */
export function fieldViews(parent: Views, name: string, shapeOf: ShapeOf): Views {
  const described = (view: Shape | undefined): Shape | undefined =>
    view?.properties.has(name) ? shapeOf(view.properties.get(name)) : undefined;
  const [create, update, read] = [parent.create, parent.update, parent.read].map(described);
  const isServers = (view: Shape | undefined, around: Shape | undefined): boolean =>
    view !== undefined && (view.facts["readOnly"] === true || (!around?.required.has(name) && isSaidReadOnly(view)));
  const isOpen = (view: Shape | undefined): boolean => view !== undefined && view !== NOTHING && !hasFields(view);
  const made = isServers(create, parent.create) ? undefined : create;
  const changed = isServers(update, parent.update) ? undefined : update;
  const isWritten = made ?? changed;
  return {
    create: isOpen(parent.create) ? changed : made,
    update: isOpen(parent.update) ? made : changed,
    read: read ?? (isOpen(parent.read) || !isWritten ? (create ?? update) : undefined),
  };
}

/** The view of a request that has no body, or of an update that the API lacks. */
export const NOTHING: Shape = { ...ANY, kind: "object" };

/** The views of a collection's elements. */
export function elementViews({ create, update, read }: Views, shapeOf: ShapeOf): Views {
  return {
    create: create && shapeOf(create.element),
    update: update && shapeOf(update.element),
    read: read && shapeOf(read.element),
  };
}

/** Whether a field is written as one thing and read as another, such as an id and the object that it names. */
export function disagree(views: Views, shapeOf: ShapeOf, depth = 0): boolean {
  const [written, { read }] = [leading(views), views];
  if (!read || [written.kind, read.kind].some((kind) => ["any", "mixed", "null"].includes(kind))) return false;
  if (isScalar(written) && isScalar(read)) return false;
  if (written.kind !== read.kind) return !(written.kind === "string" && read.kind === "object" && !hasFields(read));
  return written.kind === "array" && depth < 3 && disagree(elementViews(views, shapeOf), shapeOf, depth + 1);
}

/** A field that is written as an id or a choice, and read as the whole object that this names. */
export interface Reference {
  /** Where an answer has what was written. */
  readonly readAs: string;
  readonly views: Views;
}

/** The field as a reference, if it is one. Some take the id or else a part of the object, and get the id's type. */
export function referenceIn(name: string, parent: Views, views: Views, shapeOf: ShapeOf): Reference | undefined {
  const single = (shape: Shape): Shape => (shape.kind === "array" ? shapeOf(shape.element) : shape);
  const written = leading(views);
  const { kind, facts } = single(written);
  const stem = name.replace(/(_id|(?<=[a-z])I[dD])(s?)$/, "$2");
  const holder = views.read ? name : stem;
  const shown = shapeOf(parent.read?.properties.get(holder));
  const part = facts["enum"] ? "value" : "id";
  const key = shapeOf(single(shown).properties.get(part));
  if (!isScalar(key) || holder.includes(".") || (written.kind === "array") !== (shown.kind === "array"))
    return undefined;
  const readAs = `${holder}.${part}`;
  if (written.kind === "mixed") {
    const asKey = (view: Shape | undefined) => view && { ...ANY, kind: key.kind, nullable: view.nullable };
    return { readAs, views: { create: asKey(views.create), update: asKey(views.update), read: asKey(shown) } };
  }
  const isKey = stem !== name || kind === "integer" || facts["format"] === "uuid" || part === "value";
  return isKey && isScalar(single(written)) ? { readAs, views: { ...views, read: written } } : undefined;
}
