import type { Field } from "../../schema/schema.js";
import { isPlainObject } from "../../values/formats/data-text.js";
import { isNumeric } from "../../values/numbers/numbers.js";
import type { GeneratedConfig } from "../convergence/config-generator.js";
import { own } from "../values/given-config.js";
import { atApply, Later } from "../values/later.js";
import { shownValue } from "./outcome.js";

const keysOf = (data: unknown): string[] => (Array.isArray(data) || isPlainObject(data) ? Object.keys(data) : []);
const partOf = (data: unknown, key: string): unknown => (keysOf(data).includes(key) ? own(data as never, key) : null);

/** A list or a record with another part under the key, or with none. Anything else stays as it is. */
function changed(data: unknown, key: string, ...part: [unknown] | []): unknown {
  if (!keysOf(data).includes(key)) return data;
  const entries = Object.entries(data as object).flatMap(([at, old]) =>
    at === key ? part.map((next) => [at, next]) : [[at, old]],
  );
  return Array.isArray(data) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

const isNeeded = ({ required, options }: Field): boolean => required || Boolean(options.minItems);
const areAlike = (values: readonly unknown[]): boolean =>
  new Set(values.map((value) => shownValue(undefined, value))).size === 1;

function smallerValues(field: Field, values: readonly unknown[]): unknown[][] {
  const { nest } = field;
  const inside = (bodies: readonly unknown[]): unknown[][] =>
    nest && bodies.every(isPlainObject) ? smallerConfigs(nest.fields, bodies) : [];
  const isObject = nest ? nest.nesting === "single" : ["object", "tuple"].includes(field.type.kind);
  const inElements = (key: string): unknown[][] => [
    values.map((value) => changed(value, key)),
    ...inside(values.map((value) => partOf(value, key))).map((parts) =>
      values.map((value, index) => changed(value, key, parts[index])),
    ),
  ];
  return [
    ...(isNeeded(field) || values.every((value) => value === null) ? [] : [values.map(() => null)]),
    ...(areAlike(values) ? [] : [values.map(() => values[0])]),
    ...(values.some((value) => value instanceof Later) ? [values.map((value) => atApply(value))] : []),
    ...(isObject ? inside(values) : [...new Set(values.flatMap(keysOf))].flatMap(inElements)),
  ];
}

/** The sequences that are one step simpler. A value is simplified in all of the configurations at once. */
export function smallerConfigs(fields: readonly Field[], configs: readonly GeneratedConfig[]): GeneratedConfig[][] {
  const column = ({ name }: Field): unknown[] => configs.map((config) => own(config, name) ?? null);
  const idle = fields.filter((field) => !isNeeded(field) && column(field)[0] !== null && areAlike(column(field)));
  const without = (dropped: readonly Field[]): GeneratedConfig[] =>
    configs.map((config) => ({ ...config, ...Object.fromEntries(dropped.map(({ name }) => [name, null])) }));
  const half = idle.length >> 1;
  return [
    ...[idle, idle.slice(0, half), idle.slice(half)].filter((some) => some.length > 1).map(without),
    ...fields.flatMap((field) =>
      smallerValues(field, column(field)).map((values) =>
        configs.map((config, index) => ({ ...config, [field.name]: values[index] })),
      ),
    ),
  ];
}

/** The values that are one step simpler than an argument, or than a list of them. */
export function smallerData(data: unknown): unknown[] {
  if (typeof data === "string") {
    const signs = [...data];
    const half = signs.length >> 1;
    const pieces = [[], signs.slice(0, half), signs.slice(half), signs.slice(1), signs.slice(0, -1)];
    return [...new Set(pieces.map((piece) => piece.join("")))].filter((text) => text !== data);
  }
  if (isNumeric(data)) return [0, 1].slice(0, ["0", "1"].includes(String(data)) ? Number(data) : 2);
  return keysOf(data).flatMap((key) => [
    changed(data, key),
    ...smallerData(partOf(data, key)).map((part) => changed(data, key, part)),
  ]);
}
