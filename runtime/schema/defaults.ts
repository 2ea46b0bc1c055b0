import { errorText } from "../diagnostics/error-text.js";
import { convertValue } from "../values/conversion/convert.js";
import { fromHandler } from "../values/conversion/from-handler.js";
import type { Site } from "../values/paths/site.js";
import { stepInto, terraformType } from "../values/types/type-node.js";
import { unknown } from "../values/unknown.js";
import { isEmpty, isNull, normalizeText, type Row, type Value } from "../values/value.js";
import { ValueError, within } from "../values/value-error.js";
import { emptyCollection, fieldValue, mapElements, mapFields } from "./elements.js";
import { isEnvDefault } from "./from-env.js";
import { isProviderDefault } from "./from-provider.js";
import { type Field, someField } from "./schema.js";

/** The default's value, where it is the same on every machine and at every time; else null. */
export function staticDefault(field: Field): Value {
  const fallback = field.options.default;
  return typeof fallback === "function" || isEnvDefault(fallback) ? null : fromHandler(field.type, fallback);
}

function evaluate(field: Field, settings: Site | undefined): Value {
  const fallback = field.options.default;
  if (isProviderDefault(fallback)) return settings ? settings.child(fallback.setting).value : unknown;
  if (isEnvDefault(fallback)) {
    const text = process.env[fallback.variable];
    if (!text) return fromHandler(field.type, fallback.fallback);
    return explained(`the environment variable ${fallback.variable}`, () =>
      convertValue("string", normalizeText(text), terraformType(field.type)),
    );
  }
  return typeof fallback === "function"
    ? explained("its default", () => fromHandler(field.type, fallback()))
    : staticDefault(field);
}

function explained(source: string, evaluate: () => Value): Value {
  try {
    return evaluate();
  } catch (cause) {
    const why = cause instanceof ValueError ? cause.about("which") : `which failed: ${errorText(cause)}`;
    throw new ValueError(`takes its value from ${source}, ${why}`, [], { cause });
  }
}

const fills = (field: Field): boolean => someField(field, ({ hasDefault, block }) => hasDefault || block);

/**
 * The configuration as the provider takes it: defaults fill what is null, at every depth, and a default object counts
 * as configuration in turn. No blocks are an empty collection, or null if the provider is to compute them. `settings`
 * is the provider's own configuration, once it has one. Throws a `ValueError` if a default fails.
 */
export function withDefaults(
  fields: readonly Field[],
  config: Row,
  settings?: Site,
  evaluated: Map<Field, Value> = new Map(),
): Row {
  return mapFields(fields, (field) => {
    try {
      let value = fieldValue(config, field);
      if (field.hasDefault && isNull(value)) {
        if (!evaluated.has(field)) evaluated.set(field, evaluate(field, settings));
        value = evaluated.get(field) ?? value;
      }
      const { nest } = field;
      if (field.block && isEmpty(value) && (value === null || nest?.nesting !== "single"))
        return field.computed ? null : (emptyCollection(field) ?? null);
      if (!nest?.fields.some(fills)) return value;
      return mapElements(nest, value, (element, key) => {
        try {
          return withDefaults(nest.fields, element, settings, evaluated);
        } catch (error) {
          throw key === undefined ? error : within(error, field.sensitive ? { element: 0 } : stepInto(field.type, key));
        }
      });
    } catch (error) {
      throw within(error, field.name);
    }
  });
}
