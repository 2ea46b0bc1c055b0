import { computed } from "../corrections/correct-attributes.js";
import { type Group, ROLES } from "../inference/context.js";
import type { Survey } from "../inference/infer-provider.js";
import { type AttributeModel, attributesIn, type ObjectModel, type ValueType, withInside } from "../inference/model.js";
import { nameGroups } from "../inference/name-groups.js";
import { claim } from "../inference/names.js";
import { withNames } from "../inference/renaming.js";
import type { Kept } from "./kept-file.js";

type Model = Omit<ObjectModel, "plural">;
type Keep = NonNullable<Kept["keep"]>;

/** A name for each group: the one that is kept, or else one that no other has. */
export function keptGroupNames({ groups, shapeOf }: Survey, kept: readonly Kept[]): Map<Group, string> {
  const pinned = new Map(
    kept.flatMap(({ at, resource }) => (at !== undefined && resource !== undefined ? [[at, resource]] : [])),
  );
  // An earlier object that no group continues has all its operations kept, and no other may take its name.
  const isGroupless = ({ correction = {} }: Kept): boolean =>
    correction.omit === true || ROLES.every((role) => correction[role] !== undefined);
  const taken = new Set([
    ...pinned.values(),
    ...kept.flatMap((one) => one.plural ?? (isGroupless(one) ? (one.resource ?? []) : [])),
  ]);
  const fresh = nameGroups(
    groups.filter(({ skeleton }) => !pinned.has(skeleton)),
    shapeOf,
    taken,
  );
  return new Map(
    groups.map((group) => {
      const name = pinned.get(group.skeleton) ?? fresh.get(group) ?? "";
      const isPlain = kept.some(({ resource, attachment }) => resource === name && attachment === false);
      return [isPlain ? { ...group, member: undefined } : group, name];
    }),
  );
}

export const keptPlural = (name: string, kept: readonly Kept[]): string | undefined =>
  kept.find(({ resource, plural }) => resource === name && plural !== undefined)?.plural;

/** The kinds of a type, from the outside in. */
export const kindsOf = (type: ValueType): ValueType["kind"][] => [
  type.kind,
  ...("element" in type ? kindsOf(type.element) : []),
];

function typeOf(
  [kind = "dynamic", ...rest]: readonly ValueType["kind"][],
  attributes: readonly AttributeModel[],
): ValueType {
  if (kind === "object") return { kind, attributes };
  return kind === "list" || kind === "set" || kind === "map" ? { kind, element: typeOf(rest, attributes) } : { kind };
}

function keptAttribute(found: AttributeModel, keep: Keep): AttributeModel {
  const { name = found.name, mode = found.mode, sensitive = found.sensitive === true, replace, without } = keep;
  const base = mode === "computed" && found.mode !== mode ? computed(found) : found;
  const type = keep.type ? typeOf(keep.type, attributesIn(base.type)) : base.type;
  const isRetyped = keep.type !== undefined && keep.type.slice(1).join() !== kindsOf(base.type).slice(1).join();
  const isUntyped = type.kind !== base.type.kind && (isRetyped || !("element" in type));
  return {
    ...base,
    ...{ name, mode, type, sensitive },
    ...(found.mode === "computed" && mode !== "computed" && { sent: { create: true, update: true } }),
    ...(replace !== undefined && { replace }),
    ...((isRetyped || isUntyped) && {
      validators: [],
      default: undefined,
      equivalent: type.kind === "json" ? "json" : undefined,
    }),
    ...(mode !== "optional" && { default: undefined }),
    ...(keep.default !== undefined && { default: keep.default ?? undefined }),
    stable: base.stable === true && mode.toLowerCase().includes("computed"),
    without: [...(base.without ?? []), ...(without ?? []), ...(type.kind === "set" ? ["v.unique()"] : [])],
  };
}

function keptAttributes(found: readonly AttributeModel[], kept: readonly Kept[], depth: number): AttributeModel[] {
  const entriesOf = ({ apiName }: AttributeModel): Kept[] => kept.filter(({ field }) => field?.[depth] === apiName);
  const keeps = found.map(
    (one): Keep =>
      Object.assign({}, ...entriesOf(one).map(({ field, keep }) => (field?.length === depth + 1 ? keep : {}))),
  );
  const pinned = new Set(keeps.flatMap(({ name }) => name ?? []));
  const taken = new Set([...pinned, ...found.map(({ name }) => name)]);
  return found.map((attribute, at) => {
    const [keep = {}, inside] = [keeps[at], attributesIn(attribute.type)];
    const type = withInside(
      attribute.type,
      inside.length > 0 ? keptAttributes(inside, entriesOf(attribute), depth + 1) : [],
    );
    const name = keep.name ?? (pinned.has(attribute.name) ? claim(attribute.name, taken) : attribute.name);
    return keptAttribute({ ...attribute, type }, { ...keep, name });
  });
}

/** The model, with what stays of its attributes and its import id. */
export function withKept(model: Model, all: readonly Kept[]): Model {
  const kept = all.filter(({ resource }) => resource === model.foundAs);
  if (kept.length === 0) return model;
  const attributes = keptAttributes(model.attributes, kept, 0);
  const names = model.attributes.map(({ name }, at) => [name, attributes[at]?.name ?? name] as const);
  const named = withNames({ ...model, attributes }, new Map(names.filter(([before, after]) => before !== after)));
  const address = kept.find((one) => one.address?.toSorted().join() === named.address.toSorted().join())?.address;
  return { ...named, address: address ?? named.address };
}
