import Big from "big.js";
import { Operation } from "../../diagnostics/operation.js";
import { validateConfig } from "../../resources/shared/validate-config.js";
import { mapFields } from "../../schema/elements.js";
import type { Field, Schema } from "../../schema/schema.js";
import type { Rule } from "../../validators/validator.js";
import { Dynamic } from "../../values/dynamic.js";
import { baseOf, childNode, type TypeNode, terraformType } from "../../values/types/type-node.js";
import { unknown } from "../../values/unknown.js";
import { mapRow, newRow, type Row, type Value, withEntries } from "../../values/value.js";
import { givenValue } from "../values/given-config.js";

// Simplest first, since that is what a failure shrinks to. Then what APIs like to normalise, then common formats.
const PLAIN_TEXTS = [
  "a",
  "b",
  "c",
  "A",
  "",
  " a ",
  "é😀",
  "10",
  "abc",
  "web-1",
  "a-longer-name-of-24-signs",
  '"$%{\\}\n',
];
const FORMATTED_TEXTS = [
  ...["10.0.0.0/16", "10.1.0.0/24", "2001:DB8::/48", "192.0.2.1", "192.0.2.2", "2001:db8:0::1", "02:00:00:00:00:0A"],
  ...[
    "example.com",
    "https://example.com",
    "https://example.com/a?b=c",
    "a@example.com",
    "/a",
    "1.2.3",
    "YWJj",
    "00ff",
  ],
  ...[
    "90s",
    "1m30s",
    "1h",
    "2030-01-02",
    "2030-01-02T03:04:05Z",
    "2030-01-02T04:04:05+01:00",
    '{"a":1}',
    '{ "a": 1.0 }',
  ],
  ...["123e4567-e89b-42d3-a456-426614174000", "123E4567-E89B-42D3-A456-426614174001"],
];
const NUMBERS = [
  1,
  2,
  3,
  0,
  -1,
  10,
  24,
  100,
  1500,
  65535,
  0.5,
  0.1,
  2n ** 53n + 1n,
  new Big("0.12345678901234567890123"),
];
const DYNAMICS = ["a", 1, true, ["a", 1], { a: "b" }, {}, new Dynamic(["list", "string"], ["a", "b"])];

/** The way to a primitive: names, and a position or key in each collection. */
export type Keys = readonly (string | number)[];

/** The quoted words and the numbers that the validators near a place name, which are often the values that they allow. */
function mentioned({ fields, rules }: Schema, [name]: Keys): { texts: string[]; numbers: Big[] } {
  const within = (field: Field): Rule[] => [...field.rules, ...(field.nest?.fields.flatMap(within) ?? [])];
  const all = [...rules, ...fields.filter((field) => field.name === name).flatMap(within)];
  const words = all.map(({ description }) => description).join("\n");
  return {
    texts: Array.from(words.matchAll(/["`]+([^"`\n]*)["`]+/g), ([, text = ""]) => text),
    numbers: Array.from(words.matchAll(/-?\d{1,20}(\.\d+)?/g), ([digits]) => new Big(digits)),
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
