import { elementAt, elementsOf, fieldValue, mapElements, mapFields } from "../../schema/elements.js";
import { AS_CONFIGURED, AS_PLANNED } from "../../schema/likeness.js";
import { valuesAlike } from "../../schema/matching.js";
import { partnerOf } from "../../schema/pairing.js";
import { type Field, someField } from "../../schema/schema.js";
import { formatPath } from "../../values/paths/path.js";
import { Site } from "../../values/paths/site.js";
import { isUnknown } from "../../values/unknown.js";
import { isNull, isRow, type Row, type Value } from "../../values/value.js";
import type { PlanCall } from "../shared/calls.js";
import type { ResourceModel } from "../shared/model.js";
import type { Scope } from "../shared/scope.js";

const hasTrigger = (field: Field): boolean => field.trigger !== undefined;

/**
 * The configuration for an update: a write-only value whose trigger has not changed is null. Such a value is often
 * new in every run, and an unrelated change must not send it. The trigger is read from the plan, which heeds `ignore_changes`.
 */
export function withoutUntriggered(fields: readonly Field[], config: Row, planned: Value, prior: Value): Row {
  if (!isRow(prior)) return config;
  return mapFields(fields, (field) => {
    const value = fieldValue(config, field);
    const trigger = hasTrigger(field) ? fields.find((sibling) => sibling.name === field.trigger) : undefined;
    if (trigger)
      return valuesAlike(trigger, fieldValue(planned, trigger), fieldValue(prior, trigger), AS_CONFIGURED)
        ? null
        : value;
    const { nest } = field;
    if (!nest || !someField(field, hasTrigger)) return value;
    const [before, after] = [fieldValue(prior, field), fieldValue(planned, field)];
    const partner = partnerOf(nest, after, before, AS_PLANNED);
    return mapElements(nest, value, (element, key) =>
      withoutUntriggered(nest.fields, element, elementAt(after, key), elementAt(before, partner(key))),
    );
  });
}

function unknownWriteOnly(fields: readonly Field[], object: Site): Site[] {
  return fields.flatMap((field) => {
    const { nest } = field;
    if (!someField(field, ({ writeOnly }) => writeOnly)) return [];
    const site = object.child(field.name);
    if (field.writeOnly) return isUnknown(site.value) && !isNull(site.value) ? [site] : [];
    if (!nest) return [];
    return elementsOf(nest, site.value)
      .filter(([, element]) => isRow(element))
      .flatMap(([key]) => unknownWriteOnly(nest.fields, key === undefined ? site : site.child(key)));
  });
}

/**
 * Refuses write-only values that are unknown at plan, on a CLI that is too old for them and would blame the provider
 * for planning null. Validation lets them pass, as it also takes every variable for unknown.
 */
export function checkWriteOnlySupport(
  { schema }: ResourceModel,
  { config, capabilities }: PlanCall,
  scope: Scope,
): boolean {
  if (!config || capabilities?.writeOnly) return true;
  for (const { path } of unknownWriteOnly(schema.fields, Site.root(schema.type, config))) {
    const detail = `${formatPath(path)} is write-only, and may get a value at apply. That needs Terraform 1.11 or OpenTofu 1.11. Upgrade the CLI, or remove it.`;
    scope.operation.error("Write-only attribute not supported", detail, path);
  }
  return !scope.operation.failed;
}
