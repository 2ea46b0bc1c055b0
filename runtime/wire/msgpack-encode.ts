import { encode } from "@msgpack/msgpack";
import { isNumber } from "../values/numbers/numbers.js";
import { MAX_DEPTH, stepTo, type TerraformType } from "../values/types/terraform-type.js";
import { Unknown } from "../values/unknown.js";
import { isList, isRow, newRow, type Row, Typed, type Value } from "../values/value.js";
import { tooDeep, within, wrongLength } from "../values/value-error.js";
import { mismatch } from "./mismatch.js";
import { numberNode } from "./msgpack-number.js";
import { unknownNode } from "./msgpack-unknown.js";

type Compound = Exclude<TerraformType, string>;

// The depth has been checked by then.
const OPTIONS = { useBigInt64: true, maxDepth: Infinity, initialBufferSize: 256 };

function dynamicNode(type: TerraformType, value: Value, depth: number): unknown[] {
  return [Buffer.from(JSON.stringify(type)), nodeOf(type, value, depth)];
}

function elementNodes(type: Compound, values: readonly Value[], depth: number): unknown[] {
  const positions = type[0] === "tuple" ? type[1] : undefined;
  if (positions && values.length !== positions.length) throw wrongLength(positions.length);
  const nodes = new Array(values.length);
  let index = 0;
  try {
    for (; index < values.length; index++)
      nodes[index] = nodeOf(
        (positions ? positions[index] : type[1]) as TerraformType,
        values[index] ?? null,
        depth + 1,
      );
  } catch (error) {
    throw within(error, stepTo(type, index));
  }
  return nodes;
}

// Core wants exactly an object's attributes, and takes keys in any order.
function entryNodes(type: Compound, row: Row, depth: number): object {
  const fields = type[0] === "object" ? type[1] : undefined;
  const nodes = newRow<unknown>();
  for (const key of Object.keys(fields ?? row)) {
    const value = Object.hasOwn(row, key) ? row[key] : null;
    try {
      nodes[key.toWellFormed()] = nodeOf((fields ? fields[key] : type[1]) as TerraformType, value ?? null, depth + 1);
    } catch (error) {
      throw within(error, stepTo(type, key));
    }
  }
  return nodes;
}

/** What the library must be given for a value of the type. */
function nodeOf(type: TerraformType, value: Value, depth: number): unknown {
  if (value === null) return null;
  if (depth > MAX_DEPTH) throw tooDeep();
  // The library would write a lone surrogate as it is, which is not UTF-8.
  if (type === "string" && typeof value === "string") return value.toWellFormed();
  if (type === "bool" && typeof value === "boolean") return value;
  if (type === "number" && isNumber(value)) return numberNode(value);
  if (type === "dynamic" && value instanceof Typed) return dynamicNode(value.type, value.value, depth);
  if (value instanceof Unknown) {
    const isTyped = type === "dynamic" && value.type && value.type !== "dynamic";
    return isTyped ? dynamicNode(value.type, value, depth) : unknownNode(type, value);
  }
  if (typeof type === "string") throw mismatch(type);
  if (type[0] === "object" || type[0] === "map") {
    if (isRow(value)) return entryNodes(type, value, depth);
  } else if (isList(value)) return elementNodes(type, value, depth);
  throw mismatch(type);
}

/** Writes a value as MessagePack under a type. Throws a `ValueError` if it does not fit. */
export function encodeValue(type: TerraformType, value: Value): Uint8Array {
  return encode(nodeOf(type, value, 0), OPTIONS);
}
