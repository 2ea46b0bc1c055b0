import { nearestName } from "../nearest-name.js";
import { isInfinite, isNumber, toBig } from "../numbers/numbers.js";
import { toFloat32, toFloat64, toInt32, toInt64 } from "../numbers/ranged-numbers.js";
import { quotesValue } from "../secrecy/quotes-value.js";
import {
  childNode,
  enumNames,
  hasFallback,
  someNode,
  stepInto,
  type TypeNode,
  terraformType,
} from "../types/type-node.js";
import { Unknown, unknown } from "../unknown.js";
import type { Row } from "../value.js";
import { isList, isNull, isRow, isWhollyKnown, Typed, type Value } from "../value.js";
import { Refused, Unlisted, ValueError, within, wrongLength } from "../value-error.js";
import { fromHandler } from "./from-handler.js";
import { define, fillGap, fillRefused } from "./gaps.js";
import { toDynamic } from "./to-dynamic.js";

/** How to convert a value for a handler. */
export interface ToHandlerOptions {
  /** Lets unknowns through, at any depth. */
  readonly unknown?: boolean;
  /** The value may be a secret, so no message may repeat it. */
  readonly secret?: boolean;
}

const KNOWN: ToHandlerOptions = {};

type Of<Kind> = TypeNode & { kind: Kind };

/**
 * Converts an engine value to what a handler's type promises, or throws a `ValueError`. The result shares nothing
 * with the engine's value but numbers, which are immutable, so a handler that mutates it harms nothing.
 */
export function toHandler(node: TypeNode, value: Value, options = KNOWN): unknown {
  if (isNull(value)) {
    const fallback = hasFallback(node) ? fromHandler(node, node.fallback) : null;
    if (!isNull(fallback)) return toHandler(node, fallback);
    if (node.nullable) return null;
    throw new ValueError("must not be null");
  }
  if (value instanceof Unknown) {
    if (options.unknown || node.unknowable) return value;
    throw new ValueError("must be known");
  }
  if (node.unknowable === "whole" && !isWhollyKnown(value)) return unknown;
  if (node.unknowable === "itself" && holdsUnexpectedUnknown(node, value)) return unknown;
  const inner = node.sensitive && !options.secret ? { ...options, secret: true } : options;
  switch (node.kind) {
    case "string":
      if (typeof value !== "string") throw new ValueError("must be a string");
      return value;
    case "bool":
      if (typeof value !== "boolean") throw new ValueError("must be true or false");
      return value;
    case "enum":
      if (typeof value === "string" && node.members.has(value)) return node.members.get(value);
      throw new Unlisted(enumProblem(node.members, inner.secret ? null : value));
    case "list":
    case "set":
    case "tuple":
      return toArray(node, value, inner);
    case "map":
      return toRecord(node, value, inner);
    case "object":
      return node.tag !== undefined && isRow(value)
        ? toShape(node, node.tag, value, inner)
        : toRecord(node, value, inner);
    case "dynamic":
      if (!(value instanceof Typed)) throw new ValueError("must carry its type");
      return toDynamic(value, options.unknown === true, node.infinite);
    case "custom":
      return toCustom(node, value, inner);
    default:
      if (!isNumber(value)) throw new ValueError("must be a number");
      return node.infinite && isInfinite(value) ? value : NUMBERS[node.kind](value);
  }
}

const NUMBERS = { number: toBig, int32: toInt32, int64: toInt64, float32: toFloat32, float64: toFloat64 };

function enumProblem(members: ReadonlyMap<string, unknown>, value: Value): string {
  const nearest = typeof value === "string" ? nearestName(value, members.keys()) : undefined;
  return `must be one of ${enumNames(members)}${nearest === undefined ? "" : ` (did you mean ${JSON.stringify(nearest)}?)`}`;
}

function toArray(node: Of<"list" | "set" | "map" | "tuple">, value: Value, options: ToHandlerOptions): unknown[] {
  if (!isList(value)) throw new ValueError(`must be a ${node.kind}`);
  if (node.kind === "tuple" && value.length !== node.elements.length) {
    throw wrongLength(node.elements.length);
  }
  return value.map((element, index) => {
    try {
      return toHandler(node.kind === "tuple" ? (node.elements[index] as TypeNode) : node.element, element, options);
    } catch (error) {
      throw within(error, stepInto(node, index));
    }
  });
}

