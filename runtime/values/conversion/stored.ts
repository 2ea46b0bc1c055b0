import type Big from "big.js";
import { fromNumeric } from "../numbers/numbers.js";
import { childType, MAX_DEPTH, readTerraformType, stepTo, type TerraformType } from "../types/terraform-type.js";
import { mapRow, normalizeText, type Value } from "../value.js";
import { tooDeep, ValueError, within, wrongLength } from "../value-error.js";
import { convertPrimitive } from "./convert.js";
import { entriesOf, fieldOf, isRecord, mismatch } from "./records.js";
import { inDynamicSlot, normalizeArray, normalizeMap } from "./unify.js";

/** A value in stored state: JSON, with every number exact. */
export type StoredValue = null | boolean | string | Big | readonly StoredValue[] | StoredObject;

/** A stored resource, or an object or map in one. */
export interface StoredObject {
  readonly [name: string]: StoredValue;
}

/** What an upgrade step may return: like `StoredValue`, but any kind of number will do, and undefined means null. */
export type StoredInput =
  | null
  | undefined
  | boolean
  | string
  | Big
  | number
  | bigint
  | readonly StoredInput[]
  | { readonly [name: string]: StoredInput };

/**
 * Reads stored JSON under a type, as leniently as core does: a missing attribute is null, one that the type lacks is
 * dropped, and strings convert to and from other primitives. Throws a `ValueError` for anything else.
 */
export function fromStored(type: TerraformType, stored: unknown, depth = 0): Value {
  if (depth > MAX_DEPTH) throw tooDeep();
  if (stored === null || stored === undefined) return null;
  if (type === "dynamic") return fromWrapped(stored, depth);
  if (typeof type === "string") {
    return convertPrimitive(typeof stored === "string" ? normalizeText(stored) : (fromNumeric(stored) ?? stored), type);
  }
  const part = (child: unknown, key: string | number): Value => {
    try {
      return fromStored(childType(type, key) ?? "dynamic", child, depth + 1);
    } catch (error) {
      throw within(error, stepTo(type, key));
    }
  };
  if (type[0] === "map") return normalizeMap(type[1], mapRow(entriesOf(stored, "a map"), part));
  if (type[0] === "object") {
    if (!isRecord(stored)) throw mismatch("an object", stored);
    return mapRow(type[1], (_, name) => part(fieldOf(stored, name), name));
  }
  if (!Array.isArray(stored)) throw mismatch(`a ${type[0]}`, stored);
  if (type[0] === "tuple" && stored.length !== type[1].length) {
    throw wrongLength(type[1].length);
  }
  return normalizeArray(type, Array.from(stored, part));
}

function fromWrapped(stored: unknown, depth: number): Value {
  const type = isRecord(stored) ? readTerraformType(stored["type"], depth) : undefined;
  if (type === undefined || !isRecord(stored)) {
    throw new ValueError('must be a dynamic value, stored as {"type": …, "value": …}');
  }
  // A wrapper is no level of the value, unless it only leads to another wrapper.
  return inDynamicSlot(type, fromStored(type, stored["value"], type === "dynamic" ? depth + 1 : depth));
}
