import type { Site } from "../values/paths/site.js";
import { isNull, isRow, newRow, type Row, withEntries } from "../values/value.js";
import type { BodyDeclaration, MemberDeclaration } from "./declaration.js";
import { elementAt, elementsOf, fieldValue, mapElements, mapFields } from "./elements.js";
import { type Field, someField } from "./schema.js";

const isRenamed = (field: Field): boolean => field.options.renamedFrom !== undefined;

/** Whether any of the fields, or any inside them, has an old name. */
export const hasRenames = (fields: readonly Field[]): boolean => fields.some((field) => someField(field, isRenamed));

/**
 * The body with a deprecated twin for each renamed attribute. Both always hold the same value, so that switching
 * names is no diff and references to either work. For that, whatever is `returned` must be computed.
 */
export function withOldMembers(body: BodyDeclaration, returned: boolean): BodyDeclaration {
  const widen = (members: BodyDeclaration["attributes"]): BodyDeclaration["attributes"] =>
    members &&
    Object.fromEntries(
      Object.entries(members).flatMap(([name, given]): [string, MemberDeclaration][] => {
        const { type, options } = given;
        const member =
          type.kind === "nested" ? { ...given, type: { ...type, body: withOldMembers(type.body, returned) } } : given;
        if (options.renamedFrom === undefined) return [[name, member]];
        const settable = member.mode === "required" || member.mode === "optional";
        const mode = !settable ? member.mode : returned && !options.writeOnly ? "optionalComputed" : "optional";
        const { renamedFrom, ...shared } = options;
        return [
          [name, { ...member, mode }],
          [renamedFrom, { ...member, mode, options: { ...shared, deprecated: `Use ${name} instead.` } }],
        ];
      }),
    );
  return { attributes: widen(body.attributes), blocks: widen(body.blocks) };
}

/** The fields of an object, each from its new name or else its old one, and nothing else. */
export function underNewNames(fields: readonly Field[], object: Row): Row {
  return mapFields(fields, (field) => {
    const { nest, options } = field;
    const own = fieldValue(object, field);
    const value = options.renamedFrom !== undefined && isNull(own) ? elementAt(object, options.renamedFrom) : own;
    return nest && hasRenames(nest.fields)
      ? mapElements(nest, value, (element) => underNewNames(nest.fields, element))
      : value;
  });
}

/** The object with each renamed value under its old name too, or else with null there. */
export function underBothNames(fields: readonly Field[], object: Row, copy = true): Row {
  if (!hasRenames(fields)) return object;
  const entries = newRow();
  for (const field of fields) {
    const { nest, name, options } = field;
    const own = fieldValue(object, field);
    entries[name] = nest ? mapElements(nest, own, (element) => underBothNames(nest.fields, element, copy)) : own;
    if (options.renamedFrom !== undefined) entries[options.renamedFrom] = copy ? (entries[name] ?? null) : null;
  }
  return withEntries(object, entries);
}

/** Each old name that a configuration uses, beside the place of the new one. */
export function oldNamesIn(fields: readonly Field[], object: Site): { readonly old: Site; readonly now: Site }[] {
  return fields.flatMap((field) => {
    if (!someField(field, isRenamed)) return [];
    const { nest, options } = field;
    const now = object.child(field.name);
    const old = options.renamedFrom === undefined ? undefined : object.child(options.renamedFrom);
    const used = old && !isNull(old.value) ? old : now;
    const inner = nest
      ? elementsOf(nest, used.value).flatMap(([key, element]) =>
          isRow(element) ? oldNamesIn(nest.fields, key === undefined ? used : used.child(key)) : [],
        )
      : [];
    return used === now ? inner : [{ old: used, now }, ...inner];
  });
}