const converterFor =
  (node: TypeNode) =>
  (value: Value): unknown =>
    toHandler(node, value);

function toRecord(node: Of<"list" | "set" | "map" | "object">, value: Value, options: ToHandlerOptions): object {
  if (!isRow(value)) throw new ValueError(node.kind === "object" ? "must be an object" : "must be a map");
  // A map's keys are the user's, so `constructor` must not look present in it.
  const result: Record<string, unknown> = node.kind === "object" ? {} : Object.create(null);
  for (const key in node.kind === "object" ? node.fields : value) {
    const child = node.kind === "object" ? (node.fields[key] as TypeNode) : node.element;
    const part = value[key] ?? null;
    if (child.mayBeMissing && !child.nullable && isNull(part)) {
      fillGap(result, key, child, converterFor(child));
      continue;
    }
    try {
      const converted = toHandler(child, part, options);
      if (key !== "__proto__") result[key] = converted;
      else define(result, key, converted);
    } catch (error) {
      if (error instanceof Unlisted && child.mayBeMissing && (child.unknowable || options.unknown))
        define(result, key, unknown);
      else if (!(error instanceof ValueError && child.mayBeMissing && fillRefused(result, key, child, part, error)))
        throw within(error, stepInto(node, key));
    }
  }
  return result;
}

function toShape(node: Of<"object">, tag: string, value: Row, options: ToHandlerOptions): unknown {
  const [name, ...others] = Object.keys(node.fields).filter((shape) => !isNull(value[shape] ?? null));
  if (options.unknown && [name, ...others].some((shape) => value[shape ?? ""] instanceof Unknown)) return unknown;
  if (name === undefined || others.length > 0)
    throw new Unlisted(`must have exactly one of ${Object.keys(node.fields).join(", ")}`);
  try {
    const fields = toHandler(node.fields[name] as TypeNode, value[name] ?? null, options) as object;
    return Object.defineProperties({ [tag]: name }, Object.getOwnPropertyDescriptors(fields));
  } catch (error) {
    throw within(error, name);
  }
}

/** Whether the value holds an unknown in a place where the type does not let a handler see one. */
export function holdsUnexpectedUnknown(node: TypeNode, value: Value): boolean {
  if (value instanceof Unknown || value instanceof Typed) return !isWhollyKnown(value);
  if (!isList(value) && !isRow(value)) return false;
  return Object.entries(value).some(([key, part]) => {
    const child = childNode(node, isList(value) ? Number(key) : key) ?? node;
    return !child.unknowable && holdsUnexpectedUnknown(child, part);
  });
}

function toCustom(node: Of<"custom">, value: Value, options: ToHandlerOptions): unknown {
  // `parse` cannot read half a value, so a custom value is known or unknown as a whole.
  if (options.unknown && !isWhollyKnown(value)) return unknown;
  const base = toHandler(node.base, value, options);
  try {
    return node.parse(base);
  } catch (cause) {
    const invalid = node.name === undefined ? "is not valid" : `is not a valid ${node.name}`;
    const reason = reasonOf(cause);
    const secret = options.secret || someNode(node, (part) => part.sensitive === true);
    const hidden = secret && quotesValue(reason, terraformType(node), value, (decoy) => refusal(node, decoy));
    if (hidden || reason === "") throw new ValueError(invalid, [], { cause });
    const detail = detailOf(cause);
    if (detail === "") throw new ValueError(`${invalid}: ${reason}`, [], { cause });
    throw new Refused((cause as Error).message, `${invalid}: ${detail}`, { cause });
  }
}

const withoutFullStop = (text: unknown): string => String(text).replace(/\.$/, "");

/** The detail of a `ProviderError`, whose message is then a summary. */
const detailOf = (thrown: unknown): string =>
  thrown instanceof Error && thrown.name === "ProviderError" && "detail" in thrown
    ? withoutFullStop(thrown.detail)
    : "";

const reasonOf = (thrown: unknown): string =>
  [withoutFullStop((thrown as Partial<Error> | null | undefined)?.message ?? thrown), detailOf(thrown)]
    .filter(Boolean)
    .join(": ");

function refusal(node: Of<"custom">, value: Value): string | undefined {
  try {
    node.parse(toHandler(node.base, value));
    return undefined;
  } catch (thrown) {
    return reasonOf(thrown);
  }
}
