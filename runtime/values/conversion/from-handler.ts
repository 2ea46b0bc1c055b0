import { Dynamic } from "../dynamic.js";
import { zeroOf } from "../equivalence/leniency.js";
import { type EngineNumber, fromDouble, fromNumeric, isInfinite } from "../numbers/numbers.js";
import { toFloat32, toFloat64, toInt32, toInt64 } from "../numbers/ranged-numbers.js";
import { MAX_DEPTH } from "../types/terraform-type.js";
import {
  enumNames,
  hasFallback,
  openNode,
  stepInto,
  type TypeNode,
  terraformType,
  withInfinity,
} from "../types/type-node.js";
import { Unknown } from "../unknown.js";
import { isNull, mapRow, newRow, normalizeText, type Row, type Value } from "../value.js";
import { tooDeep, ValueError, ValueWarning, within, wrongLength } from "../value-error.js";
import { Withheld } from "./gaps.js";
import { inferValue } from "./infer.js";
import { entriesOf, fieldOf, hasFields, mismatch } from "./records.js";
import { refinementsFor } from "./refinements.js";
import { normalizeArray, normalizeMap, unifyElements } from "./unify.js";

/** How to convert what a handler returned. */
export interface FromHandlerOptions {
  /** Lets unknowns through, at any depth. */
  readonly unknown?: boolean;
  /** Refuses a key that the object type lacks. By default it is dropped, as TypeScript's structural types expect. */
  readonly exact?: boolean;
  /**
   * Set for an API's answer. It gets an error in an attribute of a schema, which then counts as null, so that the rest
   * of the object survives; and a `ValueWarning` for what is taken with doubts.
   */
  readonly salvage?: ValueError[];
}

type Of<Kind> = TypeNode & { kind: Kind };

/** Converts what a handler returned to an engine value, or throws a `ValueError`. */
export function fromHandler(node: TypeNode, input: unknown, options: FromHandlerOptions = {}, depth = 0): Value {
  if (depth > MAX_DEPTH) throw tooDeep();
  if (input === null || input === undefined || input instanceof Withheld) {
    if (hasFallback(node)) return fromHandler(node, node.fallback);
    if (node.nullable) return null;
    throw new ValueError(input === null ? "must not be null" : "is missing");
  }
  if (typeof input === "object") {
    if (input instanceof Unknown) return fromUnknown(node, input, options);
    // The parts that `elements()` and `entries()` give may be put together again under a stated type.
    if (input instanceof Dynamic && node.kind !== "dynamic" && node.kind !== "custom") {
      return fromHandler(node, input.value, options, input.value instanceof Dynamic ? depth + 1 : depth);
    }
  }
  switch (node.kind) {
    case "string":
      if (typeof input !== "string") throw mismatch("a string", input);
      return normalizeText(input);
    case "bool":
      if (typeof input !== "boolean") throw mismatch("true or false", input);
      return input;
    case "enum":
      for (const [name, member] of node.members) if (member === input) return name;
      return fromUnlisted(node, input, options);
    case "list":
    case "set":
    case "tuple":
      return fromArray(node, input, options, depth);
    case "map":
      return fromRecord(node, input, options, depth);
    case "object":
      return fromObject(node, input, options, depth);
    case "dynamic":
      return fromAny(node, input, options, depth);
    case "custom":
      return fromHandler(node.base, formatted(node, input), options, depth);
    default:
      if (node.kind === "int64" && typeof input === "number" && Math.abs(input) > Number.MAX_SAFE_INTEGER)
        warn(options, "A 64-bit number may have been rounded", ROUNDED);
      return node.infinite && isInfinite(input) ? (input as number) : fromNumber(node.kind, input);
  }
}

function fromRecord(
  node: Of<"list" | "set" | "map">,
  input: unknown,
  options: FromHandlerOptions,
  depth: number,
): Value {
  const convert = (item: unknown, key: string): Value => fromPart(node, key, node.element, item, options, depth);
  return normalizeMap(terraformType(node.element), mapRow(entriesOf(input, "a record"), convert));
}

function fromAny(node: TypeNode, input: unknown, options: FromHandlerOptions, depth: number): Value {
  const open: typeof openNode = node.infinite ? (type) => withInfinity(openNode(type)) : openNode;
  const value = inferValue(input, (type, data, level) => fromHandler(open(type), data, options, level), depth);
  if (isNull(value) && !node.nullable) throw new ValueError("must not be null");
  return value;
}

// Each costs a stack trace, and more would tell the user nothing new.
const MAX_WARNINGS = 20;

const ROUNDED =
  "is past 2^53, but the provider held it in a JavaScript number, which keeps only about 16 digits. " +
  'The provider should read the answer with parseJson from "tfsmith/http", which gives a bigint';

