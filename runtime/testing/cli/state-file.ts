import type { Model } from "../../resources/shared/model.js";
import type { StoredObject } from "../../values/conversion/stored.js";
import { parseStored } from "../../wire/stored-json.js";
import type { Stored } from "../driver.js";
import { exactJson } from "../values/over-wire.js";
import { NAME } from "./module-text.js";

/** A state file that holds only this object. */
export function stateText({ typeName }: Model, stored: Stored, source: string, cliVersion: string): string {
  const { identity } = stored;
  const instance = {
    ...stored.notes,
    ...(stored.tainted && { status: "tainted" }),
    ...(identity && { identity_schema_version: identity.version, identity: identity.attributes }),
    schema_version: stored.version,
    attributes: stored.attributes,
    private: Buffer.from(stored.privateData).toString("base64"),
  };
  const resource = {
    mode: "managed",
    type: typeName,
    name: NAME,
    provider: `provider["${source}"]`,
    instances: [instance],
  };
  return exactJson({ version: 4, terraform_version: cliVersion, serial: 1, lineage: NAME, resources: [resource] });
}

/** The object of this type in a state file, if there is one. */
export function storedIn(text: string | undefined, { typeName }: Model): Stored | null {
  const resources = (text ? parseStored(Buffer.from(text))["resources"] : null) as StoredObject[] | null;
  const instances = resources?.find(({ type }) => type === typeName)?.["instances"] as StoredObject[] | undefined;
  if (!instances?.[0]) return null;
  const {
    schema_version,
    attributes,
    identity,
    identity_schema_version,
    status,
    private: data,
    dependencies: _,
    ...notes
  } = instances[0];
  return {
    version: Number(schema_version),
    attributes: attributes as StoredObject,
    identity: identity ? { version: Number(identity_schema_version ?? 0), attributes: identity as StoredObject } : null,
    privateData: Buffer.from(String(data ?? ""), "base64"),
    tainted: status === "tainted",
    notes,
  };
}
