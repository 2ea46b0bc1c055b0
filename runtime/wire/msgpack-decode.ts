import { ExtData } from "@msgpack/msgpack";
import { MAX_DEPTH, readTerraformType, stepTo, type TerraformType } from "../values/types/terraform-type.js";
import { Unknown } from "../values/unknown.js";
import { newRow, type Row, Typed, type Value } from "../values/value.js";
import { tooDeep, ValueError, within, wrongLength } from "../values/value-error.js";
import { mismatch } from "./mismatch.js";
import { readNumber } from "./msgpack-number.js";
import { isMap, MsgpackTree, PROTO_KEY } from "./msgpack-tree.js";
import { readUnknown } from "./msgpack-unknown.js";

type Compound = Exclude<TerraformType, string>;

function readType(json: string | undefined, depth: number): TerraformType {
  let parsed: unknown;
  try {
    parsed = JSON.parse(json ?? "");
  } catch {
    throw new ValueError("must be a dynamic value, which starts with its type as JSON");
  }
  const type = readTerraformType(parsed, depth);
  if (type) return type;
  throw new ValueError(`has a type that is not a Terraform type, or is nested more than ${MAX_DEPTH} levels deep`);
}

function readDynamic(tree: MsgpackTree, pair: readonly unknown[], depth: number): Value {
  const type = readType(pair.length === 2 ? tree.binary(pair[0]) : undefined, depth);
  // A wrapper is no level of the value, unless it only leads to another wrapper.
  if (type === "dynamic") return read(tree, pair[1], type, depth + 1);
  const value = read(tree, pair[1], type, depth);
  return value instanceof Unknown ? new Unknown(value.refinements, type) : new Typed(type, value);
}

/** Turns the nodes into values in place. */
function readElements(tree: MsgpackTree, nodes: unknown[], type: Compound, depth: number): Value[] {
  const positions = type[0] === "tuple" ? type[1] : undefined;
  if (positions && nodes.length !== positions.length) throw wrongLength(positions.length);
  let index = 0;
  try {
    for (; index < nodes.length; index++)
      nodes[index] = read(tree, nodes[index], (positions ? positions[index] : type[1]) as TerraformType, depth + 1);
  } catch (error) {
    throw within(error, stepTo(type, index));
  }
  return nodes as Value[];
}

const sameKeyTwice = (): ValueError => new ValueError("has the same key twice");

function readEntries(tree: MsgpackTree, nodes: Record<string, unknown>, type: Compound, depth: number): Row {
  const fields = type[0] === "object" ? type[1] : undefined;
  const row = newRow();
  for (const given of Object.keys(nodes)) {
    tree.unreadKeys--;
    const key = given === PROTO_KEY ? "__proto__" : given;
    if (fields && !Object.hasOwn(fields, key)) throw new ValueError("is not an attribute of this type", [key]);
    try {
      row[key] = read(tree, nodes[given], (fields ? fields[key] : type[1]) as TerraformType, depth + 1);
    } catch (error) {
      throw within(error, stepTo(type, key));
    }
  }
  for (const name in fields) {
    if (row[name] !== undefined) continue;
    // At the top, every other key has been read by now.
    throw depth === 0 && tree.unreadKeys > 0 ? sameKeyTwice() : new ValueError("is missing", [name]);
  }
  return row;
}

function readKnown(tree: MsgpackTree, node: unknown, type: TerraformType, depth: number): Value | undefined {
  if (type === "string") return tree.text(node);
  if (type === "number") return readNumber(tree, node);
  if (type === "bool") return typeof node === "boolean" ? node : undefined;
  if (type === "dynamic") return Array.isArray(node) ? readDynamic(tree, node, depth) : undefined;
  if (type[0] === "object" || type[0] === "map") return isMap(node) ? readEntries(tree, node, type, depth) : undefined;
  return Array.isArray(node) ? readElements(tree, node, type, depth) : undefined;
}

function read(tree: MsgpackTree, node: unknown, type: TerraformType, depth: number): Value {
  if (node === null) return null;
  if (depth > MAX_DEPTH) throw tooDeep();
  const known = readKnown(tree, node, type, depth);
  if (known !== undefined) return known;
  if (node instanceof ExtData) return readUnknown(node);
  throw mismatch(type);
}

/** Reads MessagePack under a type. No bytes at all are null. Throws a `ValueError` if they do not fit. */
export function decodeValue(type: TerraformType, bytes: Uint8Array): Value {
  if (bytes.length === 0) return null;
  const tree = new MsgpackTree(bytes, "text");
  const value = read(tree, tree.root, type, 0);
  if (tree.unreadKeys > 0) throw sameKeyTwice();
  return value;
}
