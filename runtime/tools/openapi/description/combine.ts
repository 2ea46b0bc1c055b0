import { arrayIn, byText } from "./raw.js";
import { ANY, type Kind, type Shape, type Variants } from "./shape.js";

type Combinator = "allOf" | "anyOf";

function joined(schemas: readonly unknown[], how: Combinator): unknown {
  const distinct = [...new Set(schemas.filter((schema) => schema !== undefined))];
  return distinct.length > 1 ? { [how]: distinct } : distinct[0];
}

function joinedProperties(shapes: readonly Shape[], how: Combinator): Shape["properties"] {
  const maps = [...new Set(shapes.map(({ properties }) => properties).filter(({ size }) => size > 0))];
  if (maps.length <= 1) return maps[0] ?? ANY.properties;
  const names = new Set(maps.flatMap((map) => [...map.keys()]));
  return new Map(
    [...names].sort(byText).map((name) => [
      name,
      joined(
        maps.map((map) => map.get(name)),
        how,
      ),
    ]),
  );
}

/** A field that stands beside the variants belongs to each of them, unless only some require it. */
function variantsAmong(shapes: readonly Shape[]): Variants | undefined {
  const chooser = shapes.findLast(({ variants }) => variants);
  if (!chooser?.variants) return undefined;
  const { tag, all } = chooser.variants;
  const shared = shapes
    .flatMap((shape) => (shape.variants ? [] : [...shape.properties.keys()]))
    .filter((name) => tag !== undefined || !all.some(({ required }) => required.has(name)));
  return { tag, all: all.map((variant) => ({ ...variant, fields: new Set([...variant.fields, ...shared]) })) };
}

/** The shape of a value that fits all of these. A later one's facts go over an earlier one's. */
export function allOf(shapes: readonly Shape[]): Shape {
  const kinds = shapes.map(({ kind }) => kind).filter((kind) => kind !== "any");
  return {
    kind: kinds.findLast((kind) => kind !== "mixed") ?? kinds[0] ?? "any",
    nullable: shapes.some(({ nullable }) => nullable),
    facts: Object.assign({}, ...shapes.map(({ facts }) => facts)),
    properties: joinedProperties(shapes, "allOf"),
    required: new Set(shapes.flatMap(({ required }) => [...required])),
    element: joined(
      shapes.map(({ element }) => element),
      "allOf",
    ),
    partial: shapes.findLast(({ partial }) => partial)?.partial,
    variants: variantsAmong(shapes),
    name: shapes.findLast(({ name }) => name)?.name,
  };
}

function commonKind(shapes: readonly Shape[]): Kind {
  const kinds = new Set(shapes.map(({ kind }) => kind));
  if (kinds.has("number")) kinds.delete("integer");
  return kinds.size === 1 ? ([...kinds][0] ?? "any") : "mixed";
}

function variantsOf(shapes: readonly Shape[], shapeOf: (schema: unknown) => Shape): Variants {
  const tagsOf = (shape: Shape, name: string): string[] =>
    arrayIn(shapeOf(shape.properties.get(name)).facts["enum"]).filter((tag) => typeof tag === "string");
  const tag = [...(shapes[0]?.properties.keys() ?? [])].find((name) => {
    const tags = shapes.map((shape) => tagsOf(shape, name));
    return tags.every(({ length }) => length > 0) && new Set(tags.flat()).size === tags.flat().length;
  });
  const all = shapes.map((shape) => ({
    tags: tag === undefined ? [] : tagsOf(shape, tag),
    fields: new Set([...shape.properties.keys(), ...shape.required]),
    required: shape.required,
  }));
  return { tag, all };
}

/** The shape of a value that fits one of these. Objects become one, with the fields of all. */
export function anyOf(all: readonly Shape[], shapeOf: (schema: unknown) => Shape, isExclusive: boolean): Shape {
  const shapes = all.filter(({ kind }) => kind !== "null");
  const nullable = shapes.length < all.length || shapes.some((shape) => shape.nullable);
  const [first = ANY] = shapes;
  if (shapes.length <= 1) return { ...first, nullable };
  const enums = shapes.map(({ facts }) => arrayIn(facts["enum"]));
  const shared = Object.entries(first.facts).filter(([name, fact]) =>
    shapes.every(({ facts }) => facts[name] === fact),
  );
  const kind = commonKind(shapes);
  const properties = joinedProperties(shapes, "anyOf");
  const variants = kind === "object" || kind === "any" ? variantsOf(shapes, shapeOf) : undefined;
  return {
    kind,
    nullable,
    facts: {
      ...Object.fromEntries(shared),
      ...(enums.every(({ length }) => length > 0) && { enum: [...new Set(enums.flat())] }),
    },
    properties,
    partial: new Set([...properties.keys()].filter((name) => shapes.some((shape) => !shape.properties.has(name)))),
    required: new Set([...first.required].filter((name) => shapes.every(({ required }) => required.has(name)))),
    element: shapes.every(({ element }) => element !== undefined)
      ? joined(
          shapes.map(({ element }) => element),
          "anyOf",
        )
      : undefined,
    variants: isExclusive || variants?.tag !== undefined ? variants : undefined,
  };
}
