import type { FunctionModel, Parameter, WireParameter } from "../../functions/function-model.js";
import type { Catalog } from "../../provider/catalog.js";
import type { Provider } from "../../provider/define-provider.js";
import { providerModel } from "../../provider/provider-model.js";
import type { Versioned } from "../../resources/managed/upgrades.js";
import type { Model, ResourceModel } from "../../resources/shared/model.js";
import { isProviderDefault } from "../../schema/from-provider.js";
import type { Modifier } from "../../schema/modifier.js";
import type { Field, Schema } from "../../schema/schema.js";
import type { Rule } from "../../validators/validator.js";
import { hasFallback, type TypeNode } from "../../values/types/type-node.js";
import { mapRow } from "../../values/value.js";
import { statedDefault } from "../docs/stated-default.js";
import {
  FORMAT_VERSION,
  type SavedBody,
  type SavedFunction,
  type SavedMember,
  type SavedMembers,
  type SavedParameter,
  type SavedResource,
  type SavedRule,
  type SavedSchema,
  type SavedType,
} from "./saved-schema.js";
import { fromTerraformType } from "./saved-type.js";

const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);

function saveType(node: TypeNode, inSecret = false): SavedType {
  const secret = inSecret || node.sensitive === true;
  const part = (child: TypeNode): SavedType => saveType(child, secret);
  const marks = {
    nullable: node.nullable,
    omittable: node.omittable,
    default: hasFallback(node) ? statedDefault(node, node.fallback, secret) : undefined,
    ...(node.equivalent && { equivalence: node.equivalent.description ?? "" }),
  };
  if (node.kind === "custom") return { ...part(node.base), ...marks, custom: node.name ?? "" };
  if (node.kind === "enum") return { ...marks, kind: "enum", values: [...node.members.keys()].sort() };
  if (node.kind === "tuple") return { ...marks, kind: "tuple", elements: node.elements.map(part) };
  if (node.kind === "object") return { ...marks, kind: "object", fields: mapRow(node.fields, part) };
  return "element" in node ? { ...marks, kind: node.kind, element: part(node.element) } : { ...marks, kind: node.kind };
}

const saveRules = (rules: readonly Rule[]): SavedRule[] | undefined =>
  unlessEmpty(
    rules.map(({ description, paths, limits, onlyWarns }) => ({
      text: description,
      relates: paths !== undefined,
      limits,
      onlyWarns,
    })),
  );

function saveKeeping({ modifiers }: Field): SavedMember["kept"] {
  if (modifiers.some(({ lasts }) => lasts)) return "always";
  return modifiers.some(({ paths }) => paths) ? "derived" : undefined;
}

/** The fields as their author declared them, by each name that they are served under. */
const declaredByName = (fields: readonly Field[]): Map<string, Field> =>
  new Map(fields.flatMap((field) => [field.name, field.options.renamedFrom ?? []].flat().map((name) => [name, field])));

function saveReplacement({ replace, description }: Modifier): NonNullable<SavedMember["replace"]> {
  if (!replace) return [];
  const when = replace.condition ? "condition" : replace.onlyIfConfigured ? "configured" : "always";
  return [{ when, text: description }];
}

function saveMember(field: Field, declared: Field, secret: boolean): SavedMember {
  const { block, required, configurable, sensitive, writeOnly, trigger, nest, options } = field;
  // Both names of a renamed attribute are served as computed, so that each can follow the other. Users see no change.
  const { computed, nullable } = declared;
  return {
    ...{ block, required, configurable, computed, nullable, sensitive, writeOnly, trigger },
    deprecated: Boolean(options.deprecated),
    renamedFrom: field.name === declared.name ? declared.options.renamedFrom : undefined,
    minItems: options.minItems,
    maxItems: options.maxItems,
    key: unlessEmpty(nest?.key.map(({ name }) => name).sort() ?? []),
    default: isProviderDefault(options.default)
      ? { hidden: "function" }
      : statedDefault(field.type, options.default, secret),
    rules: saveRules(field.rules),
    kept: saveKeeping(field),
    replace: unlessEmpty(field.modifiers.flatMap(saveReplacement)),
    ...(nest
      ? { nesting: nest.nesting, members: saveMembers(nest.fields, declared.nest?.fields ?? [], secret || sensitive) }
      : { type: saveType({ ...field.type, nullable: false }, secret) }),
  };
}

