import Big from "big.js";
import { Operation } from "../../diagnostics/operation.js";
import { validateConfig } from "../../resources/shared/validate-config.js";
import { mapFields } from "../../schema/elements.js";
import type { Field, Schema } from "../../schema/schema.js";
import type { Rule } from "../../validators/validator.js";
import { Dynamic } from "../../values/dynamic.js";
import { isInfinite, isNumeric } from "../../values/numbers/numbers.js";
import { baseOf, childNode, type TypeNode, terraformType } from "../../values/types/type-node.js";
import { unknown } from "../../values/unknown.js";
import { mapRow, newRow, type Row, type Value, withEntries } from "../../values/value.js";
import { givenValue } from "../values/given-config.js";
import {
  FORMATTED_TEXTS,
  FRACTIONS,
  LONG_FRACTION,
  LONG_INTEGER,
  PLAIN_TEXTS,
  WHOLE_NUMBERS,
} from "../values/samples.js";

const NUMBERS = [...WHOLE_NUMBERS, ...FRACTIONS, LONG_INTEGER, LONG_FRACTION];
const DYNAMICS = ["a", 1, true, ["a", 1], { a: "b" }, {}, new Dynamic(["list", "string"], ["a", "b"])];

/** The way to a primitive: names, and a position or key in each collection. */
export type Keys = readonly (string | number)[];

/** The texts and the numbers that the validators near a place name, which are often the values that they allow. */
function mentioned({ fields, rules }: Schema, [name]: Keys): { texts: string[]; numbers: Big[] } {
  const within = (field: Field): Rule[] => [...field.rules, ...(field.nest?.fields.flatMap(within) ?? [])];
  const all = [...rules, ...fields.filter((field) => field.name === name).flatMap(within)];
  const constants = all.flatMap((rule) => rule.constants?.() ?? []);
  return {
    texts: constants.filter((constant) => typeof constant === "string"),
    numbers: constants
      .filter(isNumeric)
      .filter((number) => !isInfinite(number))
      .map((number) => new Big(String(number))),
  };
}

function inType(node: TypeNode, [key, ...rest]: Keys, leaf: Value): Value {
  if (key === undefined) return leaf;
  const base = baseOf(node);
  const part = inType(childNode(node, key) as TypeNode, rest, leaf);
  if (base.kind === "tuple") return base.elements.map((_, index) => (index === key ? part : unknown));
  if (typeof key === "number") return [part];
  return withEntries(base.kind === "object" ? mapRow(base.fields, () => unknown) : newRow(), { [key]: part });
}

/** A configuration with one value in it. The rest is unknown, about which validators keep quiet. */
function probe(fields: readonly Field[], [name, ...rest]: Keys, leaf: Value): Row {
  return mapFields(fields, (field) => {
    if (field.name !== name) return field.configurable ? unknown : null;
    if (!field.nest) return inType(field.type, rest, leaf);
    if (field.nest.nesting === "single") return probe(field.nest.fields, rest, leaf);
    const [key = 0, ...inner] = rest;
    const element = probe(field.nest.fields, inner, leaf);
    return typeof key === "number" ? [element] : withEntries(newRow(), { [key]: element });
  });
}

async function accepted(schema: Schema, keys: Keys, node: TypeNode, pool: readonly unknown[]): Promise<unknown[]> {
  const kept: unknown[] = [];
  for (const candidate of pool) {
    const operation = new Operation("validate");
    const config = probe(schema.fields, keys, givenValue(terraformType(node), candidate));
    await validateConfig(schema, config, operation, { subject: "", writeOnlyAllowed: true });
    const blamed = operation
      .finish()
      .some(({ severity, path }) => severity === "error" && path.length >= keys.length && path[0] === keys[0]);
    if (!blamed) kept.push(candidate);
  }
  return kept;
}

/** A few values that the type and the validators of the primitive at `keys` accept. None, if none could be found. */
export async function candidates(schema: Schema, keys: Keys, node: TypeNode): Promise<readonly unknown[]> {
  const base = baseOf(node);
  const keep = (pool: readonly unknown[]): Promise<unknown[]> => accepted(schema, keys, node, pool);
  if (base.kind === "enum") return keep([...base.members.keys()]);
  if (base.kind === "bool") return keep([false, true]);
  if (base.kind === "dynamic") return keep(DYNAMICS);
  const { texts, numbers } = mentioned(schema, keys);
  if (base.kind !== "string") return keep([...NUMBERS, ...numbers]);
  const plain = await keep(PLAIN_TEXTS);
  // Few values make for the repeats and swaps that pairing gets wrong, so formats are only for those that need them.
  if (plain.length >= PLAIN_TEXTS.length / 2) return plain;
  const sized = numbers
    .filter((length) => length.gt(0) && length.lte(4096))
    .flatMap((length) => ["a", "b"].map((letter) => letter.repeat(length.toNumber())));
  return [...new Set([...plain, ...(await keep([...texts, ...FORMATTED_TEXTS, ...sized]))])];
}
