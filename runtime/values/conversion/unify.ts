import { distinctElements } from "../equality.js";
import { childType, hasDynamic, sameType, type TerraformType } from "../types/terraform-type.js";
import { Unknown } from "../unknown.js";
import { isList, isRow, mapRow, type Row, Typed, type Value } from "../value.js";
import { ValueError } from "../value-error.js";

const mixed = (): ValueError =>
  new ValueError("must have elements of one type; use a tuple or an object for mixed ones");

/** The one type that both fit, taking a dynamic slot as open. */
function merge(a: TerraformType, b: TerraformType): TerraformType {
  if (a === b || b === "dynamic") return a;
  if (a === "dynamic") return b;
  if (typeof a === "string" || typeof b === "string" || a[0] !== b[0]) throw mixed();
  const both = (type: TerraformType, key: string | number): TerraformType => {
    const other = childType(b, key);
    if (other === undefined) throw mixed();
    return merge(type, other);
  };
  if (a[0] !== "tuple" && a[0] !== "object") return [a[0], both(a[1], 0)];
  if (Object.keys(a[1]).length !== Object.keys(b[1]).length) throw mixed();
  return a[0] === "tuple" ? ["tuple", a[1].map(both)] : ["object", mapRow(a[1], both)];
}

/** The type that core's decoder will find the value to have. */
function concrete(type: TerraformType, value: Value): TerraformType {
  if (value instanceof Typed) return concrete(value.type, value.value);
  if (value instanceof Unknown) return value.type ?? type;
  if (typeof type === "string" || !hasDynamic(type) || !(isList(value) || isRow(value))) return type;
  const part = (child: TerraformType, key: string | number): TerraformType =>
    concrete(child, (value as Record<string | number, Value>)[key] ?? null);
  if (type[0] === "tuple") return ["tuple", type[1].map(part)];
  if (type[0] === "object") return ["object", mapRow(type[1], part)];
  return [type[0], commonType(type[1], Object.values(value))];
}

function commonType(element: TerraformType, values: readonly Value[]): TerraformType {
  return values.reduce<TerraformType>((common, value) => merge(common, concrete(element, value)), element);
}

/** The value under `to` instead of `from`, wrapped wherever `slot` is dynamic. */
function retype(slot: TerraformType, to: TerraformType, value: Value): Value {
  const bare = value instanceof Typed ? value.value : value;
  const wrap = slot === "dynamic" && to !== "dynamic";
  if (bare instanceof Unknown) return new Unknown(bare.refinements, wrap ? to : undefined);
  if (wrap) return new Typed(to, retype(to, to, bare));
  const part = (child: Value, key: string | number): Value =>
    retype(childType(slot, key) ?? "dynamic", childType(to, key) ?? "dynamic", child);
  if (isList(bare)) return bare.map(part);
  return isRow(bare) ? mapRow(bare, part) : bare;
}

/**
 * Gives the elements of a collection one concrete type, typing their untyped nulls and unknowns after their
 * neighbours. Throws a `ValueError` where there is none, since mixed elements would crash the CLI's decoder.
 */
export function unifyElements(element: TerraformType, values: readonly Value[]): readonly Value[] {
  if (!hasDynamic(element)) return values;
  const [first] = values;
  const isConcrete = first instanceof Typed && !hasDynamic(first.type);
  if (isConcrete && values.every((value) => value instanceof Typed && sameType(first.type, value.type))) return values;
  const common = commonType(element, values);
  return values.map((value) => {
    const typed = retype(element, common, value);
    if (sameType(concrete(element, typed), common)) return typed;
    // Only a dynamic slot carries a type, and such an element has none in it.
    throw new ValueError(
      "cannot have a null, unknown or empty part around a dynamic value that other elements have, " +
        "as Terraform could not tell its type; use a tuple or an object",
    );
  });
}

/** A list, set or tuple as core can take it: a collection's elements have one type, and a set's are distinct. */
export function normalizeArray(type: TerraformType, values: readonly Value[]): readonly Value[] {
  if (type[0] !== "list" && type[0] !== "set") return values;
  const element = childType(type, 0) ?? "dynamic";
  const unified = unifyElements(element, values);
  return type[0] === "set" ? distinctElements(element, unified) : unified;
}

/** A map as core can take it: its elements have one type. */
export function normalizeMap(element: TerraformType, row: Row): Row {
  if (!hasDynamic(element)) return row;
  const unified = unifyElements(element, Object.values(row));
  let index = 0;
  return mapRow(row, () => unified[index++] ?? null);
}

/**
 * The content of a dynamic slot, in the form in which core will send it back: its type is dynamic only where the
 * value is an untyped null or unknown, or an empty collection.
 */
export function inDynamicSlot(type: TerraformType, value: Value): Value {
  if (hasDynamic(type)) return retype("dynamic", concrete(type, value), value);
  return value instanceof Unknown ? new Unknown(value.refinements, type) : new Typed(type, value);
}