function saveMembers(served: readonly Field[], declared: readonly Field[], secret: boolean): SavedMembers {
  const byName = declaredByName(declared);
  return Object.fromEntries(
    served.map((field) => [field.name, saveMember(field, byName.get(field.name) ?? field, secret)]),
  );
}

function saveBody({ fields, rules, docs }: Schema, declared: readonly Field[] = fields): SavedBody {
  return {
    members: saveMembers(fields, declared, false),
    rules: saveRules(rules),
    deprecated: Boolean(docs.deprecated),
  };
}

const saveModel = ({ served, extended, declaration }: Model): SavedBody => ({
  ...saveBody(served, extended.fields),
  timeouts:
    declaration.timeouts &&
    Object.fromEntries(Object.entries(declaration.timeouts).filter(([name]) => name !== "syntax")),
});

function saveVersions({ version = 0, upgrades = {} }: Versioned): Pick<SavedResource, "version" | "upgrades"> {
  return { version, upgrades: Object.keys(upgrades).map(Number) };
}

function saveResource(model: ResourceModel): SavedResource {
  const { declaration, identity } = model;
  const moves = declaration.moves?.map(({ type, provider }) => (provider ? `${type} of ${provider}` : type));
  return {
    ...saveModel(model),
    ...saveVersions(declaration),
    identity: identity && {
      ...saveVersions(identity),
      attributes: mapRow(identity.attributes, (type) => saveType(type)),
      mutable: identity.mutable,
    },
    portedFrom: declaration.portedFrom,
    importable: declaration.import !== undefined,
    importId: typeof declaration.import === "string" ? declaration.import : undefined,
    moves: unlessEmpty(moves?.sort() ?? []),
  };
}

function saveParameter({ name, type, allowNull, allowUnknown, rules, default: declared }: Parameter): SavedParameter {
  return {
    ...{ name, allowNull, allowUnknown },
    type: saveType({ ...type, nullable: false }),
    default: statedDefault(type, declared, false),
    rules: saveRules(rules),
  };
}

function saveServed({ name, constraint, allowNull }: WireParameter): SavedParameter {
  return { name, allowNull, type: fromTerraformType(constraint) };
}

function saveFunction({ parameters, variadic, returns, wire, declaration }: FunctionModel): SavedFunction {
  return {
    parameters: parameters.map(saveParameter),
    variadic: variadic && saveParameter(variadic),
    returns: saveType(returns),
    deprecated: Boolean(declaration.deprecated),
    served:
      wire.parameters.length < parameters.length
        ? { parameters: wire.parameters.map(saveServed), variadic: wire.variadic && saveServed(wire.variadic) }
        : undefined,
  };
}

/** All that the provider promises its users. */
export function saveSchema(provider: Provider): SavedSchema {
  const model = providerModel(provider);
  const all = <M, Saved>(catalog: Catalog<M>, save: (model: M) => Saved): Record<string, Saved> =>
    Object.fromEntries(catalog.entries().map(([name, one]) => [name, save(one)]));
  return {
    tfsmithSchema: FORMAT_VERSION,
    name: model.name,
    provider: saveModel(model.config),
    providerMeta: model.meta && saveBody(model.meta),
    functions: all(model.functions, saveFunction),
    resources: all(model.resources, saveResource),
    dataSources: all(model.dataSources, saveModel),
    ephemeralResources: all(model.ephemeralResources, saveModel),
    listResources: all(model.listResources, saveModel),
    actions: all(model.actions, saveModel),
  };
}
