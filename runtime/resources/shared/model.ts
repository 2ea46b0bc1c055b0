import { ownPhrase } from "../../diagnostics/own-words.js";
import { fieldValue, mapFields } from "../../schema/elements.js";
import { hasRenames, underBothNames, underNewNames, withOldMembers } from "../../schema/renames.js";
import { buildSchema, type Schema } from "../../schema/schema.js";
import type { TypeNode } from "../../values/types/type-node.js";
import { childNode } from "../../values/types/type-node.js";
import type { Row, Value } from "../../values/value.js";
import { mapRow, withEntries } from "../../values/value.js";
import type {
  ActionDeclaration,
  DataSourceDeclaration,
  Declaration,
  EphemeralDeclaration,
  IdentityDeclaration,
  ListDeclaration,
  ResourceDeclaration,
} from "./declarations.js";
import { SDK_ID, withKeptId } from "./sdkv2.js";
import { withTimeoutsMember } from "./timeouts.js";

/** A resource or another kind, as the engine sees it. */
export interface Model<D extends Declaration = Declaration> {
  /** With the provider's prefix: `netkit_pool`. */
  readonly typeName: string;
  readonly declaration: D;
  /** The author's own attributes and blocks. */
  readonly schema: Schema;
  /** The same with what the runtime adds: `timeouts`, and the `id` that SDKv2 gives everything. */
  readonly extended: Schema;
  /** What Terraform is told, and sends: `extended`, with renamed attributes under their old names too. */
  readonly served: Schema;
}

/** A resource's identity, as the engine sees it. */
export interface IdentityModel extends IdentityDeclaration {
  /** An object of the attributes. Those that an import may leave out are nullable. */
  readonly type: TypeNode;
}

export interface ResourceModel extends Model<ResourceDeclaration> {
  readonly version: number;
  readonly identity: IdentityModel | undefined;
}

export interface ListModel extends Model<ListDeclaration> {
  readonly resource: ResourceModel;
}

export type DataSourceModel = Model<DataSourceDeclaration>;
export type EphemeralModel = Model<EphemeralDeclaration>;
export type ActionModel = Model<ActionDeclaration>;

/** Builds the engine's view of a definition that has been checked. */
export function buildModel<D extends Declaration>(typeName: string, declaration: D): Model<D> {
  const schema = buildSchema(declaration);
  const { timeouts, portedFrom, attributes } = declaration;
  let whole: Declaration = timeouts ? withTimeoutsMember(declaration, timeouts) : declaration;
  if (portedFrom && !attributes?.["id"]) whole = { ...whole, attributes: { id: SDK_ID, ...whole.attributes } };
  const extended = whole === declaration ? schema : buildSchema(whole);
  const returns = "read" in declaration || "open" in declaration;
  const served = hasRenames(schema.fields) ? buildSchema({ ...whole, ...withOldMembers(whole, returns) }) : extended;
  return { typeName: ownPhrase(typeName), declaration, schema, extended, served };
}

/** The author's part of what Terraform sent. */
export function ownPart({ schema }: Model, sent: Row): Row {
  return underNewNames(schema.fields, sent);
}

/** The author's values as Terraform is to get them. What the runtime adds comes from `source`; handlers never see it. */
export function servedValue({ schema, extended }: Model, value: Row, source: Value): Row {
  const added = extended === schema ? [] : extended.fields.filter(({ name }) => !childNode(schema.type, name));
  const whole =
    added.length > 0
      ? withEntries(
          value,
          mapFields(added, (field) => fieldValue(source, field)),
        )
      : value;
  return underBothNames(schema.fields, whole);
}

/** The engine's view of an identity. */
function identityModel(identity: IdentityDeclaration | undefined): IdentityModel | undefined {
  return identity && { ...identity, type: { kind: "object", fields: mapRow(identity.attributes, (type) => type) } };
}

/** Builds the engine's view of a resource that has been checked. */
export function buildResourceModel(typeName: string, declaration: ResourceDeclaration): ResourceModel {
  return {
    ...buildModel(typeName, declaration.portedFrom ? withKeptId(declaration) : declaration),
    version: declaration.version ?? 0,
    identity: identityModel(declaration.identity),
  };
}
