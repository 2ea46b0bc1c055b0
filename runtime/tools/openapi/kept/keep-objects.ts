import type { Corrections, ResourceCorrection } from "../../../rest/corrections.js";
import type { RestOperation, RestOptions } from "../../../rest/options.js";
import { describedAs } from "../corrections/correct-groups.js";
import { type Group, ROLES, type Role } from "../inference/context.js";
import type { Survey } from "../inference/infer-provider.js";
import { asciiSnakeCase, bluntSingular } from "../inference/names.js";
import { skeletonOf } from "../inference/paths.js";
import { keptGroupNames } from "./apply-kept.js";
import type { Kept } from "./kept-file.js";
import type { EarlierObject } from "./read-earlier.js";

/** An earlier object, with the name that its corrections know it by and the group that continues it. */
export interface Continued {
  readonly earlier: EarlierObject;
  readonly foundAs: string;
  readonly group: Group | undefined;
}

/** One of an earlier object's operations. */
export function operationIn(options: RestOptions, role: Role): RestOperation | undefined {
  const given = options[role];
  return typeof given === "string" ? { route: given } : (given as RestOperation | undefined);
}

const routeIn = (options: RestOptions, role: Role): string | undefined =>
  operationIn(options, role)?.route.split("?")[0];

/** Whether format 1 may have given a path this name: some last words of it, and perhaps a number. */
function mayHaveNamed(skeleton: string, name: string): boolean {
  const segments = skeleton.split("/").filter((segment) => !segment.includes("{}"));
  const words = segments.map(asciiSnakeCase).filter(Boolean).map(bluntSingular);
  const names = words.map((_, at) => words.slice(at).join("_").replace(/__+/g, "_").slice(-120).replace(/^\d/, "_$&"));
  return [...names, ...(words.length === 0 ? ["item"] : [])].some(
    (one) => one === name || one === name.replace(/_\d+$/, ""),
  );
}

/** Finds what continues each earlier object. */
export function continuations(
  objects: readonly EarlierObject[],
  { groups }: Survey,
  { resources = {} }: Corrections,
): Continued[] {
  const free = new Map(groups.map((group) => [group.skeleton, group]));
  const renamed = Object.entries(resources).filter(([, { name }]) => name !== undefined);
  const all = objects.map((earlier) => {
    const skeleton = skeletonOf(
      (routeIn(earlier.options, "read") ?? routeIn(earlier.options, "delete") ?? "").replace(/^\w+ /, ""),
    );
    // The author may have changed the new name since.
    const [foundAs = earlier.name] =
      renamed.find(([, { name }]) => name === earlier.name) ??
      renamed.find(([key]) => !mayHaveNamed(skeleton, earlier.name) && mayHaveNamed(skeleton, key)) ??
      [];
    return { earlier, foundAs, skeleton };
  });
  // One that corrections added has no claim to a group that another was found as.
  const isFound = ({ foundAs, skeleton }: (typeof all)[number]): number => Number(mayHaveNamed(skeleton, foundAs));
  return all
    .sort((a, b) => isFound(b) - isFound(a))
    .map(({ earlier, foundAs, skeleton }) => {
      const hasMoved =
        Object.hasOwn(resources, foundAs) &&
        (resources[foundAs]?.read !== undefined || resources[foundAs]?.delete !== undefined);
      const isUnclaimed = (one: Group): boolean => !all.some((other) => other.skeleton === one.skeleton);
      const origin =
        hasMoved && !mayHaveNamed(skeleton, foundAs)
          ? [...free.values()].find((one) => isUnclaimed(one) && mayHaveNamed(one.skeleton, foundAs))
          : undefined;
      const group = origin ?? free.get(skeleton);
      free.delete(group?.skeleton ?? skeleton);
      return { earlier, foundAs, group };
    });
}

