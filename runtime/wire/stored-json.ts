import type { StoredObject } from "../values/conversion/stored.js";
import { parseExactJson } from "../values/formats/exact-json.js";
import { isNumber, numberText, toBig } from "../values/numbers/numbers.js";
import { childType, stepTo, type TerraformType } from "../values/types/terraform-type.js";
import { Unknown } from "../values/unknown.js";
import { isList, isRow, Typed, type Value } from "../values/value.js";
import { ValueError, within } from "../values/value-error.js";
import { mismatch } from "./mismatch.js";

/** Reads the JSON of a stored object, with every number exact. Throws a `ValueError`. */
export function parseStored(bytes: Uint8Array | undefined): StoredObject {
  if (!bytes?.length) {
    throw new ValueError(
      "holds no JSON. If it is in the flatmap format of Terraform 0.11, refresh it once with the release of the provider that wrote it, under Terraform 0.12 or later, or import the object again",
    );
  }
  const stored = parseExactJson(bytes);
  if (!isRow(stored)) throw new ValueError("must be an object");
  return stored as StoredObject;
}

// Go's encoder escapes what would be unsafe inside HTML.
function quote(text: string): string {
  return JSON.stringify(text.toWellFormed()).replace(
    /[<>&\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

// Core sorts by UTF-8 byte, where JavaScript would sort by UTF-16 unit and put integers first.
function formatEntries(keys: string[], format: (key: string) => string): string {
  const sorted = keys.sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
  return `{${sorted.map((key) => `${quote(key)}:${format(key)}`).join()}}`;
}

function formatType(type: TerraformType): string {
  if (typeof type === "string") return quote(type);
  if (type[0] === "tuple") return `["tuple",[${type[1].map(formatType).join()}]]`;
  if (type[0] !== "object") return `["${type[0]}",${formatType(type[1])}]`;
  const fields = type[1];
  return `["object",${formatEntries(Object.keys(fields), (name) => formatType(fields[name] as TerraformType))}]`;
}

/** A value as core writes it into state, except that a set keeps its order. Throws a `ValueError` if it cannot be. */
export function formatStored(type: TerraformType, value: Value): string {
  if (value === null) return "null";
  if (value instanceof Unknown) throw new ValueError("is unknown, which state cannot hold");
  if (type === "dynamic" && value instanceof Typed)
    return `{"value":${formatStored(value.type, value.value)},"type":${formatType(value.type)}}`;
  if (type === "string" && typeof value === "string") return quote(value);
  if (type === "bool" && typeof value === "boolean") return String(value);
  if (type === "number" && isNumber(value)) return numberText(toBig(value));
  if (typeof type === "string") throw mismatch(type);
  const part = (child: Value | undefined, key: string | number): string => {
    try {
      return formatStored(childType(type, key) ?? "dynamic", child ?? null);
    } catch (error) {
      throw within(error, stepTo(type, key));
    }
  };
  if (type[0] === "object" || type[0] === "map") {
    if (!isRow(value)) throw mismatch(type);
    const keys = Object.keys(type[0] === "object" ? type[1] : value);
    return formatEntries(keys, (key) => part(Object.hasOwn(value, key) ? value[key] : null, key));
  }
  if (!isList(value) || (type[0] === "tuple" && value.length !== type[1].length)) throw mismatch(type);
  return `[${value.map(part).join()}]`;
}
