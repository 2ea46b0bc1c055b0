import type { Model, ResourceModel } from "../resources/shared/model.js";
import { mapFields } from "../schema/elements.js";
import { terraformType } from "../values/types/type-node.js";
import type { Row, Value } from "../values/value.js";
import { sending } from "./diagnostics.js";
import type * as pb from "./generated/messages.js";
import { encodeValue, toDynamicValue } from "./msgpack.js";

/** A state, a plan or another value of the model's type. */
export function rowMessage(model: Model, value: Value, what: string): pb.DynamicValue {
  return sending(`${what} of ${model.typeName}`, () => toDynamicValue(terraformType(model.served.type), value));
}

/** An object's identity, if it has one. */
export function identityMessage(model: ResourceModel, identity: Row | null): pb.ResourceIdentityData | undefined {
  if (!model.identity || !identity) return undefined;
  const type = terraformType(model.identity.type);
  return { identityData: sending(`identity of ${model.typeName}`, () => toDynamicValue(type, identity)) };
}

/** The state with null for each attribute that cannot be encoded, so that one bad value does not lose an object. */
export function encodableState({ served }: Model, state: Row): Row {
  return mapFields(served.fields, ({ name, type }) => {
    const value = state[name] ?? null;
    try {
      // In a list, so that it is as deep as it will be in the object.
      encodeValue(["list", terraformType(type)], [value]);
      return value;
    } catch {
      return null;
    }
  });
}

/** A time, if there is one. */
export function timeMessage(time: Date | null): pb.Timestamp | undefined {
  if (!time) return undefined;
  const seconds = Math.floor(time.getTime() / 1000);
  return { seconds, nanos: (time.getTime() - seconds * 1000) * 1e6 };
}
