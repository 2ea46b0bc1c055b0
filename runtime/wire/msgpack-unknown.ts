import { ExtData, encode } from "@msgpack/msgpack";
import { refinementsFor } from "../values/conversion/refinements.js";
import { isInfinite, toBig } from "../values/numbers/numbers.js";
import type { TerraformType } from "../values/types/terraform-type.js";
import { type NumberBound, type Refinements, Unknown, unknown } from "../values/unknown.js";
import { ValueError } from "../values/value-error.js";
import { numberNode, readNumber } from "./msgpack-number.js";
import { isMap, MsgpackTree } from "./msgpack-tree.js";

const REFINED = 12;
// Key 1 says whether the value is null, so `notNull` travels as false.
const KEY = { notNull: 1, prefix: 2, min: 3, max: 4, minLength: 5, maxLength: 6 } as const;

// Core refuses a longer payload, and cuts its own prefixes to this length.
const MAX_PAYLOAD_BYTES = 1024;
const MAX_PREFIX_BYTES = 256;

const PLAIN = new ExtData(0, Uint8Array.of(0));
const FIXMAP = 0x80;

function need<T>(item: T | undefined): T {
  if (item === undefined) throw new ValueError("is an unknown whose refinements are malformed");
  return item;
}

const flag = (node: unknown): boolean => need(typeof node === "boolean" ? node : undefined);

function readBound(tree: MsgpackTree, node: unknown): NumberBound | undefined {
  const [limit, inclusive] = need(Array.isArray(node) && node.length === 2 ? node : undefined);
  const value = need(readNumber(tree, limit));
  return isInfinite(value) ? undefined : { value: toBig(value), inclusive: flag(inclusive) };
}

/** The unknown that an extension stands for. */
export function readUnknown({ type, data }: ExtData): Unknown {
  if (data.length <= 1) return unknown;
  if (type !== REFINED || data.length > MAX_PAYLOAD_BYTES)
    throw new ValueError("is a MessagePack extension that Terraform does not use");
  const tree = new MsgpackTree(data as Uint8Array, "any");
  // Any other key is a later CLI's refinement. Knowing less is always safe.
  const given = need(isMap(tree.root) ? tree.root : undefined);
  const found: { -readonly [Name in keyof Refinements]: Refinements[Name] } = {};
  if (KEY.notNull in given && !flag(given[KEY.notNull])) found.notNull = true;
  if (KEY.prefix in given) found.prefix = need(tree.text(given[KEY.prefix]));
  for (const name of ["min", "max"] as const) {
    const bound = KEY[name] in given && readBound(tree, given[KEY[name]]);
    if (bound) found[name] = bound;
  }
  for (const name of ["minLength", "maxLength"] as const)
    if (KEY[name] in given) found[name] = Number(need(readNumber(tree, given[KEY[name]])));
  return new Unknown(found);
}

/** The prefix, cut between two characters if it is too long. */
function shortPrefix(prefix: string): string {
  return prefix.slice(0, new TextEncoder().encodeInto(prefix, new Uint8Array(MAX_PREFIX_BYTES)).read).toWellFormed();
}

function refinedPayload(refinements: Refinements): Uint8Array | undefined {
  const names = Object.keys(refinements) as (keyof Refinements)[];
  if (names.length === 0) return undefined;
  const entries = names.flatMap((name): unknown[] => {
    const value = refinements[name];
    if (typeof value === "string") return [KEY[name], shortPrefix(value)];
    if (typeof value === "number") return [KEY[name], numberNode(value)];
    return [KEY[name], typeof value === "object" ? [numberNode(value.value), value.inclusive] : !value];
  });
  // The library writes only text keys. A short array of keys and values differs from the map in its first byte alone.
  const payload = encode(entries, { useBigInt64: true, initialBufferSize: 64 }).fill(FIXMAP + names.length, 0, 1);
  return payload.length <= MAX_PAYLOAD_BYTES ? payload : refinedPayload(refinements.notNull ? { notNull: true } : {});
}

/** The extension that stands for an unknown of the type. */
export function unknownNode(type: TerraformType, value: Unknown): ExtData {
  const payload = value === unknown ? undefined : refinedPayload(refinementsFor(type, value.refinements));
  return payload ? new ExtData(REFINED, payload) : PLAIN;
}
