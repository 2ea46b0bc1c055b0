import { isNumber, numberText, parseNumber } from "../numbers/numbers.js";
import { childType, formatType, sameType, stepTo, type TerraformType } from "../types/terraform-type.js";
import { Unknown } from "../unknown.js";
import { isList, isRow, mapRow, Typed, type Value } from "../value.js";
import { ValueError, within } from "../value-error.js";
import { normalizeArray, normalizeMap } from "./unify.js";

/** Converts a value of type `from` to the constraint `to`, as HCL does with an argument. Throws a `ValueError`. */
export function convertValue(from: TerraformType, value: Value, to: TerraformType): Value {
  if (value instanceof Typed) return convertValue(value.type, value.value, to);
  if (value instanceof Unknown) {
    if (to !== "dynamic") return new Unknown(sameType(value.type ?? from, to) ? value.refinements : {});
    return from === "dynamic" ? value : new Unknown(value.refinements, from);
  }
  if (to === "dynamic") return from === "dynamic" ? value : new Typed(from, value);
  if (value === null) return null;
  if (typeof to === "string") return convertPrimitive(value, to);
  const asStrings = to[1] === "dynamic" && mixesPrimitives(from);
  const part = (child: Value, key: string | number): Value => {
    try {
      const target = asStrings ? "string" : (childType(to, key) ?? "dynamic");
      const converted = convertValue(childType(from, key) ?? "dynamic", child, target);
      return asStrings ? convertValue("string", converted, "dynamic") : converted;
    } catch (error) {
      throw within(error, stepTo(to, key));
    }
  };
  if (to[0] === "object" && isRow(value)) {
    return mapRow(to[1], (_, name) => {
      if (!(name in value) && !to[2]?.includes(name)) throw new ValueError("is missing", [name]);
      return part(value[name] ?? null, name);
    });
  }
  if (to[0] === "map" && isRow(value)) return normalizeMap(to[1], mapRow(value, part));
  if (isList(value) && (to[0] === "tuple" ? value.length === to[1].length : to[0] === "list" || to[0] === "set")) {
    return normalizeArray(to, value.map(part));
  }
  throw new ValueError(`must be of type ${formatType(to)}`);
}

/** HCL makes `[1, "a"]` a collection of strings. */
function mixesPrimitives(type: TerraformType): boolean {
  const parts: readonly unknown[] = type[0] === "tuple" || type[0] === "object" ? Object.values(type[1]) : [];
  return parts.includes("string") && parts.every((part) => typeof part === "string");
}

/** Converts between strings and the other primitives, as HCL does. Throws a `ValueError`. */
export function convertPrimitive(value: unknown, to: "string" | "number" | "bool"): Value {
  if (to === "string" && isNumber(value)) return numberText(value);
  if (to === "string" && (typeof value === "string" || typeof value === "boolean")) return String(value);
  if (to === "number" && isNumber(value)) return value;
  if (to === "number" && typeof value === "string") return parseNumber(value);
  if (to === "bool" && (value === true || value === "true" || value === "1")) return true;
  if (to === "bool" && (value === false || value === "false" || value === "0")) return false;
  throw new ValueError(`must be a ${to}`);
}
