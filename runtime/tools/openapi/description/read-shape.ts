import { allOf, anyOf } from "./combine.js";
import { discriminatorReader, nameIn, type Tagged } from "./discriminators.js";
import type { Document } from "./document.js";
import { arrayIn, entriesIn, isRaw, isSet, type Raw, Unusable } from "./raw.js";
import { ANY, type Kind, type Shape } from "./shape.js";
import { unquoted } from "./unquoted.js";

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
  // A number that may also be sent in quotes is a number.
  const isQuotable = /^(u?int\d*|float|double|decimal)$/.test(String(schema["format"]));
  if (isQuotable && stated.some((kind) => /integer|number/.test(kind)))
    return stated.filter((kind) => kind !== "string");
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
      kinds.length < all.length || values.includes(null) || isSet(schema["nullable"]) || isSet(schema["x-nullable"]),
    facts: unquoted(values.length > 0 ? { ...facts, enum: values.filter((value) => value !== null) } : facts, kind),
    properties: new Map(entriesIn(schema["properties"]).filter(([, property]) => property !== false)),
    required: new Set(arrayIn(schema["required"]).filter((name) => typeof name === "string")),
    element: isRaw(element) ? element : undefined,
  };
}

/** The shape, whose field `tag` has only these values. */
function tagged(shape: Shape, tag: string, tags: readonly string[]): Shape {
  return allOf([shape, ownShape({ properties: { [tag]: { type: "string", enum: tags } }, required: [tag] })]);
}

/** Makes the function that reads the document's schemas. Each is read once. */
export function shapeReader(document: Document): ShapeOf {
  const [known, families] = [new WeakMap<Raw, Shape>(), new WeakMap<Raw, Shape>()];
  const open = new Set<Raw>();
  const discriminators = discriminatorReader(document);

  /** A choice's own values for the tag go before the one that its name implies. */
  function variantOf({ schema, tags, isMapped }: Tagged, tag: string, inherited: unknown): Shape {
    const shape = plainShape(schema);
    const own = shape.properties.get(tag);
    const hasOwn = own !== inherited && arrayIn(plainShape(own).facts["enum"]).length === 1;
    return tags.length === 0 || (hasOwn && !isMapped) ? shape : tagged(shape, tag, tags);
  }

  function choiceOf(schema: Raw, keyword: "oneOf" | "anyOf"): Shape[] {
    const choices = arrayIn(schema[keyword]);
    if (choices.length === 0) return [];
    const tag = discriminators.tagOf(schema);
    const shapes = choices.map((choice) =>
      tag === undefined ? plainShape(choice) : variantOf(discriminators.tagsFor(schema, choice), tag, undefined),
    );
    return [anyOf(shapes, plainShape, keyword === "oneOf")];
  }

  function read(schema: Raw): Shape {
    const own = ownShape(schema);
    const parts = [
      ...(typeof schema["$ref"] === "string" ? [{ ...plainShape(document.target(schema)), name: nameIn(schema) }] : []),
      ...arrayIn(schema["allOf"]).map(plainShape),
      ...choiceOf(schema, "oneOf"),
      ...choiceOf(schema, "anyOf"),
    ];
    if (parts.length === 0) return own;
    const whole = allOf([...parts, own]);
    // A default or a choice may stand beside the reference that gives its type.
    return { ...whole, facts: unquoted(whole.facts, whole.kind) };
  }

  /** The shape without the children of a parent, which is how each of them includes it. */
  function plainShape(schema: unknown): Shape {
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

  /** One of the parent's children. */
  function familyOf(parent: Raw, tag: string, children: readonly Tagged[]): Shape {
    const base = plainShape(parent);
    const inherited = base.properties.get(tag);
    const variants = children.map((child) => variantOf(child, tag, inherited));
    const taken = variants.flatMap(({ properties }) => arrayIn(plainShape(properties.get(tag)).facts["enum"]));
    const rest = arrayIn(plainShape(inherited).facts["enum"]).filter((value) => !taken.includes(value));
    const bare = rest.length > 0 ? [tagged(base, tag, rest.map(String))] : [];
    return anyOf([...variants, ...bare], plainShape, true);
  }

  return (schema) => {
    const shape = plainShape(schema);
    if (!isRaw(schema) || shape.facts["discriminator"] === undefined || shape.variants) return shape;
    const found = families.get(schema);
    if (found) return found;
    const family = discriminators.familyAt(schema);
    if (!family) return shape;
    // All references to one parent share its fields, which is how a cycle is found.
    const shared = families.get(family.parent) ?? familyOf(family.parent, family.tag, family.children);
    const { facts, nullable, name } = shape;
    const whole = { ...shared, facts, nullable, name };
    families.set(family.parent, shared).set(schema, whole);
    return whole;
  };
}
