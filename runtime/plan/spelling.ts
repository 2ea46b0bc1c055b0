import { elementAt, fieldValue, mapElements, mapFields } from "../schema/elements.js";
import { AS_CONFIGURED } from "../schema/likeness.js";
import { pairElements, UNDECIDED } from "../schema/pairing.js";
import type { Field, Nest } from "../schema/schema.js";
import { equalValues } from "../values/equality.js";
import { equivalentValues, hasEquivalence } from "../values/equivalence/equivalent-values.js";
import { terraformType } from "../values/types/type-node.js";
import { unknown } from "../values/unknown.js";
import { isList, isNull, isRow, isWhollyKnown, type Row, type Value } from "../values/value.js";

// With more possible partners than this, an undecided element is assumed to be respelt by one of them.
const MAX_TRIED = 64;

/**
 * The configuration, with the prior spelling wherever that means the same. In a list this goes by position even if
 * there is a key, because core accepts no other prior value in place of the configured one. It does not look inside
 * a set, so there (`inSet`) each element has its own.
 */
export function withPriorSpelling(fields: readonly Field[], config: Row, prior: Value, inSet = false): Row {
  if (!isRow(prior)) return config;
  return mapFields(fields, (field) => respell(field, fieldValue(config, field), fieldValue(prior, field), inSet));
}

function respell(field: Field, config: Value, prior: Value, inSet: boolean): Value {
  const { nest } = field;
  if (isNull(config) || isNull(prior) || !hasEquivalence(field.type)) return config;
  if (!nest) {
    if (inSet && !isWhollyKnown(config)) return unknown;
    return equivalentValues(field.type, config, prior) ? prior : config;
  }
  if (nest.nesting === "set" && isList(config) && isList(prior)) return respellSet(nest, config, prior);
  return mapElements(nest, config, (element, key) =>
    withPriorSpelling(nest.fields, element, elementAt(prior, key), inSet),
  );
}

function respellSet(nest: Nest, config: readonly Value[], prior: readonly Value[]): Value {
  const partners = pairElements(nest, config, prior, AS_CONFIGURED);
  const taken = new Set(partners);
  const free = prior.filter((_, position) => !taken.has(position));
  return config.map((element, position) => {
    const partner = partners[position] ?? UNDECIDED;
    if (!isRow(element)) return element;
    if (partner !== UNDECIDED) return withPriorSpelling(nest.fields, element, prior[partner] ?? null, true);
    // The plan is made again at apply, when this element may find a partner and take its spelling. A value that
    // would then change cannot be promised now.
    return mapFields(nest.fields, (field) => {
      const value = fieldValue(element, field);
      if (isNull(value) || !hasEquivalence(field.type)) return value;
      const changes = (other: Value): boolean =>
        !equalValues(terraformType(field.type), value, respell(field, value, fieldValue(other, field), true));
      return free.length > MAX_TRIED || free.some(changes) ? unknown : value;
    });
  });
}
