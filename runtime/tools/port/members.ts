import type { TerraformType } from "../../values/types/terraform-type.js";
import { mapRow } from "../../values/value.js";
import { array, type Code, call, literal, object, raw } from "../code/syntax.js";
import type { TerraformAttribute, TerraformBlock, TerraformDocs } from "../schema-diff/terraform-schema.js";
import { type Entries, ifAny, objectOf, TRUE } from "./entries.js";

/** What holds for all the members of one definition. */
export interface Use {
  /** The provider answers with values, so an attribute can be computed. */
  readonly returns: boolean;
  /** A computed value stays as it is through an update, as SDKv2's do. */
  readonly keeps?: boolean;
}

/** The description and deprecation options. */
export function docsOf({ description, description_kind, deprecated, deprecation_message }: TerraformDocs): Entries {
  const key = description_kind === "markdown" ? "markdownDescription" : "description";
  return {
    [key]: description ? literal(description) : undefined,
    // Older CLIs print that something is deprecated, but not what to use instead.
    deprecated:
      deprecated || deprecation_message ? literal(deprecation_message || "Do not use it any more.") : undefined,
  };
}

/** A type. An object's fields may be null, as they may in Go. */
export function typeCode(type: TerraformType): Code {
  if (typeof type === "string") return raw(`t.${type}`);
  if (type[0] === "tuple") return call("t.tuple", array(type[1].map(typeCode)));
  if (type[0] !== "object") return call(`t.${type[0]}`, typeCode(type[1]));
  const fields = mapRow(type[1], (field, name) =>
    call(type[2]?.includes(name) ? "t.optional" : "t.nullable", typeCode(field)),
  );
  return call("t.object", objectOf(fields) ?? object([]));
}

function attributeCode(given: TerraformAttribute, use: Use): Code {
  const computed = given.computed && use.returns;
  const mode = given.required ? "required" : !computed ? "optional" : given.optional ? "optionalComputed" : "computed";
  const options = objectOf({
    ...docsOf(given),
    sensitive: given.sensitive === true && TRUE,
    writeOnly: given.write_only === true && TRUE,
    plan: computed === true && use.keeps === true && array([call("useState")]),
  });
  if (!("nested_type" in given)) return call(`attr.${mode}`, typeCode(given.type), ...ifAny(options));
  const { nesting_mode, attributes = {} } = given.nested_type;
  const nesting = nesting_mode === "group" ? "single" : nesting_mode;
  const inner = objectOf(
    mapRow(attributes, (child) => attributeCode(child, use)),
    true,
  );
  const empty = typeCode(nesting === "single" ? ["object", {}] : [nesting, ["object", {}]]);
  return call(`attr.${mode}`, inner ? call(`nested.${nesting}`, inner) : empty, ...ifAny(options));
}

/** The `attributes` and `blocks` options. */
export function bodyOf({ attributes = {}, block_types = {} }: TerraformBlock, use: Use): Entries {
  const blocks = mapRow(block_types, ({ nesting_mode, min_items, max_items, block }) => {
    const nesting = nesting_mode === "group" ? "single" : nesting_mode;
    const counts: Entries =
      nesting === "single"
        ? { required: min_items === 1 && TRUE }
        : {
            minItems: min_items ? literal(min_items) : undefined,
            maxItems: max_items ? literal(max_items) : undefined,
          };
    return call(
      `block.${nesting}`,
      objectOf(bodyOf(block, use)) ?? object([]),
      ...ifAny(objectOf({ ...docsOf(block), ...counts })),
    );
  });
  return {
    attributes: objectOf(
      mapRow(attributes, (attribute) => attributeCode(attribute, use)),
      true,
    ),
    blocks: objectOf(blocks, true),
  };
}
