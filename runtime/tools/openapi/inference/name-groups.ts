import { groupBy } from "../../../values/group-by.js";
import { orIfUnusable } from "../description/raw.js";
import type { ShapeOf } from "../description/read-shape.js";
import type { Group } from "./context.js";
import { claim, plural, singular, snakeCase } from "./names.js";
import { isItem, selectorOf, thingsOf, wordsOf } from "./paths.js";

// These say nothing without the word before them.
const VAGUE = /^(config|configuration|setting|data|metadata|info|detail|value|default|status|state|current)$/;
// These may be the thing, or only a folder below it.
const FOLDER = /^(instance|model|item|entry|object|definition)$/;

const nameFrom = (words: readonly string[], count: number): string =>
  words.slice(-count).join("_").replace(/__+/g, "_").slice(-120).replace(/^\d/, "_$&") || "item";

/** The name of the schema of a group's object, in snake case. */
function schemaName({ read, list }: Group, shapeOf: ShapeOf): string {
  const shape = orIfUnusable(() => shapeOf(read?.answer ?? shapeOf(list?.answer).element), undefined);
  return snakeCase(shape?.name ?? "", "");
}

/** The singular words that a group may be named by, of which the last is the thing itself. */
function wordsFor(group: Group, shapeOf: ShapeOf): string[] {
  const place = selectorOf(group.skeleton)?.collection ?? group.skeleton;
  const things = thingsOf(place);
  const words = things.map(singular);
  const [before, last] = [words.at(-2), words.at(-1)];
  if (last === undefined) return [schemaName(group, shapeOf)];
  const isAdjacent = before !== undefined && wordsOf(place.replace(/(\/\{\})*$/, "").replace(/.*\{\}/, "")).length > 1;
  if (!isAdjacent) return words;
  const schema = schemaName(group, shapeOf);
  if (FOLDER.test(last) && schema.includes(before) && !schema.includes(last)) return words.slice(0, -1);
  // In `/policies/acl/{name}` the collection is followed by a kind of its objects.
  const isKind = before !== things.at(-2) && last === things.at(-1) && !VAGUE.test(last);
  if (isKind && (isItem(group.skeleton) || group.member)) return [...words.slice(0, -2), `${last}_${before}`];
  return !isItem(group.skeleton) && /^(config|setting)/.test(before) ? [...words.slice(0, -2), last, before] : words;
}

/** The singular of the group's collection. */
export const nounOf = (group: Group, shapeOf: ShapeOf): string => nameFrom(wordsFor(group, shapeOf), 1);

interface Unnamed {
  readonly group: Group;
  readonly words: readonly string[];
  /** How many of them its name has at least. */
  readonly least: number;
}

/** Names groups by their last words, with more of them only where two would clash, or one is taken. */
function nameApart(all: readonly Unnamed[], taken: Set<string>, more: number, names: Map<Group, string>): void {
  const clashing: Unnamed[] = [];
  for (const [name, alike] of groupBy(all, ({ words, least }) => nameFrom(words, least + more))) {
    for (const one of alike) {
      const isFree = alike.length === 1 && !taken.has(name);
      const isLongest = one.words.length <= one.least + more;
      const version = wordsOf(one.group.skeleton).find((word) => /^v_?\d/.test(word));
      if (isFree || isLongest)
        names.set(one.group, claim(taken.has(name) && version ? `${name}_${version}` : name, taken));
      else clashing.push(one);
    }
  }
  if (clashing.length > 0) nameApart(clashing, taken, more + 1, names);
}

/** A name for each group, of those that are not taken. Collections choose first, and what is only read last. */
export function nameGroups(groups: readonly Group[], shapeOf: ShapeOf, taken: Set<string>): Map<Group, string> {
  const names = new Map<Group, string>();
  const collectionOf = ({ skeleton }: Group): string =>
    selectorOf(skeleton)?.collection ?? skeleton.replace(/\/\{\}$/, "");
  const turnOf = ({ create, member, singleton }: Group): number => (singleton || member ? 1 : create ? 0 : 2);
  const rivals = groupBy(
    groups.toSorted(
      (a, b) => turnOf(a) - turnOf(b) || Number(!!selectorOf(a.skeleton)) - Number(!!selectorOf(b.skeleton)),
    ),
    collectionOf,
  );
  const unnamed = groups.map((group): Unnamed => {
    const words = wordsFor(group, shapeOf);
    const selector = rivals.get(collectionOf(group))?.[0] === group ? undefined : selectorOf(group.skeleton);
    const isPart =
      group.member !== undefined || (!isItem(group.skeleton) && (group.singleton || group.skeleton.includes("{}")));
    const least = isPart || VAGUE.test(words.at(-1) ?? "") ? 2 : 1;
    return { group, least, words: selector ? [...words.slice(0, -1), `${words.at(-1)}_by_${selector.field}`] : words };
  });
  for (const turn of [0, 1, 2])
    nameApart(
      unnamed.filter(({ group }) => turnOf(group) === turn),
      taken,
      0,
      names,
    );
  return names;
}

/** The name of a list, which is then taken. */
export function listName(name: string, taken: Set<string>): string {
  const many = name.replace(/^.*?(?=_by_[a-z]+$|$)/, plural);
  return claim(taken.has(many) ? `${name}_list` : many, taken);
}
