import fc from "fast-check";
import { Big, Dynamic, t, unknown } from "tfsmith";
import { describe, expect, test } from "vitest";
import { equalValues } from "../../../runtime/values/equality.js";
import {
  equivalentValues,
  fingerprint,
  keepEquivalent,
} from "../../../runtime/values/equivalence/equivalent-values.js";
import type { Type } from "../../../runtime/values/types/type.js";
import { nodeOf, terraformType } from "../../../runtime/values/types/type-node.js";
import type { Value } from "../../../runtime/values/value.js";
import { row, SEEDED, typedValues, typesOf } from "../arbitraries.js";
import { toEngine } from "../conversion/converters.js";

const by = <T>(canonical: (value: T) => string) =>
  Object.assign((a: T, b: T) => canonical(a) === canonical(b), { canonical });
const noCase = t.custom({ base: t.string, equivalent: by((text: string) => text.toLowerCase()) });
const unordered = (type: Type) => ({ ...type, equivalent: Object.assign(() => false, { unordered: true }) }) as Type;
const trimmed = t.custom({ base: t.string, parse: (text) => text.trim() || "none", format: (text) => text });

const leaves = [
  ...[t.string, t.number, t.float32, t.float64, t.dynamic, noCase, trimmed],
  t.enum({ on: true, ON: true, off: false }),
  t.custom({ base: t.string, equivalent: (a, b) => a.trim() === b.trim() }),
  t.custom({ base: t.string, equivalent: by((text: string) => text || "none") }),
  t.custom({ base: t.list(t.nullable(noCase)), equivalent: by((list: readonly unknown[]) => JSON.stringify(list)) }),
  unordered(t.list(noCase)),
  unordered(t.custom({ base: t.list(trimmed), parse: (list) => list, format: (list) => list })),
];
const samples = typedValues(typesOf(leaves, 2).map(t.nullable), 8, { few: true });

test("equivalence is symmetric, and equivalent values have one fingerprint", () => {
  let respelt = 0;
  const property = fc.property(samples, fc.constantFrom("none", "empty", "zero"), ([node, values], lenient) => {
    for (const a of values) {
      for (const b of values) {
        const same = equivalentValues(node, a, b, lenient);
        expect(equivalentValues(node, b, a, lenient)).toBe(same);
        if (same) expect(fingerprint(node, a)).toBe(fingerprint(node, b));
        if (same && !equalValues(terraformType(node), a, b)) respelt++;
      }
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 1000 });
  expect(respelt).toBeGreaterThan(1000);
});

test("restoring a spelling never changes what an answer means", () => {
  const property = fc.property(
    samples,
    fc.constantFrom("none", "empty", "zero"),
    ([node, [answer = null, ...earlier]], lenient) => {
      for (const before of earlier) {
        const restored = keepEquivalent(node, before, answer, lenient);
        expect(equivalentValues(node, restored, answer, lenient)).toBe(true);
        if (equivalentValues(node, before, answer, lenient)) expect(restored).toBe(before);
      }
    },
  );
  fc.assert(property, SEEDED);
});

const list = (...items: string[]) => toEngine(t.dynamic, new Dynamic(["list", "string"], items));

test.each<[Type, Value, Value, strict: boolean, lenient: boolean]>([
  [noCase, "a", "A", true, true],
  [noCase, "a", "b", false, false],
  [t.string, unknown, unknown, false, false],
  [trimmed, "", "none", true, true],
  [t.float64, new Big(`0.${"3".repeat(155)}`), 1 / 3, true, true],
  [t.float32, 2 ** 30, 2 ** 30 + 1, true, true],
  [t.float64, 2 ** 30, 2 ** 30 + 1, false, false],
  [t.enum({ on: 1, ON: 1 }), "on", "ON", true, true],
  [t.set(noCase), ["a", "B"], ["b", "A"], true, true],
  [t.set(noCase), ["a", "A"], ["a", "b"], false, false],
  [t.list(noCase), ["a", "b"], ["b", "a"], false, false],
  [unordered(t.list(t.string)), ["a", "a", "b"], ["b", "a", "b"], false, false],
  [t.object({ tags: t.nullable(t.map(t.string)) }), row({ tags: null }), row({ tags: row({}) }), false, true],
  [t.nullable(t.bool), null, false, false, false],
  [t.nullable(t.number), null, 0, false, false],
  [t.dynamic, list("a", "b"), toEngine(t.dynamic, ["a", "b"]), false, true],
  [t.dynamic, list("a", "b"), toEngine(t.dynamic, ["b", "a"]), false, false],
  [t.dynamic, list("1"), toEngine(t.dynamic, [1]), false, false],
])("what means the same (%#)", (type, a, b, strict, lenient) => {
  const node = nodeOf(type);
  expect([equivalentValues(node, a, b), equivalentValues(node, a, b, "empty")]).toEqual([strict, lenient]);
  if (lenient) expect(fingerprint(node, a)).toBe(fingerprint(node, b));
});

test("a value that its type cannot read or write is equivalent only to itself", () => {
  const fail = () => new URL("").href;
  for (const type of [
    t.custom({ base: t.string, parse: fail, format: String }),
    t.custom({ base: t.string, parse: String, format: fail }),
  ]) {
    expect(equivalentValues(nodeOf(type), "a", "b")).toBe(false);
    expect(equivalentValues(nodeOf(type), "a", "a")).toBe(true);
  }
});

test("a large set is compared with a number of rule calls that grows linearly", () => {
  let calls = 0;
  const counted = by((text: string) => {
    calls++;
    return text.toLowerCase();
  });
  const node = nodeOf(t.set(t.custom({ base: t.string, equivalent: counted })));
  const names = Array.from({ length: 2000 }, (_, index) => `host${index}`);
  expect(equivalentValues(node, names, names.map((name) => name.toUpperCase()).reverse())).toBe(true);
  expect(calls).toBeLessThan(5 * names.length);
});

describe("keepEquivalent", () => {
  test("keeps each part that did not change", () => {
    const node = nodeOf(t.object({ ratio: t.float64, hosts: t.set(noCase), name: t.string }));
    const third = new Big(`0.${"3".repeat(155)}`);
    const before = row({ ratio: third, hosts: ["A", "B"], name: unknown });
    const restored = keepEquivalent(node, before, row({ ratio: 1 / 3, hosts: ["c", "b"], name: "n" }), "none");
    expect(restored).toEqual({ ratio: third, hosts: ["c", "B"], name: "n" });
  });

  test("never mixes types in a collection of dynamic", () => {
    const type = t.list(t.nullable(t.dynamic));
    const answer = toEngine(type, [null, 1]);
    expect(keepEquivalent(nodeOf(type), toEngine(type, [null, "a"]), answer, "empty")).toEqual(answer);
  });
});
