import { toHandler } from "../../values/conversion/to-handler.js";
import { distinctElements, hashValue } from "../../values/equality.js";
import { isNumber, toBig } from "../../values/numbers/numbers.js";
import { childType, type TerraformType } from "../../values/types/terraform-type.js";
import { plainNode, type TypeNode, terraformType } from "../../values/types/type-node.js";
import { Unknown, unknown } from "../../values/unknown.js";
import { isList, isNull, isRow, newRow, Typed, type Value } from "../../values/value.js";

/** Known values first, then unknowns, then null, as Terraform orders a set. */
const rank = (value: Value): number => (isNull(value) ? 2 : value instanceof Unknown ? 1 : 0);

function compare(type: TerraformType, a: Value, b: Value): number {
  if (rank(a) > 0 || rank(b) > 0) return rank(a) - rank(b);
  if (isNumber(a) && isNumber(b)) return toBig(a).cmp(toBig(b));
  if (isRow(a) && isRow(b) && type[0] === "object") {
    for (const key of Object.keys(a)) {
      const order = compare(childType(type, key) ?? "dynamic", a[key] ?? null, b[key] ?? null);
      if (order !== 0) return order;
    }
    return 0;
  }
  const text = (value: Value): string => (typeof value === "string" ? value : hashValue(type, value));
  return text(a) < text(b) ? -1 : Number(text(a) > text(b));
}

/** The value with its keys and its sets in one order, so that equal values look alike wherever they came from. */
export function canonical(type: TerraformType, value: Value): Value {
  if (value instanceof Typed) return new Typed(value.type, canonical(value.type, value.value));
  if (value instanceof Unknown) return !value.type && Object.keys(value.refinements).length === 0 ? unknown : value;
  const part = (child: Value, key: string | number): Value => canonical(childType(type, key) ?? "dynamic", child);
  if (isList(value)) {
    const parts = value.map(part);
    if (type[0] !== "set") return parts;
    const element = childType(type, 0) ?? "dynamic";
    return distinctElements(element, parts).toSorted((a, b) => compare(element, a, b));
  }
  if (!isRow(value)) return value;
  const row = newRow();
  for (const key of Object.keys(value).sort()) row[key] = part(value[key] ?? null, key);
  return row;
}

/** Handlers get maps that inherit nothing, which a strict comparison tells apart from the literal in a test. */
function withPrototypes(data: unknown): unknown {
  if (typeof data !== "object" || data === null || data instanceof Unknown || isNumber(data)) return data;
  for (const part of Object.values(data)) withPrototypes(part);
  return Object.getPrototypeOf(data) === null ? Object.setPrototypeOf(data, Object.prototype) : data;
}

const plainNodes = new WeakMap<TypeNode, TypeNode>();

/** An engine value as a test reads it: from Terraform's side, with sets in canonical order. */
export function plainValue(node: TypeNode, value: Value): unknown {
  const plain = plainNodes.get(node) ?? plainNode(node);
  plainNodes.set(node, plain);
  return withPrototypes(toHandler(plain, canonical(terraformType(node), value), { unknown: true }));
}
