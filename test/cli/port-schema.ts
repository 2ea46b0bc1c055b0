// A schema as Terraform prints it, with every kind of definition, and with names and text that are awkward in code.

// biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text
export const TEXT = 'Say "*/" or `${process.exit(1)}`\\\n\u2028</script>\u202e é😀';

const optional = (type, more = {}) => ({ type, optional: true, ...more });
const name = { type: "string", required: true, description: TEXT, description_kind: "plain" };
const id = optional("string", { computed: true });
const limits = { create: optional("string"), default: optional("string") };
const of = (attributes, more = {}) => ({ block: { attributes, ...more } });

const server = {
  version: 2,
  ...of(
    {
      name,
      constructor: optional("bool", { deprecated: true, deprecation_message: "Use name." }),
      password: optional("string", { sensitive: true, write_only: true }),
      anything: optional("dynamic"),
      pair: { type: ["tuple", ["string", ["object", { "a b": "number" }]]], computed: true },
      disks: { optional: true, computed: true, nested_type: { nesting_mode: "map", attributes: { name, id } } },
      found: { computed: true, sensitive: true, nested_type: { nesting_mode: "set", attributes: { name } } },
      timeouts: { optional: true, nested_type: { nesting_mode: "single", attributes: limits } },
    },
    {
      description: "A `server`.",
      description_kind: "markdown",
      block_types: {
        boot: { nesting_mode: "single", min_items: 1, max_items: 1, ...of({ name }) },
        empty: { nesting_mode: "map", block: { deprecated: true } },
      },
    },
  ),
};

const rule = { nesting_mode: "set", min_items: 1, max_items: 3, ...of({ port: optional("number") }) };

export const cloud = {
  provider: of({ token: optional("string", { sensitive: true }) }),
  resource_schemas: {
    cloud_server: server,
    cloud_2fa: of(
      { id, zone: optional("string") },
      { block_types: { rule, timeouts: { nesting_mode: "single", ...of(limits) } } },
    ),
    cloud_a_1: of({ name }),
    cloud_a1: of(
      { name },
      { block_types: { timeouts: { nesting_mode: "single", ...of({ boot: optional("string") }) } } },
    ),
  },
  resource_identity_schemas: {
    cloud_server: {
      version: 1,
      attributes: { name: { type: "string", required_for_import: true }, zones: { type: ["list", "string"] } },
    },
  },
  data_source_schemas: { cloud: of({ id }), cloud_server: of({ name }) },
  ephemeral_resource_schemas: { cloud_token: of({ value: { type: "string", computed: true, sensitive: true } }) },
  list_resource_schemas: { cloud_server: of({ prefix: optional("string") }) },
  action_schemas: { cloud_reboot: of({ name }) },
  functions: {
    null: { return_type: "bool", parameters: [{ name: "param", type: "dynamic", is_nullable: true }] },
    t: { return_type: ["map", "string"], summary: TEXT, deprecation_message: "Use null." },
    T: {
      return_type: "string",
      parameters: [
        { name: "x", type: ["object", { a: "string", b: "bool" }, ["b"]] },
        { name: "x", type: "number" },
      ],
      variadic_parameter: { type: ["set", "string"] },
    },
  },
};

/** The whole output of `providers schema -json`. */
export const printed = (schema, address = "example.com/acme/cloud") =>
  JSON.stringify({ format_version: "1.0", provider_schemas: { [address]: schema } });
