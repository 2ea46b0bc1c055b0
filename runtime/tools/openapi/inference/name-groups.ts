import { groupBy } from "../../../values/group-by.js";
import type { Group } from "./context.js";
import { claim, plural, singular } from "./names.js";
import { wordsOf } from "./paths.js";

const nameFrom = (words: readonly string[], count: number): string =>
  words.slice(-count).map(singular).join("_").replace(/__+/g, "_").slice(-120).replace(/^\d/, "_$&") || "item";

/** The singular of the group's collection. */
export const nounOf = ({ skeleton }: Group): string => nameFrom(wordsOf(skeleton), 1);

/** Names groups by their last segments, with more of them only where two would clash, or one is taken. */
function nameApart(groups: readonly Group[], taken: Set<string>, count: number, names: Map<Group, string>): void {
  const clashing: Group[] = [];
  for (const [name, alike] of groupBy(groups, ({ skeleton }) => nameFrom(wordsOf(skeleton), count))) {
    for (const group of alike) {
      const isFree = alike.length === 1 && !taken.has(name);
      if (isFree || wordsOf(group.skeleton).length <= count) names.set(group, claim(name, taken));
      else clashing.push(group);
    }
  }
  if (clashing.length > 0) nameApart(clashing, taken, count + 1, names);
}

/** A name for each group. Resources choose first. */
export function nameGroups(groups: readonly Group[]): Map<Group, string> {
  const [names, taken] = [new Map<Group, string>(), new Set<string>()];
  for (const isResource of [true, false])
    nameApart(
      groups.filter(({ create }) => (create !== undefined) === isResource),
      taken,
      1,
      names,
    );
  return names;
}

/** The name of a list, which is then taken. */
export const listName = (name: string, taken: Set<string>): string =>
  claim(taken.has(plural(name)) ? `${name}_list` : plural(name), taken);
