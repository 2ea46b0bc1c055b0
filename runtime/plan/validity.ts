import { elementAt, elementCount, elementsOf, fieldValue, mapFields } from "../schema/elements.js";
import type { Field, Nest } from "../schema/schema.js";
import { distinctElements, equalValues } from "../values/equality.js";
import { equivalentValues } from "../values/equivalence/equivalent-values.js";
import type { Site } from "../values/paths/site.js";
import { childType } from "../values/types/terraform-type.js";
import { terraformType } from "../values/types/type-node.js";
import { isUnknown } from "../values/unknown.js";
import { isEmpty, isList, isNull, isRow, isWhollyKnown, type Value } from "../values/value.js";

/** A place where a plan breaks core's rules. */
export interface Violation {
  readonly planned: Site;
  /** Worded to follow the path. */
  readonly problem: string;
}

/** Every place where core would refuse the plan (its `AssertPlanValid`). `config` is as the user wrote it. */
export function planViolations(
  fields: readonly Field[],
  config: Value,
  prior: Value,
  planned: Site,
  into: Violation[] = [],
): Violation[] {
  for (const field of fields) {
    const site = planned.child(field.name);
    const problem = fieldProblem(field, fieldValue(config, field), fieldValue(prior, field), site, into);
    if (problem) into.push({ planned: site, problem });
  }
  return into;
}

function fieldProblem(field: Field, config: Value, prior: Value, planned: Site, into: Violation[]): string | undefined {
  const { value } = planned;
  const equal = (other: Value): boolean => equalValues(terraformType(field.type), value, other);
  if (field.writeOnly) return isNull(value) ? undefined : "is write-only, and must be planned as null";
  const isBlockCollection = field.block && field.nest?.nesting !== "single";
  const isUnset = isNull(config) || (isBlockCollection && isEmpty(config));
  // The provider may plan what it likes where the user has no say. To core, an attribute with a default is computed.
  if (!field.configurable) return undefined;
  if (isUnset && (field.computed || field.hasDefault)) return undefined;
  // Core takes the prior value of an attribute, though not of a block, to mean "the same as is configured".
  const keepsPrior = (): boolean => !field.block && !isNull(prior) && equal(prior);
  // Core allows a provider that says that it is on the old SDK what SDKv2's state needs.
  if (field.zeroIsNull && (isUnknown(value) || equivalentValues(field.type, config, value, "zero"))) return undefined;
  if (isUnknown(config))
    return isUnknown(value) || keepsPrior() ? undefined : "is unknown in the configuration, and must stay so";
  if (isNull(config) && !isBlockCollection) {
    return isNull(value) ? undefined : "is not computed, so it must stay null when it is not configured";
  }
  if (!field.nest)
    return equal(config) || keepsPrior()
      ? undefined
      : "is configured, so it must be planned as its configured or its prior value";
  const inner: Violation[] = [];
  const problem = nestProblem(field, field.nest, config, prior, planned, inner);
  if ((problem || inner.length > 0) && keepsPrior()) return undefined;
  for (const violation of inner) into.push(violation);
  return problem;
}

function nestProblem(
  field: Field,
  nest: Nest,
  config: Value,
  prior: Value,
  planned: Site,
  into: Violation[],
): string | undefined {
  const { value } = planned;
  if (isUnknown(value) || value === null)
    return `is configured, so it cannot be planned as ${value === null ? "null" : "unknown"}`;
  const configured = elementsOf(nest, config);
  if (nest.nesting === "set" && isList(value)) {
    if (field.block) return value.some(isUnknown) && isWhollyKnown(config) ? "cannot have an unknown block" : undefined;
    const count = distinctElements(childType(terraformType(field.type), 0) ?? "dynamic", value).length;
    const mayMerge = !isWhollyKnown(value) && count > configured.length && configured.length > 0;
    return count === configured.length || mayMerge || !isWhollyKnown(config)
      ? undefined
      : "must have as many elements as are configured";
  }
  if (elementCount(nest, value) !== configured.length) return "must have as many elements as are configured";
  for (const [key, element] of configured) {
    const site = key === undefined ? planned : planned.child(key);
    // Core looks for write-only attributes even in an element that is unknown.
    const isOpened = isUnknown(element) && nest.fields.some(({ writeOnly }) => writeOnly);
    const object = isOpened ? mapFields(nest.fields, () => element) : element;
    if (isRow(object) && isRow(site.value)) planViolations(nest.fields, object, elementAt(prior, key), site, into);
    else if (isRow(object) || isRow(site.value))
      into.push({ planned: site, problem: "must be planned as the object that is configured" });
  }
  return undefined;
}
