import { elementAt, elementsOf, fieldValue, mapElements, mapFields } from "../schema/elements.js";
import { type Field, someField } from "../schema/schema.js";
import { equalValues } from "../values/equality.js";
import { isZero } from "../values/equivalence/leniency.js";
import { terraformType } from "../values/types/type-node.js";
import { isList, isNull, isRow, isWhollyKnown, mapRow, type Row, type Value } from "../values/value.js";
import { AS_CONFIGURED, type Comparison, leniently } from "./comparison.js";
import { fieldEquivalent } from "./equivalent.js";
import { standsFor } from "./left-out.js";
import { partnerFinder } from "./partners.js";

const isDefault = (field: Field, held: Value): boolean =>
  field.hasDefault && equalValues(terraformType(field.type), held, standsFor(field));

/** Whether this is what an import stores for an attribute that `read` leaves out: null, a zero or the default. */
export function mayBeMadeUp(field: Field, held: Value): boolean {
  if (isNull(held) || isDefault(field, held)) return true;
  return !field.nullable && isZero(field.type, held);
}

/** Whether an imported object takes the configured value on, where another change would replace it. */
export function takesOn(field: Field, held: Value): boolean {
  if (!field.takesOn) return false;
  return isNull(held) || (field.isTrigger && isDefault(field, held));
}

/** The comparison, but what an imported object takes on is no difference. */
export const takingOn = (comparison: Comparison): Comparison => ({
  ...comparison,
  excuses: (field, _wanted, held) => takesOn(field, held),
});

/** The fields, at any depth inside this one, that may be made up in some element. */
function madeUpFields({ nest }: Field, held: Value, into: Set<Field>): Set<Field> {
  for (const [, element] of nest ? elementsOf(nest, held) : []) {
    for (const child of nest?.fields ?? []) {
      if (mayBeMadeUp(child, fieldValue(element, child))) into.add(child);
      else madeUpFields(child, fieldValue(element, child), into);
    }
  }
  return into;
}

/** A plain value, with the wanted part in place of each null inside it. */
function withNullFieldsFrom(wanted: Value, held: Value): Value {
  if (isRow(held) && isRow(wanted)) return mapRow(held, (part, key) => withNullFieldsFrom(wanted[key] ?? null, part));
  if (isList(held) && isList(wanted)) return held.map((part, at) => withNullFieldsFrom(wanted[at] ?? null, part));
  return isNull(held) ? wanted : held;
}

/** Whether a value differs from an imported one only where that may be made up. */
export function differsOnlyWhereMadeUp(field: Field, wanted: Value, held: Value, comparison: Comparison): boolean {
  if (mayBeMadeUp(field, held)) return true;
  if (!field.nest) return fieldEquivalent(field, wanted, withNullFieldsFrom(wanted, held), comparison);
  const madeUp = madeUpFields(field, held, new Set());
  const ignores: Comparison["ignores"] = (part, value) => madeUp.has(part) || comparison.ignores(part, value);
  return madeUp.size > 0 && fieldEquivalent(field, wanted, held, { ...comparison, ignores });
}

/** Whether `ignore_changes` has kept a value that may be made up in place of the configured one. */
export function keepsMadeUp(fields: readonly Field[], config: Value, planned: Value): boolean {
  return fields.some((field) => {
    const [given, value] = [fieldValue(config, field), fieldValue(planned, field)];
    if (isNull(given) || fieldEquivalent(field, given, value, leniently(AS_CONFIGURED))) return false;
    return differsOnlyWhereMadeUp(field, given, value, AS_CONFIGURED);
  });
}

/** An imported object's state, with the planned value wherever it takes that on. */
export function withTakenOn(fields: readonly Field[], prior: Row, planned: Value, comparison: Comparison): Row {
  if (!isRow(planned)) return prior;
  return mapFields(fields, (field) => {
    const { nest } = field;
    const [held, wanted] = [fieldValue(prior, field), fieldValue(planned, field)];
    if (takesOn(field, held)) return isWhollyKnown(wanted) ? wanted : held;
    if (!nest || !someField(field, (part) => part.takesOn)) return held;
    const partnerOf = partnerFinder(nest, wanted, held, comparison);
    const continued = new Map(elementsOf(nest, wanted).map(([key]) => [partnerOf(key), elementAt(wanted, key)]));
    return mapElements(nest, held, (element, key) =>
      withTakenOn(nest.fields, element, continued.get(key) ?? null, comparison),
    );
  });
}
