import { PROVIDER_BUG } from "../../diagnostics/operation.js";
import { staticDefault } from "../../schema/defaults.js";
import { emptyCollection, fieldValue, mapElements, mapFields } from "../../schema/elements.js";
import { AS_CONFIGURED } from "../../schema/likeness.js";
import { valuesAlike } from "../../schema/matching.js";
import type { Field } from "../../schema/schema.js";
import { inPlaceOfNull } from "../../schema/unsaid.js";
import type { Row, Value } from "../../values/value.js";
import type { GenerateConfigCall } from "../shared/calls.js";
import type { ResourceModel } from "../shared/model.js";
import type { Scope } from "../shared/scope.js";
import { withTimeouts } from "../shared/timeouts.js";

/** Whether leaving the attribute out gives this value. A default that varies by machine or by time is not sure to. */
function isDefault(field: Field, value: Value): boolean {
  return (
    field.hasDefault && staticDefault(field) !== null && valuesAlike(field, inPlaceOfNull(field), value, AS_CONFIGURED)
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
  { schema, declaration }: ResourceModel,
  { state }: GenerateConfigCall,
  scope: Scope,
): Promise<{ value: Row | null }> {
  const value = await scope.attempt(() => {
    const omitted = declaration.omitFromConfig?.({ state: scope.see(schema.seen.state, state, "state") }) ?? [];
    if (!Array.isArray(omitted)) throw new TypeError(`omitFromConfig must return an array of names. ${PROVIDER_BUG}`);
    return withTimeouts(declaration.timeouts, configFor(schema.fields, state, omitted), null);
  });
  return { value: value ?? null };
}
