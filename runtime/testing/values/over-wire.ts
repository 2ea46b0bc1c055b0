import { fromHandler } from "../../values/conversion/from-handler.js";
import type { StoredObject } from "../../values/conversion/stored.js";
import type { TerraformType } from "../../values/types/terraform-type.js";
import { type TypeNode, terraformType } from "../../values/types/type-node.js";
import { isRow, type Row, Typed, type Value } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";
import { decodeValue, encodeValue } from "../../wire/msgpack.js";
import { formatStored, parseStored } from "../../wire/stored-json.js";

/** The value as the other side of the wire receives it. */
export function overWire(type: TerraformType, value: Value): Value {
  return decodeValue(type, encodeValue(type, value));
}

// One step sends the same configuration and state in several calls, and engine values never change.
const received = new WeakMap<Row, Row>();

/** An object as the other side of the wire receives it. */
export function sent<T extends Row | null>(type: TypeNode | undefined, row: T): T {
  if (!type || !row) return row;
  const result = received.get(row) ?? (overWire(terraformType(type), row) as Row);
  received.set(row, result).set(result, result);
  return result as T;
}

/** The object as it comes back from a state file. */
export function toStored(type: TerraformType, value: Value): StoredObject {
  return parseStored(Buffer.from(formatStored(type, value)));
}

/** An object of plain data as JSON, with every number exact. */
export function exactJson(data: object): string {
  const value = fromHandler({ kind: "dynamic" }, data);
  if (!(value instanceof Typed && isRow(value.value))) throw new ValueError("must be an object");
  return formatStored(value.type, value.value);
}

/** What a test wrote as stored state, as it comes back from a state file. */
export function asStored(given: object): StoredObject {
  return parseStored(Buffer.from(exactJson(given)));
}
