import fc from "fast-check";
import { Big, t } from "tfsmith";
import { normalizeArray } from "../../runtime/values/conversion/unify.js";
import { fromBig, fromBigInt } from "../../runtime/values/numbers/numbers.js";
import type { TerraformType } from "../../runtime/values/types/terraform-type.js";
import type { Type } from "../../runtime/values/types/type.js";
import { nodeOf, openNode, type TypeNode, terraformType } from "../../runtime/values/types/type-node.js";
import { unknown } from "../../runtime/values/unknown.js";
import { newRow, normalizeText, type Row, Typed, type Value } from "../../runtime/values/value.js";

export const SEEDED = { seed: 20, numRuns: 400 };

/** An engine row with these entries. */
export const row = (entries: object): Row => Object.assign(newRow(), entries);
export const rowOf = (entries: (readonly [string, Value])[]): Row => row(Object.fromEntries(entries));

const names = fc.constantFrom("a", "b", "0", "10", "__proto__", "constructor", "toString", "é", "a b", "");
const texts = fc.oneof(names, fc.string({ unit: "binary", maxLength: 5 }).map(normalizeText));
const decimals = fc
  .tuple(fc.bigInt({ min: -(10n ** 45n), max: 10n ** 45n }), fc.integer({ min: -50, max: 20 }))
  .map(([digits, exponent]) => fromBig(new Big(`${digits}e${exponent}`)));

/** Types nested up to `depth` levels, with these leaves. */
export function typesOf(leaves: readonly Type[], depth = 3): fc.Arbitrary<Type> {
  const leaf = fc.constantFrom(...leaves);
  if (depth === 0) return leaf;
  const inner = typesOf(leaves, depth - 1);
  const part = fc.oneof(inner, inner.map(t.nullable));
  // Collections of dynamic values have rules and tests of their own.
  const element = part.filter((type) => !JSON.stringify(terraformType(nodeOf(type))).includes("dynamic"));
  return fc.oneof(
    leaf,
    element.map(t.list),
    element.map(t.set),
    element.map(t.map),
    fc.array(part, { maxLength: 3 }).map(t.tuple),
    fc.array(fc.tuple(names, part), { maxLength: 3 }).map((fields) => t.object(Object.fromEntries(fields))),
  );
}

/** Types that take a value to a handler and back with no change. */
export const exactTypes = typesOf([t.string, t.bool, t.number, t.int32, t.int64, t.dynamic, t.enum({ A: 1, B: 2 })]);

interface Choices {
  readonly unknowns?: boolean;
  /** Few values, so that two drawn ones are often equal or equivalent. */
  readonly few?: boolean;
}

/** Engine values of the type. */
export function valuesOf(node: TypeNode, choices: Choices = {}): fc.Arbitrary<Value> {
  const options = [{ weight: 6, arbitrary: knownValues(node, choices) }];
  if (node.nullable) options.push({ weight: 1, arbitrary: fc.constant(null) });
  if (choices.unknowns) options.push({ weight: 1, arbitrary: fc.constant(unknown) });
  return fc.oneof(...options);
}

function knownValues(node: TypeNode, choices: Choices): fc.Arbitrary<Value> {
  const { few } = choices;
  const of = (child: TypeNode) => valuesOf(child, choices);
  const size = { maxLength: few ? 2 : 4 };
  switch (node.kind) {
    case "string":
      return few ? fc.constantFrom("", "a", "A", " a", "none") : texts;
    case "bool":
      return fc.boolean();
    case "number":
      return few ? fc.constantFrom<Value>(1, 0.5, new Big("0.5")) : fc.oneof(fc.maxSafeInteger(), decimals);
    case "int32":
      return fc.integer();
    case "int64":
      return fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }).map(fromBigInt);
    case "float32":
    case "float64":
      return fc.constantFrom<Value>(2 ** 30, 2 ** 30 + 1, 0.1, new Big("0.1"), new Big(`0.1${"0".repeat(30)}1`));
    case "enum":
      return fc.constantFrom(...node.members.keys());
    case "custom":
      return knownValues(node.base, choices);
    case "list":
    case "set":
      return fc.array(of(node.element), size).map((values) => normalizeArray(terraformType(node), values));
    case "map":
      return fc.array(fc.tuple(few ? fc.constant("k") : texts, of(node.element)), size).map(rowOf);
    case "tuple":
      return fc.tuple(...node.elements.map(of));
    case "object":
      return fc
        .tuple(...Object.entries(node.fields).map(([name, field]) => fc.tuple(fc.constant(name), of(field))))
        .map(rowOf);
    case "dynamic":
      return dynamicTypes(few).chain((type) =>
        knownValues(openNode(type), choices).map((data) => new Typed(type, data)),
      );
  }
}

const concreteTypes = typesOf([t.string, t.bool, t.number], 2).map((type) => terraformType(nodeOf(type)));
const dynamicTypes = (few?: boolean): fc.Arbitrary<TerraformType> =>
  few
    ? fc.constantFrom<TerraformType>("string", ["list", "string"], ["set", "string"], ["tuple", ["string", "string"]])
    : concreteTypes;

/** A type with `count` values of it. */
export function typedValues(types: fc.Arbitrary<Type>, count: number, choices: Choices = {}) {
  return types.map(nodeOf).chain((node) => {
    const values = fc.array(valuesOf(node, choices), { minLength: count, maxLength: count });
    return fc.tuple(fc.constant(node), values);
  });
}
