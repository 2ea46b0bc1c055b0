import { choicesOf, mapMembers, nonNullable, objectOf, recordOf, someFieldsOf, unionOf } from "./combined-shapes.js";
import { ANYTHING, BOOLEAN, type Field, keyOf, NOTHING, NUMBER, type Shape, STRING, UNDEFINED } from "./shape.js";

/** TypeScript's own types that no Terraform value has. */
export const NOT_DATA =
  /^(Date|RegExp|Error|Function|URL|URLSearchParams|Buffer|DataView|(Shared)?ArrayBuffer|(Big)?(Uint|Int|Float)\d+(Clamped)?Array|Weak(Map|Set|Ref)|Promise(Like)?|(Async)?Generator)$/;

function withFields(shape: Shape, change: (name: string, field: Field) => Field | undefined): Shape {
  return mapMembers(shape, (member) => {
    if (member.kind !== "object") return member.kind === "reference" ? ANYTHING : member;
    const fields = [...member.fields].flatMap(([name, field]): [string, Field][] => {
      const changed = change(name, field);
      return changed ? [[name, changed]] : [];
    });
    return { ...objectOf(fields, member.rest), ...(member.open && { open: true }) };
  });
}

function picked(shape: Shape, keys: Shape, isKept: boolean): Shape {
  if (keys.isParameter) return someFieldsOf(shape);
  if (keys.kind !== "literals") return ANYTHING;
  const names = keys.values.map(String);
  return withFields(shape, (name, field) => (names.includes(name) === isKept ? field : undefined));
}

/** Whether every value of one choice is one of another's. Undefined where we cannot tell. */
function isAssignable(from: Shape, to: Shape): boolean | undefined {
  if (keyOf(from) === keyOf(to)) return true;
  const isPlain = ({ kind }: Shape): boolean => /^(string|number|bigint|boolean|literals)$/.test(kind);
  if (isPlain(from) && isPlain(to)) return from.kind === "literals" && typeof from.values[0] === to.kind;
  if (from.kind !== "object" || to.kind !== "object" || to.rest) return undefined;
  const verdicts = [...to.fields].map(([name, wanted]) => {
    const own = from.fields.get(name);
    if (!own || (own.optional && !wanted.optional)) return wanted.optional;
    return allOf(choicesOf(own.shape).map((choice) => isAmong(choice, wanted.shape)));
  });
  return allOf(verdicts);
}

const allOf = (verdicts: (boolean | undefined)[]): boolean | undefined =>
  verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;

function isAmong(choice: Shape, shape: Shape): boolean | undefined {
  const verdicts = choicesOf(shape).map((other) => isAssignable(choice, other));
  return verdicts.includes(true) ? true : verdicts.includes(undefined) ? undefined : false;
}

/** `Extract` or `Exclude`. A choice that is in doubt stays, so that no right value is refused. */
function filtered(shape: Shape, other: Shape, isKept: boolean): Shape {
  if (shape.kind === "unknown") return ANYTHING;
  if (other.isParameter) return { ...shape, isParameter: true };
  const keeps = (mark: "nullable" | "undefinable"): boolean =>
    shape[mark] === true && (other[mark] === true) === isKept;
  const choices = choicesOf(shape).filter((choice) => isAmong(choice, other) !== !isKept);
  return unionOf([...choices, { ...NOTHING, nullable: keeps("nullable"), undefinable: keeps("undefinable") }]);
}

const recased =
  (change: (text: string) => string) =>
  (shape: Shape): Shape =>
    shape.kind === "literals" ? { ...shape, values: shape.values.map((value) => change(String(value))) } : STRING;

const partial = (shape: Shape): Shape =>
  shape.kind === "record"
    ? { ...shape, element: unionOf([shape.element, UNDEFINED]) }
    : withFields(shape, (_, field) => ({ ...field, optional: true }));

const same = (shape: Shape): Shape => shape;
const array = (element: Shape): Shape => ({ kind: "array", element });
const set = (element: Shape): Shape => ({ kind: "set", element });
const map = (key: Shape, element: Shape): Shape => ({
  kind: "map",
  element,
  ...(!/^(string|unknown)$/.test(key.kind) && { key }),
});

/** TypeScript's own types that describe data, by name. */
export const BUILT_IN_TYPES: Readonly<Record<string, (first: Shape, second: Shape) => Shape>> = {
  Array: array,
  ReadonlyArray: array,
  ArrayLike: array,
  Iterable: array,
  Set: set,
  ReadonlySet: set,
  Map: map,
  ReadonlyMap: map,
  Record: recordOf,
  Readonly: same,
  Awaited: same,
  NoInfer: same,
  NonNullable: nonNullable,
  Partial: partial,
  Required: (shape) => withFields(shape, (_, field) => ({ ...field, optional: false })),
  Pick: (shape, keys) => picked(shape, keys, true),
  Omit: (shape, keys) => picked(shape, keys, false),
  Extract: (shape, other) => filtered(shape, other, true),
  Exclude: (shape, other) => filtered(shape, other, false),
  Uppercase: recased((text) => text.toUpperCase()),
  Lowercase: recased((text) => text.toLowerCase()),
  Capitalize: recased((text) => text.charAt(0).toUpperCase() + text.slice(1)),
  Uncapitalize: recased((text) => text.charAt(0).toLowerCase() + text.slice(1)),
  String: () => STRING,
  Number: () => NUMBER,
  Boolean: () => BOOLEAN,
  PropertyKey: () => unionOf([STRING, NUMBER]),
};
