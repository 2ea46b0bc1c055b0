import { Big, Dynamic, isUnknown, unknown } from "tfsmith";
import { Foreign, UNKNOWN_OR_ABSENT } from "../sandbox/transfer.js";
import { ANYTHING, type Shape, type ShapeOfKind } from "../signatures/shape.js";
import { dataOf, holdsUnknown, isRecord, setField } from "./data.js";
import { Misfit, wrongKind } from "./misfit.js";
import { conformScalar, looseNumber } from "./scalars.js";
import { type Checked, conformUnion } from "./unions.js";

/** How a value is conformed. */
export interface Manner {
  /** Who gets it. */
  readonly receiver: "script" | "terraform";
  /** Whether a primitive is converted to another, as Terraform converts arguments. */
  readonly converts: boolean;
  /** Whether an object keeps the fields that its type does not name. */
  readonly open: boolean;
  readonly checked: Checked;
}

function part(shape: Shape, given: unknown, manner: Manner, step: string | number): unknown {
  try {
    return conformPart(shape, given, manner);
  } catch (error) {
    if (error instanceof Misfit) error.path.unshift(typeof step === "number" ? `[${step}]` : step);
    throw error;
  }
}

const ANY_ARRAY: Shape = { kind: "array", element: ANYTHING };
const ANY_RECORD: Shape = { kind: "record", element: ANYTHING };

function anyData(given: unknown, manner: Manner): unknown {
  if (typeof given === "number") return conformScalar({ kind: "number" }, given, false);
  if (typeof given !== "object") return given;
  if (given instanceof Big) return looseNumber(given);
  if (given instanceof Foreign) throw wrongKind(ANYTHING, given);
  // Once its unknowns are known, some of its elements may be one.
  if (given instanceof Set && [...given].some(isUnknown)) return unknown;
  return conformPart(Array.isArray(given) || given instanceof Set ? ANY_ARRAY : ANY_RECORD, given, manner);
}

function collection(shape: ShapeOfKind<"array" | "set">, given: unknown, manner: Manner): unknown {
  if (!Array.isArray(given) && !(given instanceof Set)) throw wrongKind(shape, given);
  const items = (Array.isArray(given) ? given : [...given]).map((item, at) => part(shape.element, item, manner, at));
  if (shape.kind === "array" || manner.receiver === "terraform") return items;
  return holdsUnknown(items) ? unknown : new Set(items);
}

function tuple(shape: ShapeOfKind<"tuple">, given: unknown, manner: Manner): unknown {
  if (!Array.isArray(given)) throw wrongKind(shape, given);
  const { elements, rest, required = elements.length } = shape;
  if (given.length >= required && (rest || given.length <= elements.length))
    return given.map((item, at) => part(elements[at] ?? (rest as Shape), item, manner, at));
  const wanted = rest
    ? `at least ${required}`
    : required < elements.length
      ? `${required} to ${elements.length}`
      : required;
  throw new Misfit(`must have a length of ${wanted}, but has ${given.length}`);
}

function keyFor(shape: Shape | undefined, key: unknown, manner: Manner): unknown {
  // Terraform's keys are strings, so one that stands for a number is converted either way.
  const isNumeric = typeof key === "number" || typeof key === "bigint";
  if (typeof key !== "string" && !isNumeric) throw new Misfit("must have strings as its keys");
  try {
    return shape ? conformPart(shape, String(key), { ...manner, converts: true }) : key;
  } catch (error) {
    throw error instanceof Misfit ? new Misfit(`has a key that ${error.problem}`) : error;
  }
}