function warn({ salvage }: FromHandlerOptions, summary: string, problem: string): void {
  if (salvage && salvage.length < MAX_WARNINGS) salvage.push(new ValueWarning(summary, problem));
}

function fromUnlisted({ members }: Of<"enum">, input: unknown, options: FromHandlerOptions): string {
  const isMemberLike = [...members.values()].some((member) => typeof member === typeof input);
  const text = typeof input === "string" || typeof input === "number" ? normalizeText(String(input)) : undefined;
  if (!options.salvage || !isMemberLike || text === undefined || members.has(text))
    throw new ValueError(`must stand for one of ${enumNames(members)}`);
  const problem = `is none of ${enumNames(members)}. It is stored as the API gave it; a newer provider may know it`;
  if (text !== "") warn(options, "The API gave a value that the provider does not know", problem);
  return text;
}

function fromUnknown(node: TypeNode, input: Unknown, options: FromHandlerOptions): Unknown {
  if (!options.unknown) throw new ValueError("must be known");
  const slot = terraformType(node);
  const type = slot === "dynamic" ? input.type : undefined;
  if (type === input.type && Object.keys(input.refinements).length === 0) return input;
  return new Unknown(refinementsFor(type ?? slot, input.refinements), type);
}

function formatted(node: Of<"custom">, input: unknown): unknown {
  try {
    return node.format(input);
  } catch (cause) {
    throw new ValueError(`could not be formatted as ${node.name ?? "its custom type"}`, [], { cause });
  }
}

function fromNumber(kind: TypeNode["kind"], input: unknown): EngineNumber {
  const value = fromNumeric(input);
  if (value === undefined) throw mismatch("a number", input);
  if (kind === "float32") return fromDouble(toFloat32(value));
  if (kind === "int32") toInt32(value);
  else if (kind === "int64") toInt64(value);
  else if (kind === "float64" && typeof input !== "number") toFloat64(value);
  return value;
}

function fromPart(
  parent: TypeNode,
  key: string | number,
  node: TypeNode,
  input: unknown,
  options: FromHandlerOptions,
  depth: number,
): Value {
  const { salvage } = options;
  const salvaged = salvage?.length ?? 0;
  try {
    return fromHandler(node, input, options, depth + 1);
  } catch (error) {
    if (!(salvage && node.field && error instanceof ValueError)) throw within(error, stepInto(parent, key));
    salvage.push(error);
    return null;
  } finally {
    for (let index = salvaged; salvage && index < salvage.length; index++)
      within(salvage[index], stepInto(parent, key));
  }
}

function fromArray(
  node: Of<"list" | "set" | "map" | "tuple">,
  input: unknown,
  options: FromHandlerOptions,
  depth: number,
): Value {
  const items: unknown = input instanceof Set ? [...input] : input;
  if (!Array.isArray(items)) throw mismatch("an array", input);
  if (node.kind === "tuple") {
    const { elements } = node;
    if (items.length !== elements.length) throw wrongLength(elements.length);
    return elements.map((element, index) => fromPart(node, index, element, items[index], options, depth));
  }
  // Not `map`, which would skip the holes of a sparse array.
  const values: Value[] = [];
  for (const item of items) values.push(fromPart(node, values.length, node.element, item, options, depth));
  // Elements of a schema's set may differ only in a secret that the API did not echo; the engine merges them later.
  if (options.salvage && node.field && node.element.kind === "object" && isNested(node.element)) {
    return unifyElements(terraformType(node.element), values);
  }
  return normalizeArray(terraformType(node), values);
}

const isNested = (element: Of<"object">): boolean => Object.values(element.fields).some(({ field }) => field);

function fromObject(node: Of<"object">, input: unknown, options: FromHandlerOptions, depth: number): Row {
  const { fields, tag } = node;
  if (!hasFields(input, fields)) throw mismatch("an object", input);
  if (tag !== undefined) {
    const name = input[tag];
    if (typeof name !== "string" || !(name in fields))
      throw new ValueError(`must have a ${tag} that is one of ${Object.keys(fields).join(", ")}`);
    return mapRow(fields, (shape, key) => (key === name ? fromPart(node, key, shape, input, options, depth) : null));
  }
  const isExtra = (key: string): boolean => !(normalizeText(key) in fields) && input[key] !== undefined;
  const extra = options.exact ? Object.keys(input).find(isExtra) : undefined;
  if (extra !== undefined) throw new ValueError("is not expected here", [extra]);
  const row = newRow();
  for (const name in fields) {
    const field = fields[name] as TypeNode;
    const given = fieldOf(input, name);
    // Many APIs leave a zero out. What that means for an attribute of a schema is decided later.
    const zero = options.salvage && given === undefined && !field.nullable ? zeroOf(field) : undefined;
    row[name] = zero ?? fromPart(node, name, field, given, options, depth);
  }
  return row;
}
