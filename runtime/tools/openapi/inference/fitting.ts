import { isRaw, textIn } from "../description/raw.js";
import type { ShapeOf } from "../description/read-shape.js";
import type { Shape } from "../description/shape.js";
import { choicesOf, countsOf, limitsOf } from "./constraints.js";
import type { ValueType } from "./model.js";
import { patternLiteral } from "./patterns.js";

const MAX_ELEMENTS = 50;
const MAX_TEXT = 2000;

function isWithin(count: number, shape: Shape): boolean {
  const { min = 0, max = Number.POSITIVE_INFINITY } = countsOf(shape);
  return count >= min && count <= max;
}

function matchesPattern(value: string, { facts }: Shape): boolean {
  const pattern = patternLiteral(textIn(facts["pattern"]) ?? "");
  // A pattern may take time that doubles with each letter.
  return pattern === undefined || (value.length <= 24 && new RegExp(pattern.slice(1, -1)).test(value));
}

/** Whether a default or an example is a value that the attribute takes. Descriptions are careless with both. */
export function fitsType(value: unknown, shape: Shape, type: ValueType, shapeOf: ShapeOf): boolean {
  const choices = choicesOf(shape, type);
  if (choices.length > 0) return choices.includes(value);
  if (type.kind === "bool") return typeof value === "boolean";
  if (type.kind === "string")
    return (
      typeof value === "string" &&
      value.length <= MAX_TEXT &&
      isWithin([...value].length, shape) &&
      matchesPattern(value, shape)
    );
  if ("element" in type) {
    const parts = (type.kind === "map" ? isRaw(value) : Array.isArray(value))
      ? Object.values(Object(value))
      : undefined;
    if (!parts || parts.length > MAX_ELEMENTS || !isWithin(parts.length, shape)) return false;
    return parts.every(
      (part) => !("element" in type.element) && fitsType(part, shapeOf(shape.element), type.element, shapeOf),
    );
  }
  if (typeof value !== "number" || !/^(int|float)/.test(type.kind)) return false;
  const { min, max } = limitsOf(shape);
  const isOutside =
    (min && (min.isOpen ? value <= min.value : value < min.value)) ||
    (max && (max.isOpen ? value >= max.value : value > max.value));
  const limit = type.kind === "int32" ? 2 ** 31 - 1 : Number.MAX_SAFE_INTEGER;
  return !isOutside && Math.abs(value) <= limit && (type.kind === "float64" || Number.isInteger(value));
}
