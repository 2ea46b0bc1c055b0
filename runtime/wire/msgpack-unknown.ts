import { refinementsFor } from "../values/conversion/refinements.js";
import { toBig } from "../values/numbers/numbers.js";
import type { TerraformType } from "../values/types/terraform-type.js";
import { type NumberBound, type Refinements, Unknown, unknown } from "../values/unknown.js";
import { ValueError } from "../values/value-error.js";
import { MsgpackReader } from "./msgpack-reader.js";
import { MsgpackWriter } from "./msgpack-writer.js";

const REFINED = 12;
// Key 1 says whether the value is null, so `notNull` travels as false.
const KEY = { notNull: 1, prefix: 2, min: 3, max: 4, minLength: 5, maxLength: 6 } as const;

// Core refuses a longer payload, and cuts its own prefixes to this length.
const MAX_PAYLOAD_BYTES = 1024;
const MAX_PREFIX_BYTES = 256;

function need<T>(item: T | undefined): T {
  if (item === undefined) throw new ValueError("is an unknown whose refinements are malformed");
  return item;
}

function readBound(reader: MsgpackReader): NumberBound | undefined {
  const value = need(reader.array() === 2 ? reader.number() : undefined);
  const inclusive = need(reader.bool());
  return typeof value === "number" && !Number.isFinite(value) ? undefined : { value: toBig(value), inclusive };
}

/** The unknown that an extension stands for. */
export function readUnknown(code: number, payload: Uint8Array): Unknown {
  if (payload.length <= 1) return unknown;
  if (code !== REFINED || payload.length > MAX_PAYLOAD_BYTES)
    throw new ValueError("is a MessagePack extension that Terraform does not use");
  const reader = new MsgpackReader(payload);
  const found: { -readonly [Name in keyof Refinements]: Refinements[Name] } = {};
  for (let left = need(reader.map()); left > 0; left--) {
    const key = need(reader.number());
    if (key === KEY.notNull) {
      if (!need(reader.bool())) found.notNull = true;
    } else if (key === KEY.prefix) {
      found.prefix = need(reader.string());
    } else if (key === KEY.min || key === KEY.max) {
      const bound = readBound(reader);
      if (bound) found[key === KEY.min ? "min" : "max"] = bound;
    } else if (key === KEY.minLength || key === KEY.maxLength) {
      found[key === KEY.minLength ? "minLength" : "maxLength"] = Number(need(reader.number()));
    } else {
      // A later CLI's refinement. Knowing less is always safe.
      break;
    }
  }
  return new Unknown(found);
}

/** The prefix, cut between two characters if it is too long. */
function shortPrefix(prefix: string): string {
  return prefix.slice(0, new TextEncoder().encodeInto(prefix, new Uint8Array(MAX_PREFIX_BYTES)).read);
}

function refinedPayload(refinements: Refinements): Uint8Array | undefined {
  const names = Object.keys(refinements) as (keyof Refinements)[];
  if (names.length === 0) return undefined;
  const writer = new MsgpackWriter();
  writer.map(names.length);
  for (const name of names) {
    const value = refinements[name];
    writer.number(KEY[name]);
    if (typeof value === "string") writer.string(shortPrefix(value));
    else if (typeof value === "number") writer.number(value);
    else if (typeof value === "object") {
      writer.array(2);
      writer.number(value.value);
      writer.bool(value.inclusive);
    } else writer.bool(!value);
  }
  const payload = writer.finish();
  return payload.length <= MAX_PAYLOAD_BYTES ? payload : refinedPayload(refinements.notNull ? { notNull: true } : {});
}

/** Writes an unknown of the type. */
export function writeUnknown(writer: MsgpackWriter, type: TerraformType, value: Unknown): void {
  const payload = value === unknown ? undefined : refinedPayload(refinementsFor(type, value.refinements));
  if (payload) writer.extension(REFINED, payload);
  else writer.extension(0, Uint8Array.of(0));
}
