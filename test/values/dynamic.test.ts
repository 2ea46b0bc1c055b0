import fc from "fast-check";
import { Big, Dynamic, t, unknown } from "tfsmith";
import { describe, expect, test } from "vitest";
import {
  childType,
  formatType,
  readTerraformType,
  type TerraformType,
} from "../../runtime/values/types/terraform-type.js";
import type { Type } from "../../runtime/values/types/type.js";
import { nodeOf, terraformType } from "../../runtime/values/types/type-node.js";
import { type Refinements, Unknown } from "../../runtime/values/unknown.js";
import { isList, isRow, mapRow, Typed, type Value } from "../../runtime/values/value.js";
import { ValueError } from "../../runtime/values/value-error.js";
import { SEEDED } from "./arbitraries.js";
import { refusal, toAuthor, toEngine } from "./conversion/converters.js";

const typeOf = (input: unknown) => formatType((toEngine(t.dynamic, input, { unknown: true }) as Typed).type);

test("plain data gets the type that HCL would give it", () => {
  expect(typeOf({ b: [1, 2n, new Big(3), null, unknown], a: new Set(["x"]), c: {} })).toBe(
    "object({a = tuple([string]), b = tuple([number, number, number, any, any]), c = object({})})",
  );
  expect(typeOf([new Dynamic(["set", "string"], ["a"]), new Dynamic("bool", null)])).toBe("tuple([set(string), bool])");
});

test("a stated type is checked, and is made as concrete as core will make it", () => {
  expect(toEngine(t.dynamic, new Dynamic(["list", "dynamic"], ["a", null]))).toEqual(
    new Typed(["list", "string"], ["a", null]),
  );
  expect(refusal(() => toEngine(t.dynamic, new Dynamic(["list", "bool"], ["a"])))).toMatch(/^it at \[0\] must be true/);
  expect(refusal(() => toEngine(t.dynamic, new Dynamic("text" as never, "a")))).toMatch(/not a Terraform type/);
});

test("a typed null is null", () => {
  expect(refusal(() => toEngine(t.dynamic, new Dynamic("string", null)))).toBe("it must not be null");
  expect(toEngine(t.nullable(t.dynamic), new Dynamic("string", null))).toEqual(new Typed("string", null));
  expect(toAuthor(t.nullable(t.dynamic), new Typed("string", null))).toBeNull();
});

test("a value can be taken apart and put together again", () => {
  const list = toAuthor(t.dynamic, new Typed(["list", ["set", "string"]], [["a"], null]));
  expect(list.elements()).toEqual([new Dynamic(["set", "string"], ["a"]), new Dynamic(["set", "string"], null)]);
  expect(list.entries()).toBeUndefined();
  expect(list.elements()?.[1]?.elements()).toBeUndefined();
  const reversed = new Dynamic(list.type, list.elements()?.reverse() ?? []);
  expect(toEngine(t.dynamic, reversed)).toEqual(new Typed(list.type, [null, ["a"]]));
  expect(toAuthor(t.dynamic, toEngine(t.dynamic, { n: 1 })).entries()).toEqual([
    ["n", new Dynamic("number", new Big(1))],
  ]);
});

/** The type that go-cty's decoder gives the value. It throws where that decoder would panic. */
function decodedType(type: TerraformType, value: Value): TerraformType {
  if (value instanceof Typed) return decodedType(value.type, value.value);
  if (value instanceof Unknown) return value.type ?? type;
  if (typeof type === "string" || !(isList(value) || isRow(value))) return type;
  const parts = mapRow(value as Record<string, Value>, (part, key) =>
    decodedType(childType(type, isList(value) ? Number(key) : key) ?? "dynamic", part),
  );
  if (type[0] === "object") return ["object", parts];
  if (type[0] === "tuple") return ["tuple", Object.values(parts)];
  const typed = Object.values(parts).filter((part) => part !== "dynamic");
  if (new Set(typed.map(formatType)).size > 1) throw new Error("inconsistent element types");
  return [type[0], typed[0] ?? type[1]];
}