/** The groups that corrections leave out under the names of format 1, of which no file tells. */
function omitted(
  continued: readonly Continued[],
  { groups }: Survey,
  { resources = {} }: Corrections,
): Map<string, Group | undefined> {
  const used = new Set(continued.map(({ group }) => group));
  const rank = ({ create, singleton, member, skeleton }: Group): number =>
    (singleton || member?.in === "body" ? 2000 : create ? 0 : 1000) + skeleton.length;
  const names = Object.keys(resources).filter((name) => !continued.some(({ foundAs }) => foundAs === name));
  return new Map(
    // The longer a name, the fewer paths it fits.
    names
      .sort((a, b) => b.split("_").length - a.split("_").length || (a < b ? -1 : 1))
      .map((name) => {
        const [group] = groups
          .filter((one) => !used.has(one) && mayHaveNamed(one.skeleton, name))
          .sort((a, b) => rank(a) - rank(b));
        used.add(group);
        return [name, group];
      }),
  );
}

/** The operations of an earlier object that would now be others. */
function keptOperations(
  { earlier, foundAs: resource, group }: Continued,
  { operations }: Survey,
  given: ResourceCorrection,
): Kept[] {
  const routes = ROLES.filter((role) => given[role] === undefined).map((role) => {
    const route = routeIn(earlier.options, role);
    return { role, route, described: route === undefined ? undefined : describedAs(route, operations) };
  });
  // What the description no longer has is not kept, and `tfsmith diff` says so.
  if (routes.some(({ role, route, described }) => route && !described && role !== "list" && role !== "update"))
    return [];
  const correctionOf = (some: typeof routes): ResourceCorrection =>
    Object.fromEntries(some.map(({ role, described }) => [role, described?.route ?? null]));
  if (!group) {
    const isAdded = ROLES.some((role) => given[role]) && !routes.some(({ route }) => route);
    return isAdded
      ? []
      : [{ resource, correction: correctionOf(routes), offer: "It would now be left out, as an act or as no object." }];
  }
  // A list that it lacked only adds a data source.
  const others = routes.filter(({ role, described }) => described !== group[role] && (role !== "list" || described));
  const now = others.map(({ role }) => `its ${role} would now be ${group[role]?.route ?? "none"}`).join(", and ");
  return [
    ...(others.length > 0 ? [{ resource, correction: correctionOf(others), offer: `${now.replace(/^i/, "I")}.` }] : []),
    ...(group.member
      ? [
          {
            resource,
            attachment: false as const,
            offer: "It would now be an attachment, which has only the keys of its two ends.",
          },
        ]
      : []),
  ];
}

/** What must be kept so that each earlier object has its name and its operations. */
export function keepObjects(continued: readonly Continued[], survey: Survey, corrections: Corrections): Kept[] {
  const { resources = {} } = corrections;
  const left = omitted(continued, survey, corrections);
  const kept: Kept[] = [
    ...continued.flatMap((one) =>
      keptOperations(one, survey, (Object.hasOwn(resources, one.foundAs) && resources[one.foundAs]) || {}),
    ),
    ...[...left].flatMap(([resource, group]) =>
      !group && resources[resource]?.omit
        ? [{ resource, correction: { omit: true }, offer: "It would now be left out in any case." }]
        : [],
    ),
  ];
  const wanted = [...continued.map(({ foundAs, group }) => [foundAs, group] as const), ...left];
  const namesWith = (some: readonly Kept[]): Map<string, string> =>
    new Map([...keptGroupNames(survey, some)].map(([group, name]) => [group.skeleton, name]));
  const today = namesWith([]);
  // A name that is kept may push another aside.
  for (;;) {
    const names = namesWith(kept);
    const moved = wanted.filter(([name, group]) => group && names.get(group.skeleton) !== name);
    if (moved.length === 0) return kept;
    for (const [resource, group] of moved)
      kept.unshift({
        resource,
        at: group?.skeleton ?? "",
        offer: `It would now be called ${today.get(group?.skeleton ?? "")}.`,
      });
  }
}
