import { isNumber } from "../values/numbers/numbers.js";
import { MAX_DEPTH, stepTo, type TerraformType } from "../values/types/terraform-type.js";
import { Unknown } from "../values/unknown.js";
import { isList, isRow, type Row, Typed, type Value } from "../values/value.js";
import { tooDeep, within, wrongLength } from "../values/value-error.js";
import { mismatch } from "./mismatch.js";
import { writeUnknown } from "./msgpack-unknown.js";
import { MsgpackWriter } from "./msgpack-writer.js";

type Compound = Exclude<TerraformType, string>;

function writeDynamic(writer: MsgpackWriter, type: TerraformType, value: Value, depth: number): void {
  writer.array(2);
  writer.binary(Buffer.from(JSON.stringify(type)));
  write(writer, type, value, depth);
}

function writeElements(writer: MsgpackWriter, type: Compound, values: readonly Value[], depth: number): void {
  const positions = type[0] === "tuple" ? type[1] : undefined;
  if (positions && values.length !== positions.length) throw wrongLength(positions.length);
  writer.array(values.length);
  let index = 0;
  try {
    for (; index < values.length; index++)
      write(writer, (positions ? positions[index] : type[1]) as TerraformType, values[index] ?? null, depth + 1);
  } catch (error) {
    throw within(error, stepTo(type, index));
  }
}

// Core wants exactly an object's attributes, and takes keys in any order.
function writeEntries(writer: MsgpackWriter, type: Compound, row: Row, depth: number): void {
  const fields = type[0] === "object" ? type[1] : undefined;
  const keys = Object.keys(fields ?? row);
  writer.map(keys.length);
  for (const key of keys) {
    writer.string(key);
    const value = Object.hasOwn(row, key) ? row[key] : null;
    try {
      write(writer, (fields ? fields[key] : type[1]) as TerraformType, value ?? null, depth + 1);
    } catch (error) {
      throw within(error, stepTo(type, key));
    }
  }
}

function write(writer: MsgpackWriter, type: TerraformType, value: Value, depth: number): void {
  if (value === null) writer.nil();
  else if (depth > MAX_DEPTH) throw tooDeep();
  else if (type === "string" && typeof value === "string") writer.string(value);
  else if (type === "bool" && typeof value === "boolean") writer.bool(value);
  else if (type === "number" && isNumber(value)) writer.number(value);
  else if (type === "dynamic" && value instanceof Typed) writeDynamic(writer, value.type, value.value, depth);
  else if (value instanceof Unknown) {
    if (type === "dynamic" && value.type && value.type !== "dynamic") writeDynamic(writer, value.type, value, depth);
    else writeUnknown(writer, type, value);
  } else if (typeof type === "string") throw mismatch(type);
  else if (type[0] === "object" || type[0] === "map") {
    if (!isRow(value)) throw mismatch(type);
    writeEntries(writer, type, value, depth);
  } else if (isList(value)) writeElements(writer, type, value, depth);
  else throw mismatch(type);
}

/** Writes a value as MessagePack under a type. Throws a `ValueError` if it does not fit. */
export function encodeValue(type: TerraformType, value: Value): Uint8Array {
  const writer = new MsgpackWriter();
  write(writer, type, value, 0);
  return writer.finish();
}
