import { ProviderError } from "../diagnostics/provider-error.js";
import type { Catalog } from "../provider/catalog.js";
import type { Engine } from "../provider/engine.js";
import type { Call } from "../resources/shared/calls.js";
import type { Model, ResourceModel } from "../resources/shared/model.js";
import { mapFields } from "../schema/elements.js";
import type { StoredObject } from "../values/conversion/stored.js";
import { type TypeNode, terraformType } from "../values/types/type-node.js";
import { isRow, newRow, type Row } from "../values/value.js";
import { ValueError } from "../values/value-error.js";
import { receiving } from "./diagnostics.js";
import type * as pb from "./generated/messages.js";
import { fromDynamicValue } from "./msgpack.js";
import { parseStored } from "./stored-json.js";

/** What an absent `bytes` field stands for. */
export const NO_BYTES: Uint8Array = new Uint8Array();

/** The model that a request names. */
export function modelNamed<M>(catalog: Catalog<M>, name = ""): M {
  const model = catalog.get(name);
  if (!model) throw new ProviderError(`Unknown ${catalog.noun}`, { detail: catalog.missing(name) });
  return model;
}

function readObject(type: TypeNode, message: pb.DynamicValue | undefined, what: string): Row | null {
  return receiving(what, () => {
    const value = fromDynamicValue(terraformType(type), message);
    if (value === null || isRow(value)) return value;
    throw new ValueError("must not be unknown as a whole");
  });
}

/** A state, a plan or a configuration that may be null. */
export function readRow(model: Model, message: pb.DynamicValue | undefined, what: string): Row | null {
  return readObject(model.served.type, message, `${what} of ${model.typeName}`);
}

/** A configuration. Core may send null for a block that was left out, which means the same as an empty one. */
export function readConfig(model: Model, message: pb.DynamicValue | undefined): Row {
  return (
    readRow(model, message, "configuration") ??
    mapFields(model.served.fields, ({ block, nest }) => {
      if (!block || nest?.nesting === "single") return null;
      return nest?.nesting === "map" ? newRow() : [];
    })
  );
}

/** An object's identity; null if there is none. */
export function readIdentity(model: ResourceModel, message: pb.ResourceIdentityData | undefined): Row | null {
  return model.identity
    ? readObject(model.identity.type, message?.identityData, `identity of ${model.typeName}`)
    : null;
}

/** State or identity as it was stored. */
export function readStored(message: pb.RawState | undefined, what: string): StoredObject {
  return receiving(`stored ${what}`, () => parseStored(message?.json));
}

/** The fields that any request may have. */
export interface CommonFields {
  readonly clientCapabilities?: pb.ClientCapabilities | undefined;
  readonly providerMeta?: pb.DynamicValue | undefined;
}

/** What every call into the engine carries. */
export function readCall({ model }: Engine, request: CommonFields, signal: AbortSignal | undefined): Call {
  const { clientCapabilities: client, providerMeta } = request;
  return {
    capabilities: {
      deferral: client?.deferralAllowed === true,
      writeOnly: client?.writeOnlyAttributesAllowed === true,
      computedBlocks: client?.computedBlocksAllowed === true,
      plannedPrivate: client?.storePlannedPrivate === true,
    },
    meta: model.meta ? readObject(model.meta.type, providerMeta, "provider_meta block") : null,
    ...(signal && { signal }),
  };
}

/** A call about the configuration in a request. */
export function readConfigCall(
  engine: Engine,
  model: Model,
  request: CommonFields & { readonly config?: pb.DynamicValue | undefined },
  signal: AbortSignal | undefined,
): Call & { readonly config: Row } {
  return { ...readCall(engine, request, signal), config: readConfig(model, request.config) };
}
