import { ProviderError } from "../../diagnostics/provider-error.js";
import { defaultValue, standsFor } from "../../matching/left-out.js";
import { fieldValue, mapElements, mapFields } from "../../schema/elements.js";
import { underBothNames, underNewNames } from "../../schema/renames.js";
import type { Field } from "../../schema/schema.js";
import type { Row } from "../../values/value.js";
import type { UpgradeCall } from "../shared/calls.js";
import type { ResourceModel } from "../shared/model.js";
import type { Scope } from "../shared/scope.js";
import { hideStored } from "./stored-secrets.js";
import { upgrade } from "./upgrades.js";

/**
 * State as the present schema wants it. An attribute that has gained a default takes it here, so that a new release
 * of a provider does not plan a change, let alone a replacement, for every object.
 */
function completed(fields: readonly Field[], state: Row, stored: unknown): Row {
  const storedAt = (whole: unknown, key: string | number): unknown =>
    (whole as Record<string, unknown> | undefined)?.[key];
  return mapFields(fields, (field) => {
    const { nest, name } = field;
    const value = field.writeOnly ? null : fieldValue(state, field);
    const raw = storedAt(stored, name);
    if (value !== null)
      return nest
        ? mapElements(nest, value, (element, key) =>
            completed(nest.fields, element, key === undefined ? raw : storedAt(raw, key)),
          )
        : value;
    // A secret that is stored as null is one that an import could not recover, and SDKv2 too stores nulls on purpose.
    const meant = raw === null && (field.withheld || (field.zeroIsNull && !field.block));
    if (field.writeOnly || meant) return null;
    return defaultValue(field) ?? (field.block || field.hasDefault ? standsFor(field) : null);
  });
}

/** Reads stored state, through the upgrade steps if it is of an earlier version. */
export async function upgradeState(
  model: ResourceModel,
  call: UpgradeCall,
  scope: Scope,
): Promise<{ value: Row | null }> {
  const { served, declaration, typeName } = model;
  const value = await scope.attempt(async () => {
    if (call.version < model.version) hideStored(served.type, call.stored, scope.operation);
    const state = await upgrade(
      `state of ${typeName}`,
      declaration,
      served.type,
      call.version,
      call.stored,
      scope.operation,
    );
    const { fields } = model.extended;
    return underBothNames(fields, completed(fields, underNewNames(fields, state), call.stored));
  });
  return { value: value ?? null };
}

/** Reads a stored identity, through its upgrade steps if it is of an earlier version. */
export async function upgradeIdentity(
  { identity, typeName }: ResourceModel,
  { version, stored }: UpgradeCall,
  scope: Scope,
): Promise<{ value: Row | null }> {
  const value = await scope.attempt(() => {
    if (!identity)
      throw new ProviderError(`${typeName} has no identity`, {
        detail: "Its state was written by a release of the provider that had one.",
      });
    return upgrade(`identity of ${typeName}`, identity, identity.type, version, stored, scope.operation);
  });
  return { value: value ?? null };
}
