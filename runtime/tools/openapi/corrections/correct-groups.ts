import type { ResourceCorrection } from "../../../rest/corrections.js";
import { didYouMean } from "../../../values/nearest-name.js";
import { type Operation, undescribed } from "../description/operations.js";
import { type Group, ROLES, type Role } from "../inference/context.js";
import { skeletonOf, withoutNames } from "../inference/paths.js";
import type { Learnt } from "../learning/learnt-file.js";
import { CorrectionError } from "./correction-error.js";
import { correctionFor, type Layers } from "./layers.js";

/** A kind of object, with what corrections say of it. */
export interface Corrected {
  readonly group: Group;
  readonly name: string;
  readonly correction: ResourceCorrection;
  /** What its test has learnt of its attributes. */
  readonly learnt: readonly Learnt[];
  readonly isWanted: boolean;
}

/** The described operation of a route, whatever it calls its parameters. */
export function describedAs(route: string, operations: readonly Operation[]): Operation | undefined {
  const [method, bare] = [route.split(" ")[0], withoutNames(route)];
  return (
    operations.find((one) => one.route === route) ??
    operations.find((one) => one.method === method && withoutNames(one.route) === bare)
  );
}

function operationFor(
  found: Group | undefined,
  role: Role,
  name: string,
  correction: ResourceCorrection,
  operations: readonly Operation[],
): Operation | undefined {
  const given = correction[role];
  if (given === null) return undefined;
  const route = typeof given === "string" ? given : given?.route;
  if (route === undefined) {
    if (given && !found?.[role])
      throw new CorrectionError(["resources", name, role], "needs a route, since none was found.");
    return found?.[role];
  }
  if (route.includes("?"))
    throw new CorrectionError(["resources", name, role], "has a query in its route. Give it as query.");
  const described = describedAs(route, operations);
  if (described) return described;
  if (typeof given !== "string") return undescribed(route, role === "create" || role === "update");
  const hint = didYouMean(
    route,
    operations.map((one) => one.route),
  );
  throw new CorrectionError(
    ["resources", name, role],
    `is not an operation of the description.${hint} If the API has it all the same, write { route: ${JSON.stringify(route)} }.`,
  );
}

function withOperations(
  found: Group | undefined,
  name: string,
  correction: ResourceCorrection,
  operations: readonly Operation[],
): Group {
  const roles: Partial<Group> = Object.fromEntries(
    ROLES.map((role) => [role, operationFor(found, role, name, correction, operations)]),
  );
  const singleton =
    correction.singleton ?? (found?.singleton && correction.create === undefined && roles.update !== undefined);
  const create = singleton ? roles.update : found?.singleton && !correction.create ? undefined : roles.create;
  const item = roles.read ?? roles.delete;
  const isWhole = singleton ? roles.read && roles.update : !create || (roles.delete && (roles.read ?? roles.list));
  if (!item || !isWhole)
    throw new CorrectionError(
      ["resources", name],
      "needs read; for a resource create, delete, and read or list; or for a singleton read and update.",
    );
  const writes = create ? {} : { update: undefined, delete: roles.read ? undefined : roles.delete };
  return { ...found, ...roles, create, ...writes, singleton, skeleton: skeletonOf(item.path) };
}

/** Applies the corrections that pick, add and name groups and their operations. */
export function correctGroups(
  names: ReadonlyMap<Group, string>,
  operations: readonly Operation[],
  layers: Layers,
): Corrected[] {
  const { only, resources = {} } = layers.corrections;
  const found = new Map<string, Group | undefined>([...names].map(([group, name]) => [name, group]));
  const known = [...found.keys()];
  const kept = layers.kept.flatMap(({ resource, correction }) =>
    resource !== undefined && correction ? [resource] : [],
  );
  for (const name of new Set([...Object.keys(resources), ...kept])) {
    if (found.has(name)) continue;
    const correction = correctionFor(name, layers);
    if (ROLES.some((role) => typeof correction[role] === "string" || correction[role]?.route))
      found.set(name, undefined);
    else if (!kept.includes(name))
      throw new CorrectionError(["resources", name], `is not found in the description.${didYouMean(name, known)}`);
  }
  const all = [...found].map(([name, group]) => {
    const correction = correctionFor(name, layers);
    const isWanted = !correction.omit && (only?.some((one) => one === name || one === correction.name) ?? true);
    const learnt = layers.learnt.filter(({ resource, attribute }) => resource === name && attribute !== undefined);
    return { name, correction, learnt, isWanted, group: withOperations(group, name, correction, operations) };
  });
  const stray = only?.find((one) => !all.some(({ name, correction }) => one === name || one === correction.name));
  if (stray !== undefined)
    throw new CorrectionError(
      ["only"],
      `has ${JSON.stringify(stray)}, which is not found in the description.${didYouMean(stray, known)}`,
    );
  const finals = all.filter(({ isWanted }) => isWanted).map(({ name, correction }) => correction.name ?? name);
  const twice = finals.find((name, at) => finals.indexOf(name) < at);
  if (twice !== undefined) throw new CorrectionError(["resources"], `gives the name "${twice}" to two.`);
  return all;
}
