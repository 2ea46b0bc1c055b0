import { fieldValue, mapElements, mapFields } from "../schema/elements.js";
import { type Field, type Nest, someField } from "../schema/schema.js";
import { isUnknown, unknown } from "../values/unknown.js";
import { isList, isRow, mapRow, type Row, type Value } from "../values/value.js";

const isWriteOnly = (field: Field): boolean => field.writeOnly;

function spellOutElements(nest: Nest, given: Value): Value {
  const value = mapElements(nest, given, (element) => spellOutUnknownElements(nest.fields, element));
  if (nest.nesting === "single" || !nest.fields.some(isWriteOnly)) return value;
  const each = (element: Value): Value =>
    isUnknown(element) ? mapFields(nest.fields, (field) => (field.writeOnly ? null : unknown)) : element;
  return isList(value) ? value.map(each) : isRow(value) ? mapRow(value, each) : value;
}

/**
 * Core refuses a plan in which an element with a write-only attribute is unknown as a whole, since that attribute is
 * then not null. So such an element becomes an object whose other attributes are unknown.
 */
export function spellOutUnknownElements(fields: readonly Field[], planned: Row): Row {
  if (!fields.some((field) => field.nest && someField(field, isWriteOnly))) return planned;
  return mapFields(fields, (field) =>
    field.nest ? spellOutElements(field.nest, fieldValue(planned, field)) : fieldValue(planned, field),
  );
}
