import fc from "fast-check";
import type { FunctionModel, Parameter } from "../../functions/function-model.js";
import { isRecord } from "../../values/conversion/records.js";
import { Dynamic } from "../../values/dynamic.js";
import { isNumeric } from "../../values/numbers/numbers.js";
import { baseOf, type TypeNode, terraformType } from "../../values/types/type-node.js";
import { Unknown } from "../../values/unknown.js";
import {
  EDGE_TEXTS,
  FORMATTED_TEXTS,
  FRACTIONS,
  LONG_FRACTION,
  LONG_INTEGER,
  PLAIN_TEXTS,
  WHOLE_NUMBERS,
} from "../values/samples.js";

/** An argument, or a part of one, that is unknown in a first call and has this value in a second. */
export class Hidden {
  readonly value: unknown;
  /** The unknown says what holds for the value: that it is not null, and how it starts. */
  readonly refined: boolean;

  constructor(value: unknown, refined: boolean) {
    this.value = value;
    this.refined = refined;
  }
}

/** The data with each hidden part as Terraform has it at plan, or at apply. */
export function asOf(time: "plan" | "apply", data: unknown): unknown {
  if (data instanceof Hidden) {
    const value = asOf("apply", data.value);
    if (time === "apply") return value;
    if (!data.refined || value === null) return new Unknown();
    const prefix = typeof value === "string" ? /^\w(?=\w)/.exec(value)?.[0] : undefined;
    return new Unknown({ notNull: true, ...(prefix && { prefix }) });
  }
  if (Array.isArray(data)) return data.map((part) => asOf(time, part));
  if (data instanceof Dynamic || data instanceof Unknown || isNumeric(data) || !isRecord(data)) return data;
  return Object.fromEntries(Object.entries(data).map(([key, part]) => [key, asOf(time, part)]));
}

// A function has no server to refuse an empty text or a zero, so those are its simplest arguments.
const TEXTS = [...new Set(["", ...PLAIN_TEXTS, ...EDGE_TEXTS, ...FORMATTED_TEXTS])];
const WHOLE = [...new Set([0, ...WHOLE_NUMBERS])];
const NUMBERS: Readonly<Record<string, readonly unknown[]>> = {
  int32: WHOLE,
  int64: [...WHOLE, LONG_INTEGER],
  float32: [...WHOLE, ...FRACTIONS, -0.1],
  float64: [...WHOLE, ...FRACTIONS, -0.1, 1e21],
  number: [...WHOLE, ...FRACTIONS, -0.1, LONG_INTEGER, LONG_FRACTION],
};
const KEYS = fc.constantFrom("a", "b", "", "a b", "constructor", "__proto__");
const FEW = { maxLength: 4 };

const recordOf = (values: fc.Arbitrary<unknown>): fc.Arbitrary<unknown> =>
  fc.array(fc.tuple(KEYS, values), FEW).map(Object.fromEntries);

const leavesOf = (data: unknown): unknown[] =>
  typeof data !== "object" || data === null || isNumeric(data) ? [data] : Object.values(data).flatMap(leavesOf);

/** Arguments for one parameter. `samples` are those that the examples give it. */
function argumentOf({ type, allowUnknown }: Parameter, samples: readonly unknown[]): fc.Arbitrary<unknown> {
  const known = samples.filter((sample) => !(sample instanceof Unknown));
  const leaves = known.flatMap(leavesOf);
  const mixed = (usual: fc.Arbitrary<unknown>, extra: readonly unknown[]): fc.Arbitrary<unknown> =>
    extra.length > 0 ? fc.oneof({ withCrossShrink: true }, usual, fc.constantFrom(...extra)) : usual;
  const rarely = (usual: fc.Arbitrary<unknown>, rare: fc.Arbitrary<unknown>): fc.Arbitrary<unknown> =>
    fc.oneof({ withCrossShrink: true }, { arbitrary: usual, weight: 4 }, { arbitrary: rare, weight: 1 });
  const text = mixed(
    rarely(fc.constantFrom(...TEXTS), fc.string({ unit: "grapheme" })),
    leaves.filter((leaf) => typeof leaf === "string"),
  );
  const number = (kind: string, infinite?: boolean): fc.Arbitrary<unknown> => {
    const pool = [...(NUMBERS[kind] ?? []), ...(infinite ? [Infinity, -Infinity] : [])];
    return mixed(rarely(fc.constantFrom(...pool), fc.integer({ min: -1000, max: 1000 })), leaves.filter(isNumeric));
  };
  const anything = (depth: number, infinite?: boolean): fc.Arbitrary<unknown> => {
    const leaf = fc.oneof(text, number("number", infinite), fc.boolean());
    if (depth === 0) return leaf;
    const part = rarely(anything(depth - 1, infinite), fc.constant(null));
    const typed = fc.array(fc.constantFrom("a", "b"), FEW).map((items) => new Dynamic(["list", "string"], items));
    return fc.oneof({ withCrossShrink: true }, leaf, recordOf(part), fc.array(part, FEW), typed);
  };
  const shaped = (node: TypeNode): fc.Arbitrary<unknown> => {
    const base = baseOf(node);
    if (base.kind === "string") return text;
    if (base.kind === "bool") return fc.boolean();
    if (base.kind === "enum") return fc.constantFrom(...base.members.keys());
    if (base.kind === "dynamic") return anything(2, base.infinite);
    if (base.kind === "tuple") return fc.tuple(...base.elements.map(any));
    if (base.kind === "object") {
      const fields = Object.entries(base.fields).map(([name, field]) => fc.tuple(fc.constant(name), any(field)));
      return fc.tuple(...fields).map(Object.fromEntries);
    }
    if (!("element" in base)) return number(base.kind, base.infinite);
    // The elements of a collection of any type all have one type.
    const element = JSON.stringify(terraformType(base.element)).includes('"dynamic"')
      ? fc.noShrink(any(base.element))
      : undefined;
    const collect = (part: fc.Arbitrary<unknown>): fc.Arbitrary<unknown> =>
      base.kind === "map" ? recordOf(part) : fc.array(part, FEW);
    return element ? element.chain((value) => collect(fc.constant(value))) : collect(any(base.element));
  };
  const any = (node: TypeNode): fc.Arbitrary<unknown> => {
    const value = node.nullable ? rarely(shaped(node), fc.constant(null)) : shaped(node);
    if (!allowUnknown) return value;
    const canRefine = terraformType(node) !== "dynamic";
    return rarely(
      value,
      fc.tuple(value, fc.boolean()).map(([part, refined]) => new Hidden(part, refined && canRefine)),
    );
  };
  return mixed(any(type), known);
}

/** Lists of arguments that fit the signature. What the examples pass is mixed in, so that formats are met. */
export function argumentLists({ parameters, variadic, wire, declaration }: FunctionModel): fc.Arbitrary<unknown[]> {
  const lists = (declaration.examples ?? []).map((example) => example.arguments);
  const fixed = parameters.map((parameter, at) =>
    argumentOf(
      parameter,
      lists.flatMap((list) => list.slice(at, at + 1)),
    ),
  );
  const rest =
    variadic &&
    argumentOf(
      variadic,
      lists.flatMap((list) => list.slice(parameters.length)),
    );
  const count = fc.integer({ min: wire.parameters.length, max: parameters.length });
  return fc
    .tuple(fc.tuple(...fixed), count, rest ? fc.array(rest, FEW) : fc.constant([]))
    .map(([first, given, more]) => (given < first.length ? first.slice(0, given) : [...first, ...more]));
}
