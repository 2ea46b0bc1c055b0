import type { AttributeCorrection, ResourceCorrection } from "../../../rest/corrections.js";
import { didYouMean } from "../../../values/nearest-name.js";
import { ANY } from "../description/shape.js";
import { type AttributeModel, attributesIn, type ObjectModel, type ValueType } from "../inference/model.js";
import { snakeCase } from "../inference/names.js";
import { CorrectionError } from "./correction-error.js";

type Model = Omit<ObjectModel, "plural">;

const COPIED = [
  "name",
  "description",
  "deprecated",
  "sensitive",
  "replace",
  "updatedAs",
  "readAs",
  "returned",
  "cleared",
  "gone",
] as const;

function retyped(type: ValueType, kind: AttributeCorrection["type"]): ValueType {
  if (kind === undefined) return type;
  if (kind !== "list" && kind !== "set" && kind !== "map") return { kind };
  return { kind, element: "element" in type ? type.element : { kind: "string" } };
}

function withInside(type: ValueType, attributes: readonly AttributeModel[]): ValueType {
  if (type.kind === "object") return { ...type, attributes };
  return "element" in type ? { ...type, element: withInside(type.element, attributes) } : type;
}

/** The attribute with no part that users set. */
function computed(attribute: AttributeModel): AttributeModel {
  const type = withInside(attribute.type, attributesIn(attribute.type).map(computed));
  return {
    ...attribute,
    type,
    mode: "computed",
    default: undefined,
    validators: [],
    replace: false,
    sent: { create: false, update: false },
  };
}

function corrected(found: AttributeModel, given: AttributeCorrection, keys: readonly string[]): AttributeModel {
  const { replace, sent } = given;
  const hasDefault = (given.default ?? null) !== null;
  const mode = given.mode ?? (hasDefault || (given.writeOnly && found.mode !== "required") ? "optional" : found.mode);
  const base = mode === "computed" && found.mode !== mode ? computed(found) : found;
  const isOpened = found.mode === "computed" && mode !== "computed";
  const changes = COPIED.map((option) => [option, given[option]]).filter(([, value]) => value !== undefined);
  return {
    ...base,
    ...(isOpened && { sent: { create: true, update: true } }),
    ...(replace !== undefined && { sent: { create: base.sent.create || isOpened, update: !replace } }),
    ...(sent && {
      sent: { create: sent === "always" || sent === "create", update: sent === "always" || sent === "update" },
    }),
    ...(given.type && {
      type: retyped(base.type, given.type),
      validators: [],
      equivalent: undefined,
      default: undefined,
    }),
    ...((given.default !== undefined || mode !== "optional" || given.writeOnly) && { default: undefined }),
    ...(given.writeOnly && { equivalent: undefined, replace: false, returned: false }),
    ...(given.readAs && { returned: true }),
    ...Object.fromEntries(changes),
    mode,
    stable: base.stable === true && mode.toLowerCase().includes("computed"),
    correction: { given, keys },
  };
}

const added = (apiName: string): AttributeModel => ({
  name: snakeCase(apiName),
  apiName,
  type: { kind: "string" },
  mode: "optional",
  shape: ANY,
  sent: { create: true, update: true },
});

/** Applies the corrections of attributes, and renames them in routes too. */
export function correctAttributes(model: Model, { attributes: given = {} }: ResourceCorrection): Model {
  const left = new Map(Object.entries(given));
  const keysOf = (path: string): string[] => ["resources", model.foundAs, "attributes", path];
  const paths: string[] = [];

  function visit(found: readonly AttributeModel[], prefix: string): AttributeModel[] {
    const news = [...left].flatMap(([path, { type }]) => {
      const name = path.slice(prefix.length);
      const isNew = type && path.startsWith(prefix) && !name.includes(".") && !found.some((one) => one.name === name);
      return isNew ? [[path, added(name)] as const] : [];
    });
    const all = [...found.map((attribute) => [prefix + attribute.name, attribute] as const), ...news].flatMap(
      ([path, attribute]) => {
        const correction = left.get(path);
        left.delete(path);
        paths.push(path);
        const inside = attributesIn(attribute.type);
        const whole =
          inside.length > 0 ? { ...attribute, type: withInside(attribute.type, visit(inside, `${path}.`)) } : attribute;
        if (correction?.omit && attribute.isAddress)
          throw new CorrectionError(keysOf(path), "cannot be left out, since a path needs it.");
        if (!correction) return [whole];
        if (correction.omit) return [];
        // A convergence test knows a sibling only by its name in Terraform.
        const sibling = found.find(({ name }) => name === correction.readAs);
        return [{ ...corrected(whole, correction, keysOf(path)), ...(sibling && { readAs: sibling.apiName }) }];
      },
    );
    const twice = all.find(({ name }, at) => all.findIndex((other) => other.name === name) < at);
    if (twice)
      throw new CorrectionError(["resources", model.foundAs], `has two attributes called "${prefix}${twice.name}".`);
    return all;
  }

  if (left.size === 0) return model;
  const attributes = visit(model.attributes, "");
  const [stray] = left.keys();
  if (stray !== undefined)
    throw new CorrectionError(
      keysOf(stray),
      `is not an attribute.${didYouMean(stray, paths)} To add one, give its type.`,
    );
  const renamed = (name: string): string => (Object.hasOwn(given, name) && given[name]?.name) || name;
  const operations = Object.entries(model.operations).map(([role, operation]) => [
    role,
    operation && { ...operation, route: operation.route.replace(/\{([^{}]+)\}/g, (_, name) => `{${renamed(name)}}`) },
  ]);
  return {
    ...model,
    attributes,
    operations: Object.fromEntries(operations),
    address: model.address.map(renamed),
    parents: new Map([...model.parents].map(([name, place]) => [renamed(name), place])),
  };
}
