import type { AttributeCorrection, ResourceCorrection } from "../../../rest/corrections.js";
import { attributesIn as namesInText } from "../../../rest/route.js";
import { didYouMean } from "../../../values/nearest-name.js";
import { ANY } from "../description/shape.js";
import {
  type AttributeModel,
  attributesIn,
  type ObjectModel,
  type ValueType,
  withInside,
  withPaths,
} from "../inference/model.js";
import { snakeCase } from "../inference/names.js";
import { withNames } from "../inference/renaming.js";
import type { Learnt } from "../learning/learnt-file.js";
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
  "outside",
  "style",
] as const;

function retyped(type: ValueType, kind: AttributeCorrection["type"]): ValueType {
  if (kind === undefined) return type;
  if (kind !== "list" && kind !== "set" && kind !== "map") return { kind };
  return { kind, element: "element" in type ? type.element : { kind: "string" } };
}

/** The attribute with no part that users set. */
export function computed(attribute: AttributeModel): AttributeModel {
  const type = withInside(attribute.type, attributesIn(attribute.type).map(computed));
  return {
    ...attribute,
    type,
    mode: "computed",
    default: undefined,
    validators: [],
    variant: undefined,
    replace: false,
    sent: { create: false, update: false },
  };
}

/** In what a test has learnt, an equivalence goes by its name. */
type Given = Omit<AttributeCorrection, "equivalent"> & {
  readonly equivalent?: AttributeCorrection["equivalent"] | string;
};

function corrected(found: AttributeModel, { equivalent, ...rest }: Given, keys: readonly string[]): AttributeModel {
  const given = { ...rest, ...(typeof equivalent === "function" && { equivalent }) };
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
    ...(given.json !== undefined && {
      type: { kind: given.json ? "json" : "string" },
      equivalent: given.json ? "json" : undefined,
    }),
    ...(typeof equivalent === "string" && !given.writeOnly && { equivalent }),
    ...(given.readAs && { returned: true }),
    ...Object.fromEntries(changes),
    foundAs: found.name,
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

/** Throws for a template or a lookup that names no attribute. */
function checkNames({ foundAs, attributes, operations, by, habits }: Model): void {
  const names = attributes.map(({ name }) => name);
  const inTemplates = Object.values(operations).flatMap((one) =>
    namesInText(JSON.stringify([one?.headers, one?.query, one && "body" in one && one.body])),
  );
  const stray = [...inTemplates.map((path) => path.split(".")[0] ?? ""), ...[by ?? [], habits.key ?? []].flat()].find(
    (name) => !names.includes(name),
  );
  if (stray !== undefined)
    throw new CorrectionError(
      ["resources", foundAs],
      `names "${stray}", which is not an attribute.${didYouMean(stray, names)} To add one, give its type.`,
    );
  if (by !== undefined && !operations.list) throw new CorrectionError(["resources", foundAs, "by"], "needs a list.");
}

/** What was learnt of each attribute that is still there, under what the author says of it. */
function layered(model: Model, given: Readonly<Record<string, Given>>, learnt: readonly Learnt[]): Map<string, Given> {
  const paths = new Set([...withPaths(model.attributes).map(([path]) => path), ...Object.keys(given)]);
  const all = new Map<string, Given>();
  const learntOf = learnt
    .filter(({ attribute = "" }) => paths.has(attribute))
    .map(({ attribute = "", correction }) => [attribute, correction] as const);
  for (const [path, correction] of [...learntOf, ...Object.entries(given)]) {
    const under = all.get(path);
    // A default goes only with an optional attribute.
    const { mode, default: usual } = correction as Given;
    const overruled =
      mode !== undefined && mode !== "optional"
        ? { default: null }
        : (usual ?? null) !== null
          ? { mode: "optional" as const }
          : {};
    all.set(path, { ...under, ...(under && overruled), ...correction });
  }
  return all;
}

/** Applies the corrections of attributes, and renames them in routes too. */
export function correctAttributes(
  model: Model,
  { attributes: given = {}, by }: ResourceCorrection,
  learnt: readonly Learnt[],
): Model {
  const left = layered(model, given, learnt);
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

  const attributes = left.size === 0 ? model.attributes : visit(model.attributes, "");
  const stray = [...left.keys()].find((path) => Object.hasOwn(given, path));
  if (stray !== undefined)
    throw new CorrectionError(
      keysOf(stray),
      `is not an attribute.${didYouMean(stray, paths)} To add one, give its type.`,
    );
  const names = Object.entries(given).flatMap(([path, { name }]) =>
    name === undefined ? [] : [[path, name] as const],
  );
  const isLeftOut = (name: string | undefined): boolean =>
    name !== by && !attributes.some((one) => one.name === name || one.foundAs === name);
  const whole = withNames({ ...model, attributes, by: isLeftOut(model.by) ? undefined : model.by }, new Map(names));
  checkNames(whole);
  return whole;
}
