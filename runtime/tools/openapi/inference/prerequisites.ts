import type { ObjectModel } from "./model.js";

/** An attribute whose value is that of an attribute of another resource. */
export interface Link {
  readonly name: string;
  readonly to: ObjectModel;
  readonly source: string;
}

const MAX_DEPTH = 5;

const known = new WeakMap<ObjectModel, readonly Link[]>();

/** The resources that the model's attributes name: those in its path, and those that a field is called after. */
export function linksOf(model: ObjectModel, all: readonly ObjectModel[]): readonly Link[] {
  const links = known.get(model) ?? findLinks(model, all);
  known.set(model, links);
  return links;
}

/** The resource whose objects an attachment adds to a parent. It may not need a parent that the attachment lacks. */
function memberOf({ schema, noun, parents }: ObjectModel, others: readonly ObjectModel[]): ObjectModel | undefined {
  const places = new Set(parents.values());
  const near = others.filter((other) => [...other.parents.values()].every((place) => places.has(place)));
  return (
    near.find((other) => schema !== undefined && other.schema === schema) ?? near.find((other) => other.noun === noun)
  );
}

function findLinks(model: ObjectModel, all: readonly ObjectModel[]): Link[] {
  const others = all.filter(
    (other) => other !== model && other.operations.create && !other.group.member && !other.group.singleton,
  );
  const places = new Set(model.parents.values());
  const above = others.filter(({ skeleton }) => places.has(skeleton));
  const member = model.group.member && memberOf(model, others);
  return model.attributes.flatMap(({ name, apiName, mode, type }): Link[] => {
    if (mode === "computed" || !/string|int/.test(type.kind) || model.scopes.includes(name)) return [];
    if (member && !model.parents.has(name)) {
      const source = member.attributes.find((one) => one.apiName === apiName)?.name ?? member.address.at(-1);
      return source ? [{ name, to: member, source }] : [];
    }
    const place = model.parents.get(name);
    const sourceIn = (other: ObjectModel): string | undefined => {
      if (place === other.skeleton || (place === undefined && name === other.name)) return other.address.at(-1);
      if (place === undefined && !name.startsWith(other.name)) return undefined;
      if (place === undefined) return other.attributes.find((one) => name === `${other.name}_${one.name}`)?.name;
      return above.includes(other) ? [...other.parents].find(([, own]) => own === place)?.[0] : undefined;
    };
    const to = others.find(({ skeleton }) => skeleton === place) ?? others.find(sourceIn);
    const source = to && sourceIn(to);
    return to && source ? [{ name, to, source }] : [];
  });
}

/** The links without which the model cannot be created. */
export const neededLinks = (model: ObjectModel, all: readonly ObjectModel[]): Link[] =>
  linksOf(model, all).filter(({ name }) =>
    model.attributes.some((one) => one.name === name && one.mode === "required" && !one.correction?.given.values),
  );

/** The resources that must exist before one of the model, each after its own. */
export function prerequisites(model: ObjectModel, all: readonly ObjectModel[], depth = 0): ObjectModel[] {
  const links = depth < MAX_DEPTH ? neededLinks(model, all) : [];
  const found = [...new Set(links.map(({ to }) => to))].flatMap((to) => [...prerequisites(to, all, depth + 1), to]);
  return [...new Set(found)].filter((other) => other !== model);
}
