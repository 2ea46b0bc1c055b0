import type { Corrections, ResourceCorrection } from "../../../rest/corrections.js";
import { didYouMean } from "../../../values/nearest-name.js";
import type { Operation } from "../description/operations.js";
import { type Group, ROLES } from "../inference/context.js";
import { skeletonOf } from "../inference/paths.js";
import { CorrectionError } from "./correction-error.js";

/** A kind of object, with what corrections say of it. */
export interface Corrected {
  readonly group: Group;
  readonly name: string;
  readonly correction: ResourceCorrection;
  readonly isWanted: boolean;
}

function withOperations(
  found: Group | undefined,
  name: string,
  correction: ResourceCorrection,
  operations: readonly Operation[],
): Group {
  const changes = ROLES.filter((role) => correction[role] !== undefined).map((role) => {
    const route = correction[role];
    const operation = operations.find((one) => one.route === route);
    if (route && !operation)
      throw new CorrectionError(
        ["resources", name, role],
        `is not an operation of the description.${didYouMean(
          route,
          operations.map((one) => one.route),
        )}`,
      );
    return [role, operation];
  });
  const group: Group = { skeleton: "", ...found, ...Object.fromEntries(changes) };
  const item = group.read ?? group.delete;
  if (!item || (group.create && !(group.delete && (group.read ?? group.list))))
    throw new CorrectionError(["resources", name], "needs read, or for a resource create, delete, and read or list.");
  return { ...group, skeleton: skeletonOf(item.path) };
}

/** Applies the corrections that pick, add and name groups and their operations. */
export function correctGroups(
  names: ReadonlyMap<Group, string>,
  operations: readonly Operation[],
  { only, resources = {} }: Corrections,
): Corrected[] {
  const found = new Map<string, Group | undefined>([...names].map(([group, name]) => [name, group]));
  const known = [...found.keys()];
  const corrections = new Map(Object.entries(resources));
  for (const [name, correction] of corrections) {
    if (found.has(name)) continue;
    if (!ROLES.some((role) => correction[role]))
      throw new CorrectionError(["resources", name], `is not found in the description.${didYouMean(name, known)}`);
    found.set(name, undefined);
  }
  const all = [...found].map(([name, group]) => {
    const correction = corrections.get(name) ?? {};
    const isWanted = !correction.omit && (only?.some((one) => one === name || one === correction.name) ?? true);
    return { name, correction, isWanted, group: withOperations(group, name, correction, operations) };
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
