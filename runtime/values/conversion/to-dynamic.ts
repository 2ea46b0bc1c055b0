import { Dynamic, type DynamicData } from "../dynamic.js";
import { isInfinite, toBig } from "../numbers/numbers.js";
import { childType, stepTo, type TerraformType } from "../types/terraform-type.js";
import { Unknown } from "../unknown.js";
import { isList, isRow, Typed, type Value } from "../value.js";
import { ValueError, within } from "../value-error.js";

/** The content of a dynamic slot as a handler sees it. Throws a `ValueError` for an unknown that is not allowed. */
export function toDynamic({ type, value }: Typed, allowUnknown: boolean, infinite = false): Dynamic<Unknown | number> {
  return new Dynamic<Unknown | number>(type, toData(type, value, allowUnknown, infinite));
}

function toData(
  type: TerraformType,
  value: Value,
  allowUnknown: boolean,
  infinite: boolean,
): DynamicData<Unknown | number> {
  if (typeof value === "number") return infinite && isInfinite(value) ? value : toBig(value);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Typed) return value.value === null ? null : toDynamic(value, allowUnknown, infinite);
  if (value instanceof Unknown && !allowUnknown) throw new ValueError("must be known");
  const part = (child: Value, key: string | number): DynamicData<Unknown | number> => {
    try {
      return toData(childType(type, key) ?? "dynamic", child, allowUnknown, infinite);
    } catch (error) {
      throw within(error, stepTo(type, key));
    }
  };
  if (isList(value)) return value.map(part);
  if (!isRow(value)) return value;
  // Even an object's keys are the user's here, so `constructor` must not look present.
  const record: Record<string, DynamicData<Unknown | number>> = Object.create(null);
  for (const key in value) record[key] = part(value[key] ?? null, key);
  return record;
}
