import type { Deprecatable, Documented } from "../diagnostics/documented.js";
import type { FunctionModel, WireParameter } from "../functions/function-model.js";
import type { IdentityModel } from "../resources/shared/model.js";
import type { Nesting } from "../schema/members.js";
import type { Field, Nest, Schema } from "../schema/schema.js";
import type { TerraformType } from "../values/types/terraform-type.js";
import { terraformType } from "../values/types/type-node.js";
import type * as pb from "./generated/messages.js";

const NESTING = { single: "SINGLE", list: "LIST", set: "SET", map: "MAP" } as const satisfies Record<Nesting, string>;

const typeBytes = (type: TerraformType): Uint8Array => Buffer.from(JSON.stringify(type));

function described({
  description,
  markdownDescription,
}: Documented): Pick<pb.Function, "description" | "descriptionKind"> {
  return markdownDescription ? { description: markdownDescription, descriptionKind: "MARKDOWN" } : { description };
}

function documented(docs: Deprecatable): Omit<pb.SchemaBlock, "version" | "attributes" | "blockTypes"> {
  return docs.deprecated
    ? { ...described(docs), deprecated: true, deprecationMessage: docs.deprecated }
    : described(docs);
}

/** What the provider fills in: nothing; defaults; or, inside a computed block, everything, as core demands there. */
type Filling = "nothing" | "defaults" | "everything";

function attributeMessage(field: Field, filling: Filling): pb.SchemaAttribute {
  const { nest } = field;
  const required = field.required && filling !== "everything";
  return {
    name: field.name,
    type: nest ? undefined : typeBytes(terraformType(field.type)),
    nestedType: nest && {
      nesting: NESTING[nest.nesting],
      attributes: nest.fields.map((child) => attributeMessage(child, filling === "everything" ? "defaults" : filling)),
    },
    required,
    optional: field.configurable && !required,
    // A write-only value is null in every plan, so its default is no news to core, which refuses the two marks together.
    computed:
      field.computed || filling === "everything" || (filling === "defaults" && field.hasDefault && !field.writeOnly),
    sensitive: field.sensitive,
    writeOnly: field.writeOnly,
    ...documented(field.options),
  };
}

function nestedBlockMessage(field: Field, filling: Filling): pb.SchemaNestedBlock {
  const { name, options, required } = field;
  const { nesting, fields } = field.nest as Nest;
  // SDKv2 fills blocks in without saying so, and its ports keep its schema.
  const computed = filling === "everything" || (field.computed && !field.zeroIsNull);
  const block = {
    typeName: name,
    nesting: NESTING[nesting],
    block: computed
      ? { ...blockMessage(fields, options, "everything"), computed }
      : blockMessage(fields, options, filling),
  };
  // Core refuses a schema that counts the blocks of a map, so only the engine does.
  if (nesting === "map") return block;
  if (nesting === "single") return required && !computed ? { ...block, minItems: 1, maxItems: 1 } : block;
  return { ...block, minItems: computed ? undefined : options.minItems, maxItems: options.maxItems };
}

function blockMessage(fields: readonly Field[], docs: Deprecatable, filling: Filling): pb.SchemaBlock {
  return {
    attributes: fields.filter(({ block }) => !block).map((field) => attributeMessage(field, filling)),
    blockTypes: fields.filter(({ block }) => block).map((field) => nestedBlockMessage(field, filling)),
    ...documented(docs),
  };
}

/** The schema of a block that the provider only reads: its own, a list's or an action's. */
export function inputSchemaMessage({ fields, docs }: Schema): pb.Schema {
  return { block: blockMessage(fields, docs, "nothing") };
}

/** The schema of a block that the provider answers with. Core lets it fill in a default only where it is computed. */
export function resultSchemaMessage({ fields, docs }: Schema, version = 0): pb.Schema {
  return { version, block: blockMessage(fields, docs, "defaults") };
}

/** The schema of an identity. */
export function identitySchemaMessage({ attributes, version }: IdentityModel): pb.ResourceIdentitySchema {
  const identityAttributes = Object.entries(attributes).map(([name, type]) => ({
    name,
    type: typeBytes(terraformType(type)),
    requiredForImport: !type.nullable,
    optionalForImport: type.nullable === true,
  }));
  return { version, identityAttributes };
}

function parameterMessage({ name, constraint, allowNull, allowUnknown, docs }: WireParameter): pb.FunctionParameter {
  return {
    name,
    type: typeBytes(constraint),
    allowNullValue: allowNull,
    allowUnknownValues: allowUnknown,
    ...described(docs),
  };
}

/** The signature of a function. */
export function functionMessage({ wire, returns, declaration }: FunctionModel): pb.Function {
  return {
    parameters: wire.parameters.map(parameterMessage),
    variadicParameter: wire.variadic && parameterMessage(wire.variadic),
    return: { type: typeBytes(terraformType(returns)) },
    summary: declaration.summary,
    deprecationMessage: declaration.deprecated,
    ...described(declaration),
  };
}
