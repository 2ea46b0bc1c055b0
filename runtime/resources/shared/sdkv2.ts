import { STRICTLY } from "../../matching/comparison.js";
import { partnerFinder } from "../../matching/partners.js";
import { useState } from "../../plan/keep-modifiers.js";
import type { MemberDeclaration } from "../../schema/declaration.js";
import { isComputed } from "../../schema/declaration.js";
import { elementAt, fieldValue, mapElements, mapFields } from "../../schema/elements.js";
import type { Modifier } from "../../schema/modifier.js";
import type { Field } from "../../schema/schema.js";
import { isZero } from "../../values/equivalence/leniency.js";
import { parseGoDuration } from "../../values/formats/go-duration.js";
import { isUnknown, unknown } from "../../values/unknown.js";
import type { Row, Value } from "../../values/value.js";
import { isEmpty, isNull, isRow, isWhollyKnown, newRow } from "../../values/value.js";
import type { Declaration, ResourceDeclaration } from "./declarations.js";
import type { PrivateStore } from "./private-state.js";
import { timedOperations, timeoutOf } from "./timeouts.js";

/** The attribute that SDKv2 adds to every resource, and without which it takes an object for gone. */
export const SDK_ID: MemberDeclaration = {
  mode: "optionalComputed",
  type: { kind: "string" },
  options: { description: "The ID of this resource." },
};

/** The declaration with an `id` that stays as it is through an update, as SDKv2's does. */
export function withKeptId<D extends Declaration>(declaration: D): D {
  const id = declaration.attributes?.["id"];
  if (!id || !isComputed(id) || id.options.plan?.some(({ replace }) => !replace)) return declaration;
  const plan = [useState() as unknown as Modifier, ...(id.options.plan ?? [])];
  return { ...declaration, attributes: { ...declaration.attributes, id: { ...id, options: { ...id.options, plan } } } };
}

// The key under which SDKv2 keeps the time limits for the calls that get no configuration.
const TIMEOUTS_KEY = "e2bfb730-ecaa-11e6-8f88-34363bc7c4c0";

/** Stores what the old provider looks for in private state, so that users can go back to it. */
export function noteForSdk(store: PrivateStore, { timeouts, version }: ResourceDeclaration, state: Row): void {
  const limits = timedOperations(timeouts).map((name) => [
    name,
    Number(parseGoDuration(timeoutOf(timeouts, name, state) ?? "0")),
  ]);
  if (limits.length > 0) store.noteBare(TIMEOUTS_KEY, Object.fromEntries(limits));
  if (version) store.noteBare("schema_version", String(version));
}

/** SDKv2 takes a null entry of a map for no entry. */
function sdkMap({ type }: Field, value: Value): Value {
  if (type.kind !== "map" || !isRow(value)) return value;
  const entries = Object.entries(value);
  const set = entries.filter(([, entry]) => entry !== null);
  return set.length === entries.length ? value : Object.assign(newRow(), Object.fromEntries(set));
}

/** The configuration with each map as SDKv2 reads it. */
export function withSdkMaps(fields: readonly Field[], config: Row): Row {
  return mapFields(fields, (field) => {
    const { nest } = field;
    const value = fieldValue(config, field);
    return nest ? mapElements(nest, value, (element) => withSdkMaps(nest.fields, element)) : sdkMap(field, value);
  });
}

/**
 * The configuration as SDKv2 reads it, for which `""` in an attribute that the provider may compute is no value.
 * Nor is an empty map there, until the object exists. A map or a set with an unknown element is unknown as a whole.
 */
export function asSdkReads(fields: readonly Field[], config: Row, creating: boolean): Row {
  return mapFields(fields, (field) => {
    const { nest, computed } = field;
    const value = fieldValue(config, field);
    if (nest) return mapElements(nest, value, (element) => asSdkReads(nest.fields, element, creating));
    const { kind } = field.type;
    if ((kind === "map" || kind === "set") && !isUnknown(value) && !isWhollyKnown(value)) return unknown;
    const read = sdkMap(field, value);
    const isUnset = read === "" || (creating && kind === "map" && isEmpty(read));
    return computed && isUnset ? null : read;
  });
}

/** The plan with each zero or null as the user wrote it. State keeps whichever SDKv2 happened to store. */
export function withConfiguredZeros(fields: readonly Field[], planned: Row, config: Value): Row {
  if (!isRow(config)) return planned;
  return mapFields(fields, (field) => {
    const { nest, type } = field;
    const [value, given] = [fieldValue(planned, field), fieldValue(config, field)];
    if (field.writeOnly || (field.computed && isNull(given))) return value;
    if (nest?.nesting !== "single" && isZero(type, value) && isZero(type, given)) return given;
    if (!nest) return value;
    const partner = partnerFinder(nest, value, given, {
      ...STRICTLY,
      ignores: ({ computed, writeOnly }) => computed || writeOnly,
    });
    return mapElements(nest, value, (element, key) =>
      withConfiguredZeros(nest.fields, element, elementAt(given, partner(key))),
    );
  });
}
