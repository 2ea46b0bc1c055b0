import {
  ANYTHING,
  type Field,
  keyOf,
  type Literal,
  NOTHING,
  NUMBER,
  partsOf,
  type Shape,
  type ShapeOfKind,
  STRING,
  UNDEFINED,
} from "./shape.js";

/** The shape of just these values. */
export const literals = (...values: Literal[]): Shape => ({ kind: "literals", values });

/** The shape of an object with these fields. */
export const objectOf = (fields: Iterable<readonly [string, Field]>, rest?: Shape): Shape => ({
  kind: "object",
  fields: new Map(fields),
  ...(rest && { rest }),
});

/** The shape without `null` and `undefined`. */
export function nonNullable({ nullable: _, undefinable: __, ...shape }: Shape): Shape {
  return shape as Shape;
}

/** The choices that a shape gives, with each literal by itself. `null` and `undefined` are not among them. */
export function choicesOf(shape: Shape): Shape[] {
  if (shape.kind === "union") return shape.members.flatMap(choicesOf);
  return shape.kind === "literals" ? shape.values.map((value) => literals(value)) : [nonNullable(shape)];
}

/** The shape of a choice between shapes. It is a union only if no simpler shape says the same. */
export function unionOf(shapes: readonly Shape[]): Shape {
  if (shapes.some(({ kind }) => kind === "unknown")) return ANYTHING;
  const all = shapes.flatMap((shape) => (shape.kind === "union" ? shape.members : [nonNullable(shape)]));
  const has = (kind: string): boolean => all.some((shape) => shape.kind === kind);
  const values = [...new Set(all.flatMap((shape) => (shape.kind === "literals" ? shape.values : [])))];
  const listed = ["string", "number", "boolean"]
    .filter((kind) => !has(kind))
    .map((kind) => values.filter((value) => typeof value === kind))
    .flatMap((some) => (some.length > 0 ? [{ kind: "literals", values: some } as const] : []));
  const isKept = ({ kind }: Shape): boolean =>
    kind !== "literals" && kind !== "impossible" && !(kind === "template" && has("string"));
  const members = [...new Map(all.filter(isKept).map((shape) => [keyOf(shape), shape])).values(), ...listed];
  const only = members[0] ?? all.find(({ kind }) => kind === "impossible") ?? NOTHING;
  return {
    ...(members.length > 1 ? { kind: "union", members } : only),
    ...(shapes.some((shape) => shape.isParameter) && { isParameter: true }),
    ...(shapes.some((shape) => shape.nullable) && { nullable: true }),
    ...(shapes.some((shape) => shape.undefinable) && { undefinable: true }),
  };
}

/** Changes each member of a union, and keeps its `null` and `undefined`. */
export function mapMembers(shape: Shape, change: (member: Shape) => Shape): Shape {
  const members = shape.kind === "union" ? shape.members : [nonNullable(shape)];
  return unionOf([
    ...members.map(change),
    { ...NOTHING, nullable: shape.nullable === true, undefinable: shape.undefinable === true },
  ]);
}

/** The shape as a lower bound, if it has objects whose other fields could be lost. */
export function opened(shape: Shape): Shape {
  const holdsObject = (part: Shape): boolean => part.kind === "object" || partsOf(part).some(holdsObject);
  return holdsObject(shape) ? { ...shape, open: true } : shape;
}

const isScalar = ({ kind }: Shape): boolean => /^(string|number|bigint|boolean|literals|template)$/.test(kind);

/** An object type as fields and a shape for all others. Undefined for any other shape. */
function asObject(shape: Shape): ShapeOfKind<"object"> | undefined {
  if (shape.kind === "record") return { kind: "object", fields: new Map(), rest: shape.element };
  // What we cannot read may have any fields, and they must not be dropped.
  if (shape.kind === "unknown" || shape.kind === "reference")
    return { kind: "object", fields: new Map(), rest: ANYTHING };
  return shape.kind === "object" ? shape : undefined;
}

/** A type with the fields of both. `join` says what becomes of a field that both have. */
function merged(a: Shape, b: Shape, join: (a: Field, b: Field) => Field): Shape {
  const [first, second] = [asObject(a), asObject(b)];
  if (!first || !second) return first ? b : a;
  const fields = new Map(first.fields);
  for (const [name, field] of second.fields)
    fields.set(name, fields.has(name) ? join(fields.get(name) as Field, field) : field);
  return { ...objectOf(fields, second.rest ?? first.rest), ...((a.open || b.open) && { open: true }) };
}

