import type { ReplaceRule } from "../schema/modifier.js";
import { type Field, someField } from "../schema/schema.js";

/** The field's own rules for replacement. */
const replaceRules = (field: Field): ReplaceRule[] => field.modifiers.flatMap((modifier) => modifier.replace ?? []);

/** The fields of an object, by what replacement has to do with them. */
export interface Roles {
  /** Those whose change may replace the resource, without what else is nested in them. */
  readonly watched: readonly Field[];
  /** The watched ones whose every change does. */
  readonly fixed: readonly Field[];
  /** The required ones that no rule watches, which say best which element is which. */
  readonly naming: readonly Field[];
  /** If a condition watches some field, which is then expected to change: all the others. */
  readonly steady: readonly Field[];
}

const hasCondition = (field: Field): boolean =>
  someField(field, (part) => replaceRules(part).some((rule) => rule.condition));

const known = new WeakMap<readonly Field[], Roles>();

/** Sorts the fields of an object by their roles. */
export function rolesOf(fields: readonly Field[]): Roles {
  let roles = known.get(fields);
  if (!roles) {
    const watched = fields.flatMap((field) => {
      if (replaceRules(field).length > 0) return [field];
      const inner = field.nest ? rolesOf(field.nest.fields).watched : [];
      return field.nest && inner.length > 0 ? [{ ...field, nest: { ...field.nest, fields: inner } }] : [];
    });
    const set = fields.filter((field) => field.configurable && !field.writeOnly);
    roles = {
      watched,
      fixed: watched.filter((field) => !hasCondition(field)),
      naming: set.filter((field) => field.required && !watched.some(({ name }) => name === field.name)),
      steady: fields.some(hasCondition) ? set.filter((field) => !hasCondition(field)) : [],
    };
    known.set(fields, roles);
  }
  return roles;
}
