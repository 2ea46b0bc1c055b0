import { fromStored } from "../values/conversion/stored.js";
import { parseExactJson } from "../values/formats/exact-json.js";
import type { TerraformType } from "../values/types/terraform-type.js";
import type { Value } from "../values/value.js";
import type { DynamicValue } from "./generated/messages.js";
import { decodeValue } from "./msgpack-decode.js";
import { encodeValue } from "./msgpack-encode.js";

export { decodeValue, encodeValue };

/** The value in a message, in either encoding. A missing or empty one is null. Throws a `ValueError`. */
export function fromDynamicValue(type: TerraformType, message: DynamicValue | undefined): Value {
  if (message?.msgpack?.length) return decodeValue(type, message.msgpack);
  return message?.json?.length ? fromStored(type, parseExactJson(message.json)) : null;
}

/** The message that holds a value. Throws a `ValueError`. */
export function toDynamicValue(type: TerraformType, value: Value): DynamicValue {
  return { msgpack: encodeValue(type, value) };
}