describe("collections of dynamic", () => {
  const any = t.nullable(t.dynamic);

  test("nulls and unknowns take their neighbours' type", () => {
    expect(toEngine(t.list(any), [null, "a", unknown], { unknown: true })).toEqual([
      new Typed("string", null),
      new Typed("string", "a"),
      new Unknown({}, "string"),
    ]);
    const { a, b } = toEngine(t.map(any), { a: [null, 1], b: ["x", null] }) as Record<string, Typed>;
    expect([a?.type, b?.type]).toEqual(new Array(2).fill(["tuple", ["string", "number"]]));
    expect(toEngine(t.set(any), [1, 1n])).toHaveLength(1);
  });

  test.each<[Type, unknown, RegExp]>([
    [t.list(any), ["a", 1], /elements of one type/],
    [t.set(any), [[1], [1, 2]], /elements of one type/],
    [t.map(any), { x: { a: 1 }, y: { b: 1 } }, /elements of one type/],
    [t.list(t.object({ v: any })), [{ v: 1 }, { v: true }], /elements of one type/],
    [t.dynamic, new Dynamic(["list", "dynamic"], ["a", true]), /elements of one type/],
    [t.list(t.list(any)), [[], ["a"]], /could not tell its type/],
    [t.list(t.nullable(t.object({ v: any }))), [null, { v: 1 }], /could not tell its type/],
  ])("mixed types are an error (%#)", (type, input, problem) => {
    expect(refusal(() => toEngine(type, input))).toMatch(problem);
  });

  test("whatever is accepted, the CLI can decode", () => {
    const { data } = fc.letrec((tie) => ({
      data: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(null, unknown, "a", 1, new Dynamic(["list", "dynamic"], []), new Dynamic(["list", "bool"], [])),
        fc.array(tie("data"), { maxLength: 2 }),
        fc.record({ v: tie("data") }),
      ),
    }));
    const inner = [any, t.list(any), t.set(any), t.map(any), t.object({ v: any }), t.tuple([any])];
    let accepted = 0;
    const property = fc.property(
      fc.constantFrom<Type>(...inner),
      fc.array(data, { maxLength: 3 }),
      (element, input) => {
        const type = t.list(t.nullable(element));
        try {
          decodedType(terraformType(nodeOf(type)), toEngine(type, input, { unknown: true }));
          if (input.length > 1) accepted++;
        } catch (error) {
          if (!(error instanceof ValueError)) throw error;
        }
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: 10_000 });
    expect(accepted).toBeGreaterThan(200);
  });
});

describe("refinements of a returned unknown", () => {
  const returned = (type: Type, refinements: Refinements) =>
    (toEngine(type, unknown.refine(refinements), { unknown: true }) as Unknown).refinements;
  const bound = (value: number, inclusive = true) => ({ value: new Big(value), inclusive });
  const all = { notNull: true, prefix: "e\u0301", min: bound(1), max: bound(1), minLength: 1, maxLength: 2 };

  test("only those that fit the type are kept", () => {
    expect(returned(t.string, all)).toEqual({ notNull: true, prefix: "é" });
    expect(returned(t.int32, all)).toEqual({ notNull: true, min: bound(1), max: bound(1) });
    expect(returned(t.map(t.bool), all)).toEqual({ notNull: true, minLength: 1, maxLength: 2 });
    expect(returned(t.tuple([]), all)).toEqual({ notNull: true });
    expect(returned(t.dynamic, all)).toEqual({});
  });

  test.each<[Type, Refinements]>([
    [t.number, { min: bound(2), max: bound(1) }],
    [t.number, { min: bound(1), max: bound(1, false) }],
    [t.list(t.bool), { minLength: 2, maxLength: 1 }],
    [t.list(t.bool), { maxLength: -1 }],
    [t.list(t.bool), { minLength: 0.5 }],
  ])("contradictory ones are refused (%#)", (type, refinements) => {
    expect(refusal(() => returned(type, refinements))).toMatch(/no value can meet/);
  });

  test("its type stays only in a dynamic slot", () => {
    const typed = new Unknown({ prefix: "a" }, "string");
    const custom = t.custom({ base: t.dynamic, equivalent: () => false });
    expect(toEngine(custom, typed, { unknown: true })).toEqual(typed);
    expect(toEngine(t.string, typed, { unknown: true })).toEqual(new Unknown({ prefix: "a" }));
  });
});

test("a type from outside is read strictly", () => {
  const nest = (levels: number): unknown => (levels === 0 ? "bool" : ["list", nest(levels - 1)]);
  const hostile = JSON.parse('["object",{"__proto__":["tuple",["dynamic"]]}]');
  expect(formatType(readTerraformType(hostile) ?? "bool")).toBe("object({__proto__ = tuple([any])})");
  expect(readTerraformType(nest(128))).toEqual(nest(128));
  for (const bad of ["text", null, [], ["list"], ["object", []], ["tuple", {}], ["tuple", [1]], nest(129)]) {
    expect(readTerraformType(bad)).toBeUndefined();
  }
});
