import fc from "fast-check";
import { attr, equivalence, requiresReplace, requiresReplaceIf, t, unknown, useState } from "tfsmith";
import { describe, expect, test } from "vitest";
import { answerPartners } from "../../runtime/matching/answer-partners.js";
import { comparisonsFor } from "../../runtime/matching/comparison.js";
import { editedPartners } from "../../runtime/matching/edited-partners.js";
import { NEW, objectsEquivalent, pairEquivalent } from "../../runtime/matching/equivalent.js";
import { partnersOf, UNDECIDED } from "../../runtime/matching/partners.js";
import { collection } from "./sides.js";

const name = attr.required(t.string, { equivalent: equivalence.caseInsensitive });
const fixed = attr.required(t.string, { plan: [requiresReplace()] });
const open = attr.optionalComputed(t.int32);

describe("sure partners", () => {
  const plain = collection("list", { name, size: open });
  const keyed = collection("list", { name, size: open }, { key: "name" });
  const watched = collection("list", { name, type: fixed });
  const imported = comparisonsFor(true).configured;
  const sized = collection("set", { name, size: attr.optional(t.int32) });

  // biome-ignore format: one case a line
  test.each([
    ["a key follows an edited element", keyed([["b", 9], ["A", 1]], [["a", 1], ["b", 2]]), [1, 0]],
    ["a new key has none, and an unknown one may yet", keyed([["c"], [unknown]], [["a", 1]]), [NEW, UNDECIDED]],
    ["with no key, an equivalent element is the partner", plain([["B"], ["a"]], [["a", 1], ["b", 2]]), [1, 0]],
    ["and an edited one has none", plain([["a", 3], ["b"]], [["a", 1], ["b", 2]]), [NEW, 1]],
    ["twins that stay in place keep their places", plain([["a"], ["a"]], [["a", 1], ["a", 2]]), [0, 1]],
    ["one that fits two earlier elements has none", plain([["a"]], [["a", 1], ["a", 2]]), [NEW]],
    ["one that leaves less open chooses first", plain([["a"], ["a", 1], ["b"]], [["a", 1], ["a", 2]]), [1, 0, NEW]],
    ["an unknown may take a partner away", plain([[unknown], ["a"]], [["a", 1]]), [UNDECIDED, UNDECIDED]],
    ["but not one that it cannot become", plain([[unknown, 2], ["a", 1]], [["a", 1]]), [UNDECIDED, 0]],
    ["taking a neighbour's old values is no move", watched([["a", "y"], ["a", "z"]], [["a", "x"], ["a", "y"]]), [NEW, NEW]],
    ["losing the first element is one", watched([["a", "y"]], [["a", "x"], ["a", "y"]]), [1]],
    ["a zero is null only after an import", sized([["a", 0]], [["a"]]), [NEW]],
    ["and then the one that agrees on it is preferred", sized([["a", 0], ["a"]], [["a"], ["a", 0]], imported), [1, 0]],
  ])("%s", (_, sides, partners) => expect(partnersOf(sides)).toEqual(partners));

  test("as many elements are paired as can be, and none twice", () => {
    const sidesOf = collection("list", { a: open, b: open });
    const side = (values) => fc.array(fc.tuple(values, values), { maxLength: 5 });
    const property = fc.property(side(fc.constantFrom(1, 2, null)), side(fc.constantFrom(1, 2)), (left, right) => {
      const { nest, wanted, held, comparison } = sidesOf(left, right);
      const fits = (at, other) => objectsEquivalent(nest.fields, wanted[at], held[other], comparison);
      const most = (at, taken) =>
        at === wanted.length
          ? 0
          : Math.max(
              most(at + 1, taken),
              ...[...held.keys()]
                .filter((other) => !taken.includes(other) && fits(at, other))
                .map((other) => 1 + most(at + 1, [...taken, other])),
            );
      const { partners } = pairEquivalent(nest.fields, wanted, held, comparison);
      expect(partners.every((other, at) => other === NEW || fits(at, other))).toBe(true);
      expect(new Set(partners.filter((other) => other !== NEW)).size).toBe(most(0, []));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("likely partners of edited elements", () => {
  const note = attr.optional(t.string);
  const [list, set] = ["list", "set"].map((nesting) => collection(nesting, { name, type: fixed, note }));
  const shrinks = { plan: [requiresReplaceIf(({ prior, planned }) => planned < prior, "it shrinks")] };
  const disks = collection("set", { note, size: attr.required(t.int32, shrinks) });
  const keyed = collection("set", { name, type: fixed }, { key: "name" });

  // biome-ignore format: one case a line
  test.each([
    ["by position, where the name stays", list([["a", "y"], ["b", "x"]], [["a", "x"], ["b", "y"]]), [0, 1], []],
    ["by name", set([["b", "x"], ["a", "y"]], [["a", "x"], ["b", "y"]]), [1, 0], []],
    ["by what no condition watches", disks([["b", 1], ["a", 3]], [["a", 1], ["b", 2]]), [1, 0], []],
    ["by the watched fields", set([["d", "y"], ["c", "x"]], [["a", "x"], ["b", "y"]]), [1, 0], []],
    ["as the only one left", set([["a", "x"], ["c", "z"]], [["a", "x"], ["b", "y"]]), [0, 1], []],
    ["or not at all", set([["c", "v"], ["d", "w"]], [["a", "x"], ["b", "y"]]), [NEW, NEW], [{ wanted: [0, 1], held: [0, 1] }]],
    ["an unknown key may be any that is left", keyed([[unknown, "x"], ["b", "y"]], [["a", "x"], ["b", "y"]]), [NEW, 1], [{ wanted: [0], held: [0] }]],
  ])("%s", (_, sides, partners, ambiguities) => expect(editedPartners(sides)).toEqual({ partners, ambiguities }));
});

describe("partners in an answer", () => {
  const id = attr.computed(t.string, { plan: [useState()] });
  const users = collection("list", {
    name,
    password: attr.optional(t.string, { sensitive: true }),
    id,
    note: attr.optional(t.string),
  });

  // biome-ignore format: one case a line
  test.each([
    ["a secret may be left out or masked", users([["a", "p", "1"], ["b", "q", "2"]], [["b", "***", "2"], ["a", null, "1"]]), [1, 0]],
    ["an id tells apart those that differ only in a secret", users([["a", "p", "1"], ["a", "q", "2"]], [["a", "r", "2"], ["a", "s", "1"]]), [1, 0]],
    ["an element that has drifted is recognised", users([["a", "p", "1", "old"]], [["a", null, "1", "new"]]), [0]],
    ["one with nothing in common is another", users([["a", "p", "1"]], [["b", null, "2"]]), [NEW]],
  ])("%s", (_, { nest, wanted, held }, partners) => expect(answerPartners(nest, wanted, held)).toEqual(partners));
});
