import { own } from "../../diagnostics/own-words.js";
import { elementsOf } from "../../schema/elements.js";
import { type Field, someField } from "../../schema/schema.js";
import { formatPath } from "../../values/paths/path.js";
import { Site } from "../../values/paths/site.js";
import { isUnknown } from "../../values/unknown.js";
import { isEmpty, isRow, type Value } from "../../values/value.js";
import type { PlanCall } from "../shared/calls.js";
import type { ResourceModel } from "../shared/model.js";
import type { Scope } from "../shared/scope.js";

/** The places, at any depth, of the fields that `applies` picks and whose value `isFound`. */
function sitesOf(
  fields: readonly Field[],
  object: Site,
  applies: (field: Field) => boolean,
  isFound: (value: Value) => boolean,
): Site[] {
  return fields.flatMap((field) => {
    const { nest } = field;
    if (!someField(field, applies)) return [];
    const site = object.child(field.name);
    if (applies(field) && isFound(site.value)) return [site];
    if (!nest) return [];
    return elementsOf(nest, site.value)
      .filter(([, element]) => isRow(element))
      .flatMap(([key]) => sitesOf(nest.fields, key === undefined ? site : site.child(key), applies, isFound));
  });
}

/**
 * Refuses what this CLI is too old for, and would blame on the provider: a write-only value that is unknown at plan
 * (validation lets it pass, as it also takes every variable for unknown), and a computed block that is left out.
 */
export function checkCliSupport(
  { served, declaration }: ResourceModel,
  { config, capabilities }: PlanCall,
  scope: Scope,
): boolean {
  if (!config) return true;
  const root = Site.root(served.type, config);
  if (!capabilities?.writeOnly) {
    for (const { path } of sitesOf(served.fields, root, (field) => field.writeOnly, isUnknown)) {
      const detail = own`${formatPath(path)} is write-only, and may get a value at apply. That needs Terraform 1.11 or OpenTofu 1.11. Upgrade the CLI, or remove it.`;
      scope.operation.error(own`Write-only attribute not supported`, detail, path);
    }
  }
  // Every CLI lets SDKv2, and so its ports, fill blocks in.
  if (!capabilities?.computedBlocks && !declaration.portedFrom) {
    for (const { path } of sitesOf(served.fields, root, (field) => field.block && field.computed, isEmpty)) {
      const detail = own`The provider fills ${formatPath(path)} in where it is left out. That needs Terraform 1.16. Upgrade the CLI, or write the block.`;
      scope.operation.error(own`Computed block not supported`, detail, path);
    }
  }
  return !scope.operation.failed;
}
