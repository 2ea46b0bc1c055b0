import { IDENTIFIER } from "../../functions/check-function.js";
import { addIfNew } from "../../values/add-if-new.js";
import { mapRow } from "../../values/value.js";
import { array, type Code, call, literal, object } from "../code/syntax.js";
import type { TerraformBlock, TerraformSchema } from "../schema-diff/terraform-schema.js";
import { type Entries, ifAny, objectOf, TRUE } from "./entries.js";
import { bodyOf, docsOf, typeCode, type Use } from "./members.js";

type Of<K extends keyof TerraformSchema> = NonNullable<TerraformSchema[K]>[keyof NonNullable<TerraformSchema[K]>];
type Signature = Of<"functions">;

// SDKv2's limit where a resource states none.
const DEFAULT_TIMEOUT = literal("20m");

const notWritten = (what: string): Code => call("notWritten", literal(what));

const handlers = (...names: readonly string[]): Entries =>
  Object.fromEntries(names.map((name) => [name, notWritten(name)]));

/** A version, with a step from each earlier one. */
function versioned(version = 0): Entries {
  const steps = Array.from({ length: version }, (_, from) => [from, notWritten(`the upgrade from version ${from}`)]);
  return { version: version > 0 && literal(version), upgrades: objectOf(Object.fromEntries(steps), true) };
}

const without = <T>(members: Record<string, T> = {}, name: string): Record<string, T> =>
  Object.fromEntries(Object.entries(members).filter(([key]) => key !== name));

/** The body, with its `timeouts` as the option of that name if the option gives just that member. */
function timedBody(root: TerraformBlock, operations: readonly string[], use: Use): Entries {
  const [block, attribute] = [root.block_types?.["timeouts"], root.attributes?.["timeouts"]];
  const isPlain = attribute?.optional && !attribute.computed && "nested_type" in attribute;
  const member = block
    ? { ...block, ...block.block }
    : isPlain
      ? { ...attribute.nested_type, block_types: {} }
      : undefined;
  const limits = Object.entries(member?.attributes ?? {});
  const fits =
    member?.nesting_mode === "single" &&
    !member.min_items &&
    Object.keys(member.block_types ?? {}).length === 0 &&
    limits.length > 0 &&
    limits.every(
      ([name, limit]) =>
        [...operations, "default"].includes(name) &&
        "type" in limit &&
        limit.type === "string" &&
        limit.optional &&
        !limit.computed,
    );
  if (!fits) return bodyOf(root, use);
  const rest = { attributes: without(root.attributes, "timeouts"), block_types: without(root.block_types, "timeouts") };
  const defaults = Object.fromEntries(limits.map(([name]) => [name, DEFAULT_TIMEOUT]));
  return { ...bodyOf(rest, use), timeouts: objectOf({ syntax: !block && literal("attribute"), ...defaults }) };
}

export const define = (maker: string, options: Entries): Code => call(maker, objectOf(options, true) ?? object([]));

/** What all definitions of a provider share: its `providerConfig`, if it has one. */
export type Shared = { readonly providerConfig?: Code };

export function providerConfigCode(root: TerraformBlock): Code {
  return define("defineProviderConfig", { ...bodyOf(root, { returns: false }), ...handlers("configure") });
}

export function resourceCode(
  { block = {}, version }: Of<"resource_schemas">,
  identity: Of<"resource_identity_schemas"> | undefined,
  isSdkv2: boolean,
  shared: Shared,
): Code {
  const parts = mapRow(identity?.attributes ?? {}, ({ type, required_for_import }) =>
    required_for_import ? typeCode(type) : call("t.nullable", typeCode(type)),
  );
  const operations = ["create", "read", "update", "delete"];
  return define("defineResource", {
    ...docsOf(block),
    ...shared,
    portedFrom: isSdkv2 && literal("sdkv2"),
    ...timedBody(block, operations, { returns: true, keeps: isSdkv2 }),
    ...versioned(version),
    identity:
      identity &&
      objectOf({ attributes: objectOf(parts), ...versioned(identity.version), of: notWritten("the identity") }, true),
    ...handlers(...operations, "import"),
  });
}

/** A data source, an ephemeral resource or an action, each of which has one handler. */
export function simpleCode(maker: string, handler: string, root: TerraformBlock, shared: Shared): Code {
  const body = timedBody(root, [handler], { returns: handler !== "invoke" });
  return define(maker, { ...docsOf(root), ...shared, ...body, ...handlers(handler) });
}

/** `resource` is the name under which the listed resource is imported. */
export function listCode(root: TerraformBlock, resource: Code): Code {
  return define("defineListResource", {
    ...docsOf(root),
    resource,
    ...bodyOf(root, { returns: false }),
    ...handlers("list"),
  });
}

export function functionCode(given: Signature): Code {
  const names = new Set<string>();
  const parameter = (one: NonNullable<Signature["variadic_parameter"]>): Code => {
    // Old releases of the framework gave all parameters one name, and callers go by position.
    const { name = "" } = one;
    const isUsable = IDENTIFIER.test(name) && addIfNew(names, name);
    const options = { name: isUsable && literal(name), ...docsOf(one), allowNull: one.is_nullable === true && TRUE };
    return call("param", typeCode(one.type), ...ifAny(objectOf(options)));
  };
  return define("defineFunction", {
    summary: given.summary ? literal(given.summary) : undefined,
    ...docsOf(given),
    parameters: given.parameters?.length ? array(given.parameters.map(parameter)) : undefined,
    variadic: given.variadic_parameter && parameter(given.variadic_parameter),
    returns: typeCode(given.return_type),
    ...handlers("run"),
  });
}
