import fc from "fast-check";
import { distinctElements } from "../../runtime/values/equality.js";
import { fromBigInt, parseNumber } from "../../runtime/values/numbers/numbers.js";
import { hasDynamic } from "../../runtime/values/types/terraform-type.js";
import { Unknown, unknown } from "../../runtime/values/unknown.js";
import { newRow, normalizeText, Typed } from "../../runtime/values/value.js";

/** A row with these entries. */
export const row = (entries) => Object.assign(newRow(), Object.fromEntries(entries));

const text = fc.oneof(fc.string(), fc.string({ unit: "binary", maxLength: 80 })).map(normalizeText);
const key = fc.oneof(text, fc.constantFrom("__proto__", "constructor", "toString", "0", "10", "\ufeff"));
const entries = (values) => fc.uniqueArray(fc.tuple(key, values), { selector: ([name]) => name, maxLength: 4 });

const number = fc.oneof(
  fc.integer(),
  fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }).map(fromBigInt),
  fc.double({ noNaN: true, noDefaultInfinity: true }).filter((float) => !Number.isInteger(float)),
  fc.tuple(fc.bigInt(), fc.integer({ min: -200, max: 50 })).map(([digits, power]) => parseNumber(`${digits}e${power}`)),
);

function types(depth) {
  const leaf = fc.constantFrom("string", "number", "bool", "dynamic");
  if (depth === 0) return leaf;
  const inner = types(depth - 1);
  return fc.oneof(
    leaf,
    // The elements of a collection must agree in type, which independent dynamic values would not.
    fc.tuple(
      fc.constantFrom("list", "set", "map"),
      inner.filter((element) => !hasDynamic(element)),
    ),
    fc.array(inner, { maxLength: 3 }).map((elements) => ["tuple", elements]),
    entries(inner).map((fields) => ["object", Object.fromEntries(fields)]),
  );
}

function known(type, unknowns) {
  if (type === "dynamic") {
    const wrap = (inner) => (value) =>
      value instanceof Unknown ? new Unknown(value.refinements, inner) : new Typed(inner, value);
    return types(1)
      .filter((inner) => !hasDynamic(inner))
      .chain((inner) => values(inner, unknowns).map(wrap(inner)));
  }
  if (typeof type === "string") return { string: text, number, bool: fc.boolean() }[type];
  const [kind, inner] = type;
  if (kind === "tuple") return fc.tuple(...inner.map((part) => values(part, unknowns)));
  if (kind === "map") return entries(values(inner, unknowns)).map(row);
  if (kind === "object")
    return fc
      .tuple(...Object.entries(inner).map(([name, part]) => fc.tuple(fc.constant(name), values(part, unknowns))))
      .map(row);
  const elements = fc.array(values(inner, unknowns), { maxLength: 4 });
  return kind === "set" ? elements.map((all) => distinctElements(inner, all)) : elements;
}

function values(type, unknowns) {
  const refined = type === "dynamic" ? unknown : unknown.refine({ notNull: true });
  const absent = unknowns ? fc.constantFrom(null, unknown, refined) : fc.constant(null);
  return fc.oneof(absent, { weight: 6, arbitrary: known(type, unknowns) });
}

/** Any type, with a value of it. */
export const typedValues = ({ unknowns }) =>
  types(3).chain((type) => fc.tuple(fc.constant(type), values(type, unknowns)));
