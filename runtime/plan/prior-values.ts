import type { Comparison } from "../matching/comparison.js";
import { partnersOf, UNDECIDED } from "../matching/partners.js";
import { elementAt, fieldValue, mapElements, mapFields } from "../schema/elements.js";
import type { Field, Nest } from "../schema/schema.js";
import { equalValues } from "../values/equality.js";
import { equivalentValues, hasEquivalence } from "../values/equivalence/equivalent-values.js";
import { isZero } from "../values/equivalence/leniency.js";
import { terraformType } from "../values/types/type-node.js";
import { unknown } from "../values/unknown.js";
import { isList, isNull, isRow, isWhollyKnown, type Row, type Value } from "../values/value.js";

// With more possible partners than this, an undecided element is assumed to take a value from one of them.
const MAX_TRIED = 64;

/**
 * The configuration, with the prior value wherever that is equivalent. In a list this goes by position even if there
 * is a key, because core accepts no other prior value in place of the configured one. It does not look inside a set,
 * so there (`inSet`) each element has its partner's.
 */
export function withPriorValues(
  fields: readonly Field[],
  config: Row,
  prior: Value,
  comparison: Comparison,
  inSet = false,
): Row {
  if (!isRow(prior)) return config;
  return mapFields(fields, (field) =>
    keep(field, fieldValue(config, field), fieldValue(prior, field), comparison, inSet),
  );
}

/** Whether a prior value could take the place of this configured one. */
const mayGiveWay = (field: Field, config: Value): boolean =>
  isNull(config)
    ? field.zeroIsNull && !field.computed && !field.writeOnly
    : field.zeroIsNull || hasEquivalence(field.type);

function keep(field: Field, config: Value, prior: Value, comparison: Comparison, inSet: boolean): Value {
  const { nest, type, zeroIsNull } = field;
  if (!mayGiveWay(field, config)) return config;
  if (zeroIsNull && nest?.nesting !== "single" && isZero(type, config) && isZero(type, prior)) return prior;
  if (isNull(config) || isNull(prior)) return config;
  if (!nest) {
    if (inSet && !isWhollyKnown(config)) return unknown;
    return equivalentValues(type, config, prior, zeroIsNull ? "zero" : "none") ? prior : config;
  }
  if (nest.nesting === "set" && isList(config) && isList(prior)) return keepInSet(nest, config, prior, comparison);
  return mapElements(nest, config, (element, key) =>
    withPriorValues(nest.fields, element, elementAt(prior, key), comparison, inSet),
  );
}

function keepInSet(nest: Nest, config: readonly Value[], prior: readonly Value[], comparison: Comparison): Value {
  const partners = partnersOf({ nest, wanted: config, held: prior, comparison });
  const taken = new Set(partners);
  const free = prior.filter((_, position) => !taken.has(position));
  return config.map((element, position) => {
    const partner = partners[position] ?? UNDECIDED;
    if (!isRow(element)) return element;
    if (partner !== UNDECIDED) return withPriorValues(nest.fields, element, prior[partner] ?? null, comparison, true);
    // The plan is made again at apply, when this element may find a partner and take its values. A value that would
    // then change cannot be promised now.
    return mapFields(nest.fields, (field) => {
      const value = fieldValue(element, field);
      if (!mayGiveWay(field, value)) return value;
      const changes = (other: Value): boolean =>
        !equalValues(terraformType(field.type), value, keep(field, value, fieldValue(other, field), comparison, true));
      return free.length > MAX_TRIED || free.some(changes) ? unknown : value;
    });
  });
}
