import { fromNumeric, toBig } from "../numbers/numbers.js";
import type { TerraformType } from "../types/terraform-type.js";
import type { NumberBound, Refinements } from "../unknown.js";
import { normalizeText } from "../value.js";
import { ValueError } from "../value-error.js";

const impossible = (): ValueError => new ValueError("is an unknown whose refinements no value can meet");

function bound(given: NumberBound): NumberBound {
  const value = fromNumeric(given.value);
  if (value === undefined) throw new ValueError("is an unknown with a bound that is not a number");
  return { value: toBig(value), inclusive: given.inclusive === true };
}

function ofNumber(refinements: Refinements): Refinements {
  const [min, max] = [refinements.min && bound(refinements.min), refinements.max && bound(refinements.max)];
  if (min && max && min.value.cmp(max.value) >= (min.inclusive && max.inclusive ? 1 : 0)) throw impossible();
  return { ...(min && { min }), ...(max && { max }) };
}

function ofCollection({ minLength, maxLength }: Refinements): Refinements {
  const whole = [minLength, maxLength].every((length = 0) => Number.isSafeInteger(length) && length >= 0);
  if (!whole || (minLength ?? 0) > (maxLength ?? Number.POSITIVE_INFINITY)) throw impossible();
  return { ...(minLength !== undefined && { minLength }), ...(maxLength !== undefined && { maxLength }) };
}

/**
 * Those of an author's refinements that apply to the type. The rest are dropped, since an argument may be handed back
 * as a result of another type. Throws a `ValueError` for contradictory ones, which would crash the CLI.
 */
export function refinementsFor(type: TerraformType, refinements: Refinements): Refinements {
  if (type === "dynamic") return {};
  const { notNull, prefix } = refinements;
  const kept = notNull ? { notNull } : {};
  if (type === "string") return typeof prefix === "string" ? { ...kept, prefix: normalizeText(prefix) } : kept;
  if (type === "number") return { ...kept, ...ofNumber(refinements) };
  return type[0] === "list" || type[0] === "set" || type[0] === "map"
    ? { ...kept, ...ofCollection(refinements) }
    : kept;
}
