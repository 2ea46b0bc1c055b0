import { Big, Dynamic } from "tfsmith";
import { Foreign } from "./sandbox/transfer.js";
import { ANYTHING, type Shape } from "./signatures/shape.js";

/** A value does not have its shape. The message repeats neither a value nor a key, since either may be a secret. */
export class Misfit extends Error {}

/** Who gets the value. */
export type Receiver = "script" | "terraform";

const isRecord = (data: unknown): data is Record<string, unknown> =>
  typeof data === "object" && data !== null && [null, Object.prototype].includes(Object.getPrototypeOf(data));

function kindOf(data: unknown): string {
  if (data === null || data === undefined) return String(data);
  if (data instanceof Foreign) return data.noun;
  if (data instanceof Big) return "a number";
  if (data instanceof Set || data instanceof Map) return `a ${data.constructor.name}`;
  return Array.isArray(data) ? "an array" : typeof data === "object" ? "an object" : `a ${typeof data}`;
}

function toDouble(exact: Big, path: string): number {
  const double = Number(exact.toExponential());
  const isHeld =
    Math.abs(double) <= Number.MAX_SAFE_INTEGER || (Number.isFinite(double) && exact.eq(BigInt(double).toString()));
  if (!isHeld) throw new Misfit(`${path} is too large for a number to hold exactly. Declare it as a bigint`);
  if (double === 0 && !exact.eq(0)) throw new Misfit(`${path} is too close to zero for a number to hold`);
  return double;
}

function shapeLike(data: unknown): Shape {
  if (data instanceof Big) return { kind: "number" };
  if (Array.isArray(data) || data instanceof Set) return { kind: "array", element: ANYTHING };
  if (typeof data === "object") return { kind: "record", element: ANYTHING };
  return { kind: typeof data as "string" | "number" | "bigint" | "boolean" };
}

/** Checks a value against its shape, and gives it the form that the receiver expects. Throws a `Misfit`. */
export function conform(shape: Shape, given: unknown, path: string, receiver: Receiver): unknown {
  if (given instanceof Dynamic) return conform(shape, given.value, path, receiver);
  const wrong = (expected: string): never => {
    throw new Misfit(`${path} must be ${expected}, but is ${kindOf(given)}`);
  };
  const part = (inner: Shape, data: unknown, step: string): unknown => conform(inner, data, path + step, receiver);
  if (given === null || given === undefined) {
    if (shape.nullable) return null;
    if (shape.undefinable) return receiver === "script" ? undefined : null;
  }
  switch (shape.kind) {
    case "unknown":
      return given instanceof Foreign ? wrong("plain data") : part(shapeLike(given), given, "");
    case "string":
    case "boolean":
      return typeof given === shape.kind ? given : wrong(`a ${shape.kind}`);
    case "number":
      if (given instanceof Big) return toDouble(given, path);
      if (typeof given !== "number") return wrong("a number");
      if (Number.isFinite(given)) return given;
      throw new Misfit(`${path} must be a finite number, but is ${given}`);
    case "bigint":
      if (!(given instanceof Big)) return typeof given === "bigint" ? given : wrong("a bigint");
      if (given.eq(given.round())) return BigInt(given.toFixed());
      throw new Misfit(`${path} must be a whole number`);
    case "literals": {
      const value = given instanceof Big ? toDouble(given, path) : given;
      if (shape.values.some((literal) => literal === value)) return value;
      throw new Misfit(`${path} must be one of ${shape.values.map((literal) => JSON.stringify(literal)).join(", ")}`);
    }
    case "array":
    case "set": {
      if (!Array.isArray(given) && !(given instanceof Set)) return wrong(shape.kind === "set" ? "a Set" : "an array");
      const items = Array.from(given, (item, at) => part(shape.element, item, `[${at}]`));
      return shape.kind === "set" && receiver === "script" ? new Set(items) : items;
    }
    case "tuple":
      if (!Array.isArray(given)) return wrong("an array");
      if (given.length === shape.elements.length)
        return shape.elements.map((inner, at) => part(inner, given[at], `[${at}]`));
      throw new Misfit(`${path} must have a length of ${shape.elements.length}, but has ${given.length}`);
    case "record":
    case "map": {
      const entries = given instanceof Map ? [...given] : isRecord(given) ? Object.entries(given) : wrong("an object");
      if (entries.some(([key]) => typeof key !== "string")) throw new Misfit(`${path} must have strings as its keys`);
      const parts = entries.map(([key, item]): [string, unknown] => [key, part(shape.element, item, "[*]")]);
      return shape.kind === "map" && receiver === "script" ? new Map(parts) : Object.fromEntries(parts);
    }
    case "object": {
      if (!isRecord(given)) return wrong("an object");
      const parts = [...shape.fields].flatMap(([name, { shape: inner, optional }]) => {
        const item = Object.hasOwn(given, name) ? given[name] : undefined;
        // Terraform sends null for a field that was left out.
        const isAbsent =
          optional && (item === undefined || item === null) && (!inner.nullable || inner.kind === "unknown");
        return isAbsent && receiver === "script" ? [] : [[name, isAbsent ? null : part(inner, item, `.${name}`)]];
      });
      return Object.fromEntries(parts);
    }
  }
}
