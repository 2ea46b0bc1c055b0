import { Dynamic } from "../dynamic.js";
import { fromNumeric, isInfinite } from "../numbers/numbers.js";
import { MAX_DEPTH, readTerraformType, type TerraformType } from "../types/terraform-type.js";
import { Unknown } from "../unknown.js";
import { newRow, normalizeText, type Value } from "../value.js";
import { tooDeep, ValueError, within } from "../value-error.js";
import { entriesOf } from "./records.js";
import { inDynamicSlot } from "./unify.js";

/** Converts a part whose type is stated: the data of a `Dynamic`, or an unknown. */
export type ConvertTyped = (type: TerraformType, input: unknown, depth: number) => Value;

type Inferred = readonly [TerraformType, Value];

/** What an author gave for a dynamic slot. Plain data gets the type that HCL would give it. */
export function inferValue(input: unknown, convert: ConvertTyped, depth: number): Value {
  return inDynamicSlot(...infer(input, convert, depth));
}

function infer(input: unknown, convert: ConvertTyped, depth: number): Inferred {
  if (depth > MAX_DEPTH) throw tooDeep();
  if (typeof input === "string") return ["string", normalizeText(input)];
  if (typeof input === "boolean") return ["bool", input];
  if (input === null || input === undefined) return ["dynamic", null];
  if (input instanceof Unknown) return [input.type ?? "dynamic", convert(input.type ?? "dynamic", input, depth)];
  if (input instanceof Dynamic) {
    const type = readTerraformType(input.type, depth);
    if (type === undefined) {
      throw new ValueError(`is a Dynamic whose type is not a Terraform type of at most ${MAX_DEPTH} levels`);
    }
    return type === "dynamic" ? infer(input.value, convert, depth + 1) : [type, convert(type, input.value, depth)];
  }
  if (isInfinite(input)) return ["number", convert("number", input, depth)];
  const number = fromNumeric(input);
  if (number !== undefined) return ["number", number];
  return Array.isArray(input) || input instanceof Set
    ? inferTuple(input, convert, depth)
    : inferObject(entriesOf(input, "plain data or a Dynamic"), convert, depth);
}

function inferPart(key: string | number, input: unknown, convert: ConvertTyped, depth: number): Inferred {
  try {
    return infer(input, convert, depth + 1);
  } catch (error) {
    throw within(error, key);
  }
}

function inferTuple(items: Iterable<unknown>, convert: ConvertTyped, depth: number): Inferred {
  const types: TerraformType[] = [];
  const values: Value[] = [];
  for (const item of items) {
    const [type, value] = inferPart(values.length, item, convert, depth);
    types.push(type);
    values.push(value);
  }
  return [["tuple", types], values];
}

function inferObject(entries: Record<string, unknown>, convert: ConvertTyped, depth: number): Inferred {
  const types = newRow<TerraformType>();
  const values = newRow();
  for (const key in entries) [types[key], values[key]] = inferPart(key, entries[key], convert, depth);
  return [["object", types], values];
}
