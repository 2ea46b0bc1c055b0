import { z } from "zod";
import type { TerraformType } from "../../values/types/terraform-type.js";
import { mapRow } from "../../values/value.js";
import {
  nesting,
  type SavedBody,
  type SavedIdentity,
  type SavedMember,
  type SavedMembers,
  type SavedParameter,
  type SavedSchema,
} from "./saved-schema.js";
import { fromTerraformType } from "./saved-type.js";

const flag = z.boolean().optional();
const count = z.int().nonnegative().optional();
const named = <T extends z.ZodType>(value: T): z.ZodOptional<z.ZodRecord<z.ZodString, T>> =>
  z.record(z.string(), value).optional();

const type: z.ZodType<TerraformType> = z.lazy(() =>
  z.union([
    z.enum(["string", "number", "bool", "dynamic"]),
    z.tuple([z.enum(["list", "set", "map"]), type]),
    z.tuple([z.literal("tuple"), z.array(type)]),
    z.tuple([z.literal("object"), z.record(z.string(), type), z.array(z.string()).optional()]),
  ]),
) as z.ZodType<TerraformType>;

const text = z.string().optional();
const docs = z.object({ description: text, description_kind: text, deprecated: flag, deprecation_message: text });

const marks = docs.extend({
  required: flag,
  optional: flag,
  computed: flag,
  sensitive: flag,
  write_only: flag,
});
const collected = z.object({ nesting_mode: nesting, min_items: count, max_items: count });

type Named<T> = Record<string, T> | undefined;

/** The descriptions and deprecation of anything in Terraform's schema. */
export type TerraformDocs = z.infer<typeof docs>;

/** An attribute in Terraform's schema. */
export type TerraformAttribute = z.infer<typeof marks> &
  ({ type: TerraformType } | { nested_type: z.infer<typeof collected> & { attributes?: Named<TerraformAttribute> } });

/** A body in Terraform's schema. */
export interface TerraformBlock extends TerraformDocs {
  attributes?: Named<TerraformAttribute>;
  block_types?: Named<z.infer<typeof collected> & { block: TerraformBlock }>;
}

const attribute: z.ZodType<TerraformAttribute> = z.lazy(() =>
  z.union([marks.extend({ type }), marks.extend({ nested_type: collected.extend({ attributes: named(attribute) }) })]),
);

const block: z.ZodType<TerraformBlock> = z.lazy(() =>
  docs.extend({ attributes: named(attribute), block_types: named(collected.extend({ block })) }),
);

const schema = z.object({ version: count, block: block.optional() });
const parameter = docs.extend({ name: text, type, is_nullable: flag });
const identity = z.object({ version: count, attributes: named(z.object({ type, required_for_import: flag })) });

/** One provider in the output of `terraform providers schema -json`. */
export const terraformSchema = z.object({
  provider: schema.optional(),
  resource_schemas: named(schema),
  resource_identity_schemas: named(identity),
  data_source_schemas: named(schema),
  ephemeral_resource_schemas: named(schema),
  list_resource_schemas: named(schema),
  action_schemas: named(schema),
  state_store_schemas: named(z.unknown()),
  functions: named(
    docs.extend({
      summary: text,
      parameters: z.array(parameter).optional(),
      variadic_parameter: parameter.optional(),
      return_type: type,
    }),
  ),
});

/** One provider in that output. */
export type TerraformSchema = z.infer<typeof terraformSchema>;

function fromAttribute(given: TerraformAttribute): SavedMember {
  const { required, computed, sensitive, deprecated } = given;
  return {
    ...{ required, computed, sensitive, deprecated },
    configurable: required || given.optional,
    writeOnly: given.write_only,
    ...("nested_type" in given
      ? { nesting: given.nested_type.nesting_mode, members: mapRow(given.nested_type.attributes ?? {}, fromAttribute) }
      : { type: fromTerraformType(given.type) }),
  };
}

function fromBlock({ attributes = {}, block_types = {} }: TerraformBlock): SavedMembers {
  const blocks = mapRow(block_types, ({ nesting_mode, block: inner, min_items, max_items }): SavedMember => {
    const counts =
      nesting_mode === "single"
        ? { required: min_items === 1 }
        : { minItems: min_items, maxItems: max_items || undefined };
    const members = fromBlock(inner);
    return { ...counts, block: true, configurable: true, deprecated: inner.deprecated, nesting: nesting_mode, members };
  });
  return { ...mapRow(attributes, fromAttribute), ...blocks };
}

function fromSchema({ block: root = {} }: z.infer<typeof schema> = {}): SavedBody {
  return { members: fromBlock(root), deprecated: root.deprecated };
}

function fromIdentity({ version = 0, attributes = {} }: z.infer<typeof identity>): SavedIdentity {
  return {
    version,
    attributes: mapRow(attributes, (one) => ({ ...fromTerraformType(one.type), nullable: !one.required_for_import })),
  };
}

function fromParameter(given: z.infer<typeof parameter>): SavedParameter {
  return { name: given.name ?? "", type: fromTerraformType(given.type), allowNull: given.is_nullable };
}

/** What Terraform's own schema tells of a provider. */
export function fromTerraformSchema(name: string, given: TerraformSchema): SavedSchema {
  const identities = mapRow(given.resource_identity_schemas ?? {}, fromIdentity);
  const bodies = (schemas: Record<string, z.infer<typeof schema>> = {}): Record<string, SavedBody> =>
    mapRow(schemas, (one) => fromSchema(one));
  return {
    name,
    provider: fromSchema(given.provider),
    functions: mapRow(given.functions ?? {}, (one) => ({
      parameters: one.parameters?.map(fromParameter) ?? [],
      variadic: one.variadic_parameter && fromParameter(one.variadic_parameter),
      returns: fromTerraformType(one.return_type),
      deprecated: Boolean(one.deprecation_message),
    })),
    resources: mapRow(given.resource_schemas ?? {}, (one, typeName) => ({
      ...fromSchema(one),
      version: one.version ?? 0,
      identity: identities[typeName],
    })),
    dataSources: bodies(given.data_source_schemas),
    ephemeralResources: bodies(given.ephemeral_resource_schemas),
    listResources: bodies(given.list_resource_schemas),
    actions: bodies(given.action_schemas),
    stateStores: Object.keys(given.state_store_schemas ?? {}),
  };
}
