import fc from "fast-check";
import { expect, test } from "vitest";
import { Pool } from "../../../runtime/values/equivalence/pool.js";

const keyOf = (item) => String(item % 3);

test("gives what a search of the remaining items would give", () => {
  const items = fc.array(fc.nat(11), { maxLength: 30 });
  const requests = fc.array(fc.tuple(fc.nat(3), fc.nat(11)), { maxLength: 40, size: "max" });
  const property = fc.property(items, requests, (items, requests) => {
    const pool = new Pool(items, keyOf);
    const left = [...items];
    for (const [key, least] of requests) {
      const fits = (item) => item >= least;
      const at = left.findIndex((item) => keyOf(item) === String(key) && fits(item));
      expect(pool.take(String(key), fits)).toBe(at < 0 ? undefined : left.splice(at, 1)[0]);
    }
    expect(pool.rest()).toEqual(left);
  });
  fc.assert(property, { seed: 1 });
});
