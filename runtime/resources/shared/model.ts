import { buildSchema, type Schema } from "../../schema/schema.js";
import type { TypeNode } from "../../values/types/type-node.js";
import { mapRow } from "../../values/value.js";
import type {
  ActionDeclaration,
  DataSourceDeclaration,
  Declaration,
  EphemeralDeclaration,
  IdentityDeclaration,
  ListDeclaration,
  ResourceDeclaration,
} from "./declarations.js";
import { timeoutsBlock } from "./timeouts.js";

/** A resource or another kind, as the engine sees it. */
export interface Model<D extends Declaration = Declaration> {
  /** With the provider's prefix: `netkit_pool`. */
  readonly typeName: string;
  readonly declaration: D;
  /** The author's own attributes and blocks. */
  readonly schema: Schema;
  /** What Terraform is told, and sends: the same with the `timeouts` block, if there is one. */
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
  const { timeouts, blocks } = declaration;
  const served = timeouts
    ? buildSchema({ ...declaration, blocks: { ...blocks, timeouts: timeoutsBlock(timeouts) } })
    : schema;
  return { typeName, declaration, schema, served };
}

/** The engine's view of an identity. */
export function identityModel(identity: IdentityDeclaration | undefined): IdentityModel | undefined {
  return identity && { ...identity, type: { kind: "object", fields: mapRow(identity.attributes, (type) => type) } };
}

/** Builds the engine's view of a resource that has been checked. */
export function buildResourceModel(typeName: string, declaration: ResourceDeclaration): ResourceModel {
  return {
    ...buildModel(typeName, declaration),
    version: declaration.version ?? 0,
    identity: identityModel(declaration.identity),
  };
}
