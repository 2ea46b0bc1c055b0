import { type Code, call, literal, raw } from "../../code/syntax.js";
import { arrayIn, textIn } from "../description/raw.js";
import type { ShapeOf } from "../description/read-shape.js";
import { isScalar, type Shape } from "../description/shape.js";
import type { ValueType } from "./model.js";
import { patternLiteral } from "./patterns.js";

const MAX_CHOICES = 300;

const FORMATS = new Map<unknown, { readonly validator?: Code; readonly equivalent?: string }>([
  ["date-time", { validator: call("v.rfc3339"), equivalent: "rfc3339" }],
  ["uuid", { validator: call("v.uuid"), equivalent: "caseInsensitive" }],
  ["hostname", { equivalent: "caseInsensitive" }],
  ["ipv4", { validator: call("v.ipAddress", literal({ version: 4 })) }],
  ["ipv6", { validator: call("v.ipAddress", literal({ version: 6 })), equivalent: "ipAddress" }],
  ["cidr", { validator: call("v.cidr"), equivalent: "cidr" }],
  ["json", { validator: call("v.json"), equivalent: "json" }],
]);

const formatOf = ({ facts }: Shape) =>
  FORMATS.get(facts["contentMediaType"] === "application/json" ? "json" : facts["format"]);

/** A bound past 2^53 was rounded as it was read, and mostly restates the type. */
const bound = (value: unknown): number | undefined =>
  typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : undefined;

/** The limits of a number, each with whether it is itself allowed. */
export function limitsOf({ facts }: Shape): Record<"min" | "max", { value: number; isOpen: boolean } | undefined> {
  const side = (closed: unknown, open: unknown) => {
    const value = bound(open) ?? bound(closed);
    return value === undefined ? undefined : { value, isOpen: open === true || bound(open) !== undefined };
  };
  const [min, max] = [
    side(facts["minimum"], facts["exclusiveMinimum"]),
    side(facts["maximum"], facts["exclusiveMaximum"]),
  ];
  return min && max && min.value > max.value ? { min: undefined, max: undefined } : { min, max };
}

/** The least and the most letters, elements or keys. */
export function countsOf({ facts, kind }: Shape): { min?: number; max?: number } {
  const noun = kind === "array" ? "Items" : kind === "object" ? "Properties" : "Length";
  const [min, max] = [facts[`min${noun}`], facts[`max${noun}`]].map((count) =>
    Number.isSafeInteger(count) && Number(count) > 0 ? Number(count) : undefined,
  );
  return min && max && min > max ? {} : { ...(min && { min }), ...(max && { max }) };
}

/** The values that the shape allows, if it lists them and they are of the type. */
export function choicesOf({ facts }: Shape, { kind }: ValueType): readonly unknown[] {
  const values = [...new Set(arrayIn(facts["enum"]))];
  const isOfType = (value: unknown): boolean =>
    kind === "string"
      ? typeof value === "string"
      : kind.startsWith("int") && Number.isSafeInteger(value) && Math.abs(Number(value)) < 2 ** 31;
  return values.length <= MAX_CHOICES && values.every(isOfType) ? values : [];
}

function numberRules(shape: Shape): Code[] {
  const { min, max } = limitsOf(shape);
  if (min && max && !min.isOpen && !max.isOpen) return [call("v.between", literal(min.value), literal(max.value))];
  return [
    ...(min ? [call(min.isOpen ? "v.greaterThan" : "v.atLeast", literal(min.value))] : []),
    ...(max ? [call(max.isOpen ? "v.lessThan" : "v.atMost", literal(max.value))] : []),
  ];
}

/** The validators for a shape's constraints. */
export function validatorsFor(shape: Shape, type: ValueType, shapeOf: ShapeOf): Code[] {
  const choices = choicesOf(shape, type);
  if (choices.length > 0)
    return [call("v.oneOf", literal(type.kind === "int64" ? choices.map((one) => BigInt(Number(one))) : choices))];
  if (/^(int|float)/.test(type.kind)) return numberRules(shape);
  if (type.kind === "json") return [call("v.json")];
  const counts = countsOf(shape);
  const counted = (name: string): Code[] => (Object.keys(counts).length > 0 ? [call(name, literal(counts))] : []);
  if (type.kind === "string") {
    const pattern = patternLiteral(textIn(shape.facts["pattern"]) ?? "");
    return [
      ...counted("v.length"),
      ...(pattern ? [call("v.matches", raw(pattern))] : []),
      ...[formatOf(shape)?.validator ?? []].flat(),
    ];
  }
  if (!("element" in type)) return [];
  const each = validatorsFor(shapeOf(shape.element), type.element, shapeOf);
  const isUnique = type.kind === "list" && shape.facts["uniqueItems"] === true && isScalar(shapeOf(shape.element));
  return [
    ...counted("v.size"),
    ...(isUnique ? [call("v.unique")] : []),
    ...(each.length > 0 ? [call("v.each", ...each)] : []),
  ];
}

/** The equivalence that a shape's format implies. */
export const equivalenceFor = (shape: Shape, { kind }: ValueType): string | undefined =>
  kind === "json" ? "json" : kind === "string" ? formatOf(shape)?.equivalent : undefined;
