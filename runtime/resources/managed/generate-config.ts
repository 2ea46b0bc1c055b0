import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import { AS_CONFIGURED } from "../../matching/comparison.js";
import { fieldEquivalent } from "../../matching/equivalent.js";
import { defaultValue } from "../../matching/left-out.js";
import { staticDefault } from "../../schema/defaults.js";
import { emptyCollection, fieldValue, mapElements, mapFields } from "../../schema/elements.js";
import { underBothNames } from "../../schema/renames.js";
import type { Field } from "../../schema/schema.js";
import type { Row, Value } from "../../values/value.js";
import type { GenerateConfigCall } from "../shared/calls.js";
import type { ResourceModel } from "../shared/model.js";
import type { Scope } from "../shared/scope.js";

/** Whether leaving the attribute out gives this value. A default that varies by machine or by time is not sure to. */
function isDefault(field: Field, value: Value): boolean {
  return (
    field.hasDefault &&
    staticDefault(field) !== null &&
    fieldEquivalent(field, defaultValue(field), value, AS_CONFIGURED)
  );
}

/** The least configuration that plans no change: nothing computed, no defaults, and no secrets. */
function configFor(fields: readonly Field[], state: Row, omitted: readonly unknown[] = []): Row {
  return mapFields(fields, (field) => {
    const { nest } = field;
    const value = fieldValue(state, field);
    if (omitted.includes(field.name)) return field.block ? (emptyCollection(field) ?? null) : null;
    if (!field.configurable || field.writeOnly || (field.sensitive && !field.block)) return null;
    if (isDefault(field, value)) return null;
    return nest ? mapElements(nest, value, (element) => configFor(nest.fields, element)) : value;
  });
}

/** The configuration that Terraform writes for an imported or listed object. */
export async function generateConfig(
  { schema, extended, declaration }: ResourceModel,
  { state }: GenerateConfigCall,
  scope: Scope,
): Promise<{ value: Row | null }> {
  const value = await scope.attempt(() => {
    const omitted = declaration.omitFromConfig?.({ state: scope.see(schema.seen.state, state, "state") }) ?? [];
    if (!Array.isArray(omitted)) throw new TypeError(`omitFromConfig must return an array of names. ${PROVIDER_BUG}`);
    const config = configFor(schema.fields, state, omitted);
    return underBothNames(
      schema.fields,
      mapFields(extended.fields, (field) => fieldValue(config, field)),
      false,
    );
  });
  return { value: value ?? null };
}
