import type { Field } from "../../schema/schema.js";
import { blockText, quote } from "../../testing/hcl/syntax.js";
import type { Limit } from "../../validators/limit.js";
import { baseOf, type TypeNode } from "../../values/types/type-node.js";
import { fenced } from "./markdown.js";

function numberWithin(limits: readonly Limit[]): number {
  const bounds = limits.flatMap((limit) => ("side" in limit && limit.of === "value" ? [limit] : []));
  const [min, max] = ["min", "max"].map((side) => bounds.find((bound) => bound.side === side));
  const [low, high] = [Number(min?.bound ?? Number.NEGATIVE_INFINITY), Number(max?.bound ?? Number.POSITIVE_INFINITY)];
  const isWithin = (value: number): boolean =>
    Number.isFinite(value) &&
    (min?.exclusive ? value > low : value >= low) &&
    (max?.exclusive ? value < high : value <= high);
  return [1, low, low + 1, high, high - 1, (low + high) / 2].find(isWithin) ?? 1;
}

/** A value of the type that its choices and bounds allow. `depth` counts the collections around it. */
function sampleOf(name: string, node: TypeNode, all: readonly Limit[], depth: number): string {
  const type = baseOf(node);
  const limits = all.filter((limit) => limit.depth === depth);
  const [choice] = limits.flatMap((limit) => ("allowed" in limit && limit.allowed ? limit.values : []));
  if (choice !== undefined) return choice.startsWith('"') ? quote(JSON.parse(choice)) : choice;
  if (type.kind === "enum") return quote([...type.members.keys()][0] ?? "");
  if ("element" in type) {
    const element = sampleOf(name, type.element, all, depth + 1);
    return type.kind === "map" ? `{ key = ${element} }` : `[${element}]`;
  }
  if (type.kind === "tuple") return `[${type.elements.map((element) => sampleOf(name, element, [], 0)).join(", ")}]`;
  if (type.kind === "object") {
    const needed = Object.entries(type.fields).filter(([, field]) => !field.omittable);
    return `{ ${needed.map(([key, field]) => `${quote(key)} = ${sampleOf(key, field, [], 0)}`).join(", ")} }`;
  }
  if (type.kind === "bool") return "true";
  return type.kind === "string" || type.kind === "dynamic" ? quote(`<${name}>`) : String(numberWithin(limits));
}

function argumentOf({ name, nest, type, rules, sensitive }: Field, depth: number): string {
  if (sensitive && !nest) return `var.${name}`;
  if (!nest)
    return sampleOf(
      name,
      type,
      rules.flatMap(({ limits = [] }) => limits),
      0,
    );
  const lines = itemsOf(nest.fields, depth + 1);
  const object = blockText("x", [], lines, depth + 1).slice("x ".length);
  return nest.nesting === "single" ? object : nest.nesting === "map" ? `{ key = ${object} }` : `[${object}]`;
}

/** What a block or an object must have, with its signs in a column as `terraform fmt` puts them. */
function itemsOf(fields: readonly Field[], depth: number, also: readonly string[] = []): string[] {
  const needed = fields.filter(
    ({ name, required, options }) => required || also.includes(name) || Boolean(options.minItems),
  );
  const values = needed.filter(({ block }) => !block).map((field) => [field.name, argumentOf(field, depth)] as const);
  const flat = values.filter(([, value]) => !value.includes("\n"));
  const width = Math.max(0, ...flat.map(([name]) => name.length));
  return [
    ...flat.map(([name, value]) => `${name.padEnd(width)} = ${value}`),
    ...values.filter((one) => !flat.includes(one)).map(([name, value]) => `${name} = ${value}`),
    ...needed.flatMap(({ name, block, nest }) =>
      block && nest
        ? [blockText(name, nest.nesting === "map" ? ["key"] : [], itemsOf(nest.fields, depth + 1), depth + 1)]
        : [],
    ),
  ];
}

/** The least that users must write, for a page whose author has given no example. An empty resource is none. */
export function leastExample(keyword: string, labels: readonly string[], fields: readonly Field[]): string[] {
  const open = fields.filter(
    ({ configurable, block, hasDefault, options }) => configurable && !block && !hasDefault && !options.deprecated,
  );
  const isBare = itemsOf(fields, 0).length === 0;
  // Even where it is not required, a name is what users start with.
  const first = open.find(({ name }) => /^(user|display_)?name$/.test(name)) ?? (isBare ? open[0] : undefined);
  const items = itemsOf(fields, 0, first && keyword !== "provider" ? [first.name] : []);
  return items.length === 0 && keyword === "resource" ? [] : [fenced("terraform", blockText(keyword, labels, items))];
}