function keyed(shape: ShapeOfKind<"record" | "map">, given: unknown, manner: Manner): unknown {
  const entries = given instanceof Map ? [...given] : isRecord(given) ? Object.entries(given) : undefined;
  if (!entries) throw wrongKind(shape, given);
  // Which keys it has is not known yet.
  if (entries.some(([key, item]) => item === UNKNOWN_OR_ABSENT || isUnknown(key))) return unknown;
  if (shape.kind === "map" && manner.receiver === "script")
    return new Map(
      entries.map(([key, item]) => [keyFor(shape.key, key, manner), part(shape.element, item, manner, "[*]")]),
    );
  const record: Record<string, unknown> = {};
  for (const [key, item] of entries) {
    keyFor(shape.key, key, manner);
    if (Object.hasOwn(record, key)) throw new Misfit("has two keys that are the same as strings");
    setField(record, String(key), part(shape.element, item, manner, "[*]"));
  }
  return record;
}

const isLiteral = ([, { shape }]: readonly [string, { readonly shape: Shape }]): boolean => shape.kind === "literals";

function object(shape: ShapeOfKind<"object">, given: unknown, manner: Manner): unknown {
  if (!isRecord(given)) throw wrongKind(shape, given);
  const { fields } = shape;
  const toScript = manner.receiver === "script";
  const rest = shape.rest ?? (manner.open ? ANYTHING : undefined);
  const record: Record<string, unknown> = {};
  if (rest) {
    if (Object.values(given).includes(UNKNOWN_OR_ABSENT)) return unknown;
    // A wrong discriminant tells more than the fields that are then missing.
    for (const [name, field] of [...fields].filter(isLiteral))
      if (!field.optional) part(field.shape, given[name], manner, `.${name}`);
  }
  for (const name of rest ? new Set([...Object.keys(given), ...fields.keys()]) : fields.keys()) {
    const field = fields.get(name);
    const item = Object.hasOwn(given, name) ? given[name] : undefined;
    if (!field) {
      setField(record, name, part(rest as Shape, item, manner, "[*]"));
      continue;
    }
    // Terraform sends null for a field that was left out.
    const nullIsAbsent = field.optional && (!field.shape.nullable || field.shape.kind === "unknown");
    const isAbsent =
      (item === null && nullIsAbsent) || (item === undefined && field.optional && (nullIsAbsent || rest !== undefined));
    if (isAbsent && (toScript || (rest && !Object.hasOwn(given, name)))) continue;
    const value = isAbsent ? null : part(field.shape, item, manner, `.${name}`);
    const mayBeAbsent = toScript && nullIsAbsent && isUnknown(item) && !item.refinements.notNull;
    setField(record, name, mayBeAbsent ? UNKNOWN_OR_ABSENT : value);
  }
  return record;
}

function conformPart(shape: Shape, given: unknown, outer: Manner): unknown {
  if (typeof given === "string" && shape.kind === "string") return given;
  if (given instanceof Dynamic) return conformPart(shape, dataOf(given), outer);
  // What Terraform knows of its type would not hold for what comes back from a script: a list returns as a tuple.
  if (isUnknown(given)) return unknown;
  if (given === null || given === undefined) {
    if (shape.nullable) return null;
    if (shape.undefinable) return outer.receiver === "script" ? undefined : null;
    if (shape.kind === "unknown") throw new Misfit("must not be null");
  }
  const manner = shape.open && !outer.open ? { ...outer, open: true } : outer;
  switch (shape.kind) {
    case "unknown":
      return anyData(given, manner);
    case "array":
    case "set":
      return collection(shape, given, manner);
    case "tuple":
      return tuple(shape, given, manner);
    case "record":
    case "map":
      return keyed(shape, given, manner);
    case "object":
      return object(shape, given, manner);
    case "union":
      return conformUnion(shape, given, manner, conformPart);
    case "reference":
      return conformPart(shape.target(), given, manner);
    case "impossible":
      throw new Misfit(`must be left out. ${shape.problem}`);
    default:
      return conformScalar(shape, given, manner.converts);
  }
}

/** Checks a value against its shape, and gives it the form that the receiver expects. Throws a `Misfit`. */
export function conform(shape: Shape, given: unknown, receiver: Manner["receiver"]): unknown {
  return conformPart(shape, given, { receiver, converts: receiver === "script", open: false, checked: new WeakMap() });
}
