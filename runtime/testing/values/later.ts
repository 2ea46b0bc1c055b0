import { Dynamic, type DynamicData } from "../../values/dynamic.js";
import { isPlainObject } from "../../values/formats/data-text.js";
import { isNumber } from "../../values/numbers/numbers.js";
import { MAX_DEPTH } from "../../values/types/terraform-type.js";
import { Unknown } from "../../values/unknown.js";
import { ValueError } from "../../values/value-error.js";

/** An unknown that carries what it will turn out to be, in the form in which the test wrote it. */
export class Later extends Unknown {
  readonly given: unknown;

  constructor(given: unknown) {
    super();
    this.given = given;
  }
}

/**
 * A value that is unknown in the plan and known at apply, as another resource's output is. It has the type of its
 * content, so that the compiler checks that, but it is good only as a part of a scenario's configuration.
 */
export function later<const T>(value: T): T {
  return new Later(value) as T;
}

/** The data as it is at apply: each `later` in it gives way to its content. */
export function atApply(given: unknown, depth = 0): unknown {
  if (depth > MAX_DEPTH) throw new ValueError(`is nested more than ${MAX_DEPTH} levels deep, or contains itself`);
  const part = (child: unknown): unknown => atApply(child, depth + 1);
  if (given instanceof Later) return part(given.given);
  if (typeof given !== "object" || given === null || given instanceof Unknown || isNumber(given)) return given;
  if (given instanceof Dynamic) return new Dynamic(given.type, part(given.value) as DynamicData);
  if (Array.isArray(given) || given instanceof Set) return Array.from(given, part);
  if (given instanceof Map) return new Map(Array.from(given, ([key, child]) => [key, part(child)]));
  return isPlainObject(given)
    ? Object.fromEntries(Object.entries(given).map(([key, child]) => [key, part(child)]))
    : given;
}
