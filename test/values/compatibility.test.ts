import fc from "fast-check";
import { Big, t, unknown } from "tfsmith";
import { expect, test } from "vitest";
import { breaches, fulfils } from "../../runtime/values/compatibility.js";
import { formatPath } from "../../runtime/values/paths/path.js";
import { Site } from "../../runtime/values/paths/site.js";
import type { TerraformType } from "../../runtime/values/types/terraform-type.js";
import { nodeOf, terraformType } from "../../runtime/values/types/type-node.js";
import { Unknown } from "../../runtime/values/unknown.js";
import { isList, isRow, mapRow, Typed, type Value } from "../../runtime/values/value.js";
import { exactTypes, row, SEEDED, typedValues } from "./arbitraries.js";

test("a value fulfils every plan that is the same value with some parts unknown", () => {
  const property = fc.property(typedValues(exactTypes, 1), fc.infiniteStream(fc.nat(4)), ([node, [value]], dice) => {
    const forget = (part: Value): Value => {
      if (dice.next().value === 0) return unknown;
      if (part instanceof Typed) return isList(part.value) ? new Typed(part.type, part.value.map(forget)) : part;
      return isList(part) ? part.map(forget) : isRow(part) ? mapRow(part, forget) : part;
    };
    expect(fulfils(terraformType(node), forget(value ?? null), value ?? null)).toBe(true);
  });
  fc.assert(property, SEEDED);
});

const strings: TerraformType = ["set", "string"];
const atLeastOne = (inclusive: boolean) => unknown.refine({ min: { value: new Big(1), inclusive } });
const single = (type: TerraformType, value: Value) => new Typed(["tuple", [type]], [value]);

test.each<[TerraformType, Value, Value, boolean]>([
  ["string", unknown, null, true],
  ["string", "a", unknown, false],
  ["string", null, "", false],
  ["string", unknown.refine({ notNull: true }), null, false],
  ["string", unknown.refine({ prefix: "i-" }), "i-1", true],
  ["string", unknown.refine({ prefix: "i-" }), "x-1", false],
  ["number", atLeastOne(true), 1, true],
  ["number", atLeastOne(false), 1, false],
  ["number", unknown.refine({ max: { value: new Big(1), inclusive: false } }), 1, false],
  [strings, unknown.refine({ maxLength: 1 }), ["a", "b"], false],
  [strings, ["a", unknown], ["a"], true],
  [strings, ["a", unknown], ["b", "c"], false],
  [strings, [unknown], ["a", "b"], false],
  [strings, [unknown], [], false],
  [strings, ["a", unknown.refine({ prefix: "a" })], ["a", "b"], false],
  [["list", "string"], ["a", unknown], ["a"], false],
  [["map", "string"], row({ a: unknown }), row({ b: "x" }), false],
  ["dynamic", new Unknown({}, "string"), new Typed("number", 1), false],
  ["dynamic", new Unknown({}, ["list", "dynamic"]), new Typed(["list", "number"], [1]), true],
  ["dynamic", single("dynamic", unknown), single("number", 1), true],
  ["dynamic", single("string", unknown), single("number", 1), false],
  ["dynamic", new Typed(["list", "string"], []), new Typed(["list", "number"], []), false],
])("core's rules for a result (%#)", (type, planned, actual, allowed) => {
  expect(fulfils(type, planned, actual)).toBe(allowed);
});

test("a set of objects that are known only deep inside is matched in linear work", () => {
  const type = terraformType(nodeOf(t.set(t.object({ disk: t.object({ name: t.string, id: t.string }) }))));
  let reads = 0;
  const counting = { get: (target: object, key: string | symbol) => ++reads && Reflect.get(target, key) };
  const disks = (id: Value) =>
    Array.from({ length: 1000 }, (_, index) => new Proxy(row({ disk: row({ name: `d${index}`, id }) }), counting));
  expect(fulfils(type, disks(unknown) as Value, disks("id").reverse() as Value)).toBe(true);
  expect(reads).toBeLessThan(50_000);
});

test("breaches name the innermost places, and a set as a whole", () => {
  const wrapped = t.custom({ base: t.set(t.string), equivalent: () => false });
  const type = nodeOf(t.object({ a: t.list(t.object({ n: t.number })), b: wrapped, c: t.list(t.bool), d: t.string }));
  const planned = row({ a: [row({ n: 1 }), row({ n: 2 })], b: ["x", "y"], c: [true], d: unknown });
  const actual = row({ a: [row({ n: 1 }), row({ n: 3 })], b: ["y", "z"], c: [], d: "" });
  const found = breaches(Site.root(type, planned), Site.root(type, actual));
  expect(found.map((breach) => formatPath(breach.planned.path))).toEqual(["a[1].n", "b", "c"]);
});
