import type { Random } from "../random.js";

// An element is `{ who, name, tier, size, note }`. `who` is its hidden identity, which no configuration shows. Tier
// cannot change, size cannot shrink, and the other two are free.

const TIERS = ["ssd", "hdd", "tape"];
const SIZES = [10, 20, 30, 40];

/** Which fields the elements have, and how they are collected. */
export function randomShape(random: Random) {
  const named = random.chance(0.65);
  const [tier, size] = random.pick([
    [true, false],
    [false, true],
    [true, true],
  ]);
  return {
    nesting: random.pick(["list", "set"]),
    block: random.chance(0.5),
    named,
    keyed: named && random.chance(0.3),
    tier,
    size,
  };
}

/** Makes elements and edits them. Each edit changes the array that it is given. */
export function editor(random: Random) {
  let count = 0;
  const fresh = () => ({
    who: ++count,
    name: `n${count}`,
    tier: random.pick(TIERS),
    size: random.pick(SIZES),
    note: null,
  });
  const one = (all, change) => {
    const at = random.below(all.length);
    if (all[at]) all[at] = { ...all[at], ...change(all[at]) };
  };
  const trade = (field) => (all) => {
    const [a, b] = [random.below(all.length), random.below(all.length)];
    if (all[a])
      [all[a], all[b]] = [
        { ...all[a], [field]: all[b][field] },
        { ...all[b], [field]: all[a][field] },
      ];
  };
  const inPlace = {
    grow: (all) => one(all, ({ size }) => ({ size: size + random.pick([5, 10, 20]) })),
    growAll: (all) =>
      all.splice(
        0,
        all.length,
        ...all.map((element) => ({ ...element, size: element.size + random.pick([0, 10, 20]) })),
      ),
    takeSize: (all) => one(all, () => ({ size: random.pick(all).size })),
    shrink: (all) => one(all, ({ size }) => ({ size: size - 5 })),
    retier: (all) => one(all, () => ({ tier: random.pick(TIERS) })),
    note: (all) => one(all, () => ({ note: random.pick([null, "a", "b"]) })),
    tradeTier: trade("tier"),
    tradeSize: trade("size"),
    tradeNote: trade("note"),
    rename: (all) => one(all, () => ({ name: `n${++count}` })),
  };
  const whole = {
    add: (all) => all.splice(random.below(all.length + 1), 0, fresh()),
    remove: (all) => all.splice(random.below(all.length), 1),
    reorder: (all) => all.splice(random.below(all.length), 0, ...all.splice(random.below(all.length), 1)),
  };
  const edits = { ...inPlace, ...whole };
  // Harmless edits come oftener, or nearly every step would replace.
  const likely = [...Object.keys(edits), "grow", "growAll", "note", "reorder", "reorder"];
  return {
    first: () => Array.from({ length: 2 + random.below(3) }, fresh),
    edit(before) {
      const after = [...before];
      const kinds = Array.from({ length: 1 + random.below(3) }, () => random.pick(likely));
      for (const kind of kinds) if (kind !== "add" || after.length < 5) edits[kind](after);
      return after;
    },
  };
}