/** The shape of an interface with these bases, the last of which is its own body. */
export const extended = (shapes: readonly Shape[]): Shape => shapes.reduce((a, b) => merged(a, b, (_, later) => later));

function scalarInBoth(a: Shape, b: Shape): Shape {
  const allows = (shape: Shape, value: Literal): boolean =>
    shape.kind === "literals"
      ? shape.values.includes(value)
      : (shape.kind === "template" ? "string" : shape.kind) === typeof value;
  if (a.kind === "literals") return { kind: "literals", values: a.values.filter((value) => allows(b, value)) };
  if (b.kind === "literals") return scalarInBoth(b, a);
  if (a.kind === b.kind || (a.kind === "template" && b.kind === "string")) return a;
  return b.kind === "template" && a.kind === "string" ? b : NOTHING;
}

/** The shape of `A & B`. `count` is told of each shape that a union multiplies. */
export function intersectionOf(a: Shape, b: Shape, count: (shape: Shape) => Shape): Shape {
  const both = (x: Field, y: Field): Field => ({
    shape:
      x.shape.kind === "unknown"
        ? y.shape
        : y.shape.kind === "unknown"
          ? x.shape
          : intersectionOf(x.shape, y.shape, count),
    optional: x.optional && y.optional,
  });
  // Beside a scalar, an object is a brand, which only the compiler sees.
  const pair = (x: Shape, y: Shape): Shape => (isScalar(x) && isScalar(y) ? scalarInBoth(x, y) : merged(x, y, both));
  const [first, second] = [a, b].map((shape) => (shape.kind === "union" ? shape.members : [nonNullable(shape)])) as [
    Shape[],
    Shape[],
  ];
  const multiplies = first.length * second.length > 1;
  const members = first.flatMap((x) => second.map((y) => (multiplies ? count(pair(x, y)) : pair(x, y))));
  if (a.kind === "unknown" && b.kind === "unknown") return ANYTHING;
  return unionOf([
    ...members,
    { ...NOTHING, nullable: Boolean(a.nullable && b.nullable), undefinable: Boolean(a.undefinable && b.undefinable) },
  ]);
}

/** The shape of `keyof T`. */
export function keysOf(shape: Shape): Shape {
  if (shape.kind === "record") return shape.key ?? STRING;
  if (shape.kind !== "object" || shape.rest || shape.open) return STRING;
  return unionOf([...shape.fields].map(([name, { isNumeric }]) => literals(isNumeric ? Number(name) : name)));
}

function partAt(shape: Shape, key: Shape): Shape {
  const name = key.kind === "literals" ? String(key.values[0]) : undefined;
  if (name === "length" && (shape.kind === "array" || shape.kind === "tuple")) return NUMBER;
  if (shape.kind === "array" || shape.kind === "record") return shape.element;
  if (shape.kind === "tuple")
    return name === undefined ? unionOf(partsOf(shape)) : (shape.elements[Number(name)] ?? shape.rest ?? ANYTHING);
  if (shape.kind !== "object") return ANYTHING;
  const field = name === undefined ? undefined : shape.fields.get(name);
  if (field) return field.optional ? unionOf([field.shape, UNDEFINED]) : field.shape;
  return shape.rest && shape.fields.size === 0 ? shape.rest : ANYTHING;
}

/** The shape of `T[K]`. */
export function indexed(shape: Shape, key: Shape): Shape {
  const part = unionOf(choicesOf(shape).flatMap((member) => choicesOf(key).map((choice) => partAt(member, choice))));
  return shape.open ? opened(part) : part;
}

/** The shape of an object that has any of another's fields, as where a type parameter chooses them. */
export function someFieldsOf(shape: Shape): Shape {
  if (shape.kind !== "object") return ANYTHING;
  return opened(
    objectOf(
      [...shape.fields].map(([name, field]) => [name, { ...field, optional: true }]),
      shape.rest,
    ),
  );
}

/** The shape of `Record<K, V>`. */
export function recordOf(key: Shape, element: Shape): Shape {
  const choices = choicesOf(key);
  if (choices.every(({ kind }) => kind === "literals")) {
    const names = choices.flatMap((choice) => (choice.kind === "literals" ? choice.values.map(String) : []));
    const object = objectOf(names.map((name) => [name, { shape: element, optional: false }]));
    return key.isParameter ? someFieldsOf(object) : object;
  }
  return { kind: "record", element, ...((key.kind === "number" || key.kind === "template") && { key }) };
}
