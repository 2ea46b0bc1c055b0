import { MAX_DEPTH, readTerraformType, stepTo, type TerraformType } from "../values/types/terraform-type.js";
import { Unknown } from "../values/unknown.js";
import { newRow, type Row, Typed, type Value } from "../values/value.js";
import { tooDeep, ValueError, within, wrongLength } from "../values/value-error.js";
import { mismatch } from "./mismatch.js";
import { MsgpackReader } from "./msgpack-reader.js";
import { readUnknown } from "./msgpack-unknown.js";

type Compound = Exclude<TerraformType, string>;

function readType(json: Buffer | undefined, depth: number): TerraformType {
  let parsed: unknown;
  try {
    parsed = JSON.parse(json?.toString() ?? "");
  } catch {
    throw new ValueError("must be a dynamic value, which starts with its type as JSON");
  }
  const type = readTerraformType(parsed, depth);
  if (type) return type;
  throw new ValueError(`has a type that is not a Terraform type, or is nested more than ${MAX_DEPTH} levels deep`);
}

function readDynamic(reader: MsgpackReader, depth: number): Value | undefined {
  const length = reader.array();
  if (length === undefined) return undefined;
  const type = readType(length === 2 ? reader.binary() : undefined, depth);
  // A wrapper is no level of the value, unless it only leads to another wrapper.
  if (type === "dynamic") return read(reader, type, depth + 1);
  const value = read(reader, type, depth);
  return value instanceof Unknown ? new Unknown(value.refinements, type) : new Typed(type, value);
}

function readElements(reader: MsgpackReader, type: Compound, depth: number): Value[] | undefined {
  const length = reader.array();
  if (length === undefined) return undefined;
  const positions = type[0] === "tuple" ? type[1] : undefined;
  if (positions && length !== positions.length) throw wrongLength(positions.length);
  // The array grows as it is read, so a length that lies allocates nothing.
  const values: Value[] = [];
  try {
    for (let index = 0; index < length; index++)
      values.push(read(reader, (positions ? positions[index] : type[1]) as TerraformType, depth + 1));
  } catch (error) {
    throw within(error, stepTo(type, values.length));
  }
  return values;
}

const sortedNames = new WeakMap<object, readonly string[]>();

/** An object type's attributes in the order in which core sends them. */
function namesOf(fields: object): readonly string[] {
  let names = sortedNames.get(fields);
  if (!names) {
    names = Object.keys(fields).sort();
    sortedNames.set(fields, names);
  }
  return names;
}

function readEntries(reader: MsgpackReader, type: Compound, depth: number): Row | undefined {
  const length = reader.map();
  if (length === undefined) return undefined;
  const fields = type[0] === "object" ? type[1] : undefined;
  const row = newRow();
  const names = fields ? namesOf(fields) : [];
  for (let index = 0; index < length; index++) {
    const expected = names[index];
    const key = expected !== undefined && reader.skipString(expected) ? expected : reader.string();
    if (key === undefined) throw new ValueError("must have only strings as keys");
    if (row[key] !== undefined) throw new ValueError("has the same key twice");
    if (fields && !Object.hasOwn(fields, key)) throw new ValueError("is not an attribute of this type", [key]);
    try {
      row[key] = read(reader, (fields ? fields[key] : type[1]) as TerraformType, depth + 1);
    } catch (error) {
      throw within(error, stepTo(type, key));
    }
  }
  if (length < names.length)
    for (const name in fields) if (row[name] === undefined) throw new ValueError("is missing", [name]);
  return row;
}

function readKnown(reader: MsgpackReader, type: TerraformType, depth: number): Value | undefined {
  if (type === "string") return reader.string();
  if (type === "number") return reader.number();
  if (type === "bool") return reader.bool();
  if (type === "dynamic") return readDynamic(reader, depth);
  return type[0] === "object" || type[0] === "map"
    ? readEntries(reader, type, depth)
    : readElements(reader, type, depth);
}

function read(reader: MsgpackReader, type: TerraformType, depth: number): Value {
  if (reader.nil() === null) return null;
  if (depth > MAX_DEPTH) throw tooDeep();
  const known = readKnown(reader, type, depth);
  if (known !== undefined) return known;
  const extension = reader.extension();
  if (!extension) throw mismatch(type);
  return readUnknown(extension.code, extension.payload);
}

/** Reads MessagePack under a type. No bytes at all are null. Throws a `ValueError` if they do not fit. */
export function decodeValue(type: TerraformType, bytes: Uint8Array): Value {
  if (bytes.length === 0) return null;
  const reader = new MsgpackReader(bytes);
  const value = read(reader, type, 0);
  if (!reader.done) throw new ValueError("is followed by bytes that are no part of it");
  return value;
}
