import fc from "fast-check";
import { expect, test } from "vitest";
import { HashIndex } from "../../../runtime/values/equivalence/hash-index.js";

const hashOf = (item) => String(item % 3);

test("finds what a search of the free items would find, and still lists them all", () => {
  const items = fc.array(fc.nat(11), { maxLength: 30 });
  const requests = fc.array(fc.tuple(fc.nat(3), fc.nat(11)), { maxLength: 40, size: "max" });
  const property = fc.property(items, requests, (items, requests) => {
    const index = new HashIndex(items.length, (at) => hashOf(items[at]));
    const taken = new Set();
    const isFree = (at) => !taken.has(at);
    for (const [hash, least] of requests) {
      const fits = (at) => items[at] >= least;
      const all = [...items.keys()].filter((at) => hashOf(items[at]) === String(hash));
      const found = index.find(String(hash), isFree, fits);
      expect(found).toBe(all.filter(isFree).find(fits));
      expect(index.all(String(hash))).toEqual(all);
      taken.add(found);
    }
  });
  fc.assert(property, { seed: 1 });
});
