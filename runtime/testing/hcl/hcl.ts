import type Big from "big.js";
import type { Dynamic } from "../../values/dynamic.js";
import { Unknown } from "../../values/unknown.js";
import { ValueError } from "../../values/value-error.js";
import { blamingTest, givenValue } from "../values/given-config.js";
import { blockText, expression, identifier } from "./syntax.js";

/** HCL that is written as it is. It is an unknown so that it passes through conversion at any depth. */
export class HclExpression extends Unknown {
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }

  override toString(): string {
    return this.text;
  }
}

/** Nested blocks of one type, made with `hcl.blocks` or `hcl.labelledBlocks`. */
export class HclBlocks extends Unknown {
  readonly blocks: readonly (readonly [labels: readonly string[], body: HclBody])[];

  constructor(blocks: HclBlocks["blocks"]) {
    super();
    this.blocks = blocks;
  }
}

/** What an argument can be. A `Dynamic` keeps its type, where an array is a tuple and a record an object. */
export type HclValue =
  | null
  | undefined
  | boolean
  | string
  | number
  | bigint
  | Big
  | Dynamic
  | HclExpression
  | readonly HclValue[]
  | { readonly [key: string]: HclValue };

/** The arguments and nested blocks of a block. One that is undefined is left out. */
export interface HclBody {
  readonly [name: string]: HclValue | HclBlocks;
}

/** Writes HCL from objects. Strings stay text, and numbers keep their digits. */
export interface Hcl {
  provider(name: string, body?: HclBody): string;
  resource(type: string, name: string, body?: HclBody): string;
  data(type: string, name: string, body?: HclBody): string;
  /** Any other block, such as `output`, `import` or `ephemeral`. */
  block(type: string, labels: readonly string[], body?: HclBody): string;
  /** A nested block for each body. */
  blocks(...bodies: readonly HclBody[]): HclBlocks;
  /** A nested block for each label. */
  labelledBlocks(bodies: { readonly [label: string]: HclBody }): HclBlocks;
  /** An expression, such as a reference, that is written as it is. */
  raw(text: string): HclExpression;
  /** The expression for a value, for use in HCL of your own. */
  value(value: HclValue): string;
  /** Joins fragments into one file, and skips those that are false, null or undefined. */
  join(...fragments: readonly (string | false | null | undefined)[]): string;
}

function rawText(value: Unknown): string {
  if (value instanceof HclExpression) return value.text;
  if (value instanceof HclBlocks) throw new ValueError("holds nested blocks, which can only be an entry of a body");
  throw new ValueError("holds an unknown, which HCL cannot spell. Refer to another resource with hcl.raw");
}

function valueText(subject: string, value: unknown): string {
  return blamingTest(subject, () => {
    // The conversion refuses what has no Terraform value, such as NaN, a Date or a cycle.
    givenValue("dynamic", value);
    return expression(value, rawText);
  });
}

function block(type: string, labels: readonly string[], body: HclBody = {}, depth = 0): string {
  const items = Object.entries(body).flatMap(([name, value]) => {
    if (value instanceof HclBlocks)
      return value.blocks.map(([inner, content]) => block(name, inner, content, depth + 1));
    return value === undefined ? [] : `${identifier(name)} = ${valueText(`The argument ${name}`, value)}`;
  });
  return blockText(type, labels, items, depth);
}

/** Writes HCL from objects: `hcl.resource("netkit_pool", "main", { cidr: "10.0.0.0/16" })`. */
export const hcl: Hcl = {
  provider: (name, body) => block("provider", [name], body),
  resource: (type, name, body) => block("resource", [type, name], body),
  data: (type, name, body) => block("data", [type, name], body),
  block: (type, labels, body) => block(type, labels, body),
  blocks: (...bodies) => new HclBlocks(bodies.map((body) => [[], body])),
  labelledBlocks: (bodies) => new HclBlocks(Object.entries(bodies).map(([label, body]) => [[label], body])),
  raw: (text) => new HclExpression(text),
  value: (value) => valueText("The value", value),
  join: (...fragments) => `${fragments.flatMap((fragment) => (fragment ? fragment.trim() : [])).join("\n\n")}\n`,
};
