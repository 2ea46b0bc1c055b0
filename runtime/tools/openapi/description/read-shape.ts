import { allOf, anyOf } from "./combine.js";
import type { Document } from "./document.js";
import { arrayIn, isRaw, objectIn, type Raw, Unusable } from "./raw.js";
import { ANY, type Kind, type Shape } from "./shape.js";

/** Gives a schema's shape. */
export type ShapeOf = (schema: unknown) => Shape;

const MAX_NESTING = 200;
const KINDS: readonly unknown[] = ["string", "integer", "number", "boolean", "array", "object", "null"];
const STRUCTURE = new Set(["$ref", "allOf", "anyOf", "oneOf", "type", "properties", "required", "items"]);

function kindOfValue(value: unknown): Kind {
  if (typeof value === "number") return Number.isInteger(value) ? "integer" : "number";
  return typeof value === "string" ? "string" : typeof value === "boolean" ? "boolean" : "any";
}

function kindsOf(schema: Raw, values: readonly unknown[]): Kind[] {
  const stated = [schema["type"]].flat().filter((type): type is Kind => KINDS.includes(type));
  if (stated.length > 0) return stated;
  if (isRaw(schema["properties"]) || schema["additionalProperties"]) return ["object"];
  return schema["items"] ? ["array"] : [...new Set(values.filter((value) => value !== null).map(kindOfValue))];
}

/** What a schema says by itself, without what it refers to or combines. */
function ownShape(schema: Raw): Shape {
  const values = "const" in schema ? [schema["const"]] : arrayIn(schema["enum"]);
  const all = kindsOf(schema, values);
  const kinds = all.filter((kind) => kind !== "null");
  const kind =
    kinds.length > 1
      ? kinds.every((one) => /integer|number/.test(one))
        ? "number"
        : "mixed"
      : (kinds[0] ?? all[0] ?? "any");
  const facts = Object.fromEntries(Object.entries(schema).filter(([name]) => !STRUCTURE.has(name)));
  const element = schema[kind === "array" ? "items" : "additionalProperties"];
  return {
    kind,
    nullable:
      kinds.length < all.length ||
      values.includes(null) ||
      schema["nullable"] === true ||
      schema["x-nullable"] === true,
    facts: values.length > 0 ? { ...facts, enum: values.filter((value) => value !== null) } : facts,
    properties: new Map(Object.entries(objectIn(schema["properties"])).filter(([, property]) => property !== false)),
    required: new Set(arrayIn(schema["required"]).filter((name) => typeof name === "string")),
    element: isRaw(element) ? element : undefined,
  };
}

/** Makes the function that reads the document's schemas. Each is read once. */
export function shapeReader(document: Document): ShapeOf {
  const known = new WeakMap<Raw, Shape>();
  const open = new Set<Raw>();

  function read(schema: Raw): Shape {
    const own = ownShape(schema);
    const choices = [schema["oneOf"], schema["anyOf"]].map(arrayIn).filter(({ length }) => length > 0);
    const parts = [
      ...(typeof schema["$ref"] === "string" ? [shapeOf(document.target(schema))] : []),
      ...arrayIn(schema["allOf"]).map(shapeOf),
      ...choices.map((choice) => anyOf(choice.map(shapeOf), shapeOf)),
    ];
    return parts.length === 0 ? own : allOf([...parts, own]);
  }

  function shapeOf(schema: unknown): Shape {
    if (!isRaw(schema)) return ANY;
    // A parent may list its children, each of which includes the parent.
    if (open.has(schema)) return ownShape(schema);
    if (open.size > MAX_NESTING) throw new Unusable(`Its schemas are combined more than ${MAX_NESTING} deep`);
    let shape = known.get(schema);
    if (shape) return shape;
    open.add(schema);
    try {
      shape = read(schema);
    } finally {
      open.delete(schema);
    }
    known.set(schema, shape);
    return shape;
  }

  return shapeOf;
}
