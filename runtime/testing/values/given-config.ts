import type { Field, Nest, Schema } from "../../schema/schema.js";
import { fromHandler } from "../../values/conversion/from-handler.js";
import { isPlainObject } from "../../values/formats/data-text.js";
import type { TerraformType } from "../../values/types/terraform-type.js";
import { openNode, terraformType } from "../../values/types/type-node.js";
import { Unknown } from "../../values/unknown.js";
import { isRow, isWhollyKnown, type Row, type Value } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";
import { atApply, Later } from "./later.js";

/** A configuration block at both times at which core evaluates it. */
export interface Config {
  /** As the test wrote it, but with every collection of blocks present. */
  readonly written: object;
  /** At plan. */
  readonly draft: Row;
  /** At apply. */
  readonly final: Row;
}

/** The same block once everything in it is known. */
export function finalConfig(config: Config): Config {
  const { written, draft, final } = config;
  return draft === final ? config : { written: atApply(written) as object, draft: final, final };
}

/** HCL has no unknown block, only one whose arguments are all unknown. */
function spread(fields: readonly Field[], block: Unknown): unknown {
  const content = block instanceof Later ? atApply(block) : block;
  if (!isPlainObject(content) && !(content instanceof Unknown)) return content;
  const open = fields
    .filter((field) => field.configurable)
    .map(({ name }) => [name, content instanceof Unknown ? content : new Later(own(content, name))]);
  return { ...(content instanceof Unknown ? {} : content), ...Object.fromEntries(open) };
}

/** A record's own entry, which `constructor` is not. */
export const own = (record: Record<string, unknown>, name: string): unknown =>
  Object.hasOwn(record, name) ? record[name] : undefined;

function blocksOf(nest: Nest, given: unknown): unknown {
  if (nest.nesting === "single") return bodyOf(nest.fields, given);
  if (given instanceof Later) return new Later(blocksOf(nest, atApply(given)));
  if (given === null || given === undefined) return nest.nesting === "map" ? {} : [];
  if (given instanceof Map) return blocksOf(nest, Object.fromEntries(given));
  if (Array.isArray(given) || given instanceof Set) return Array.from(given, (element) => bodyOf(nest.fields, element));
  if (!isPlainObject(given)) return given;
  return Object.fromEntries(Object.entries(given).map(([key, element]) => [key, bodyOf(nest.fields, element)]));
}

/** The body as core decodes it, in which a collection of blocks is never null. Anything amiss is left as it is. */
function bodyOf(fields: readonly Field[], given: unknown): unknown {
  const body = given instanceof Unknown ? spread(fields, given) : given;
  if (!isPlainObject(body)) return body;
  const blocks = fields.flatMap(({ name, block, nest }) =>
    block && nest ? [[name, blocksOf(nest, own(body, name))]] : [],
  );
  return { ...body, ...Object.fromEntries(blocks) };
}

/** What a test wrote, as an engine value. Only its Terraform type is checked: the rest is the provider's to refuse. */
export function givenValue(type: TerraformType, given: unknown): Value {
  return fromHandler(openNode(type), given, { unknown: true, exact: true });
}

/** Runs a conversion of a test's input, and blames the test for a value that does not fit. */
export function blamingTest<T>(subject: string, convert: () => T): T {
  try {
    return convert();
  } catch (error) {
    throw error instanceof ValueError ? new TypeError(`${error.about(subject)}.`) : error;
  }
}

/** Reads the configuration that a test wrote. Throws a `TypeError` if no HCL could give it. */
export function readConfig(subject: string, { fields, type }: Schema, given: unknown): Config {
  return blamingTest(`The configuration of ${subject}`, () => {
    const body = bodyOf(fields, given);
    const draft = givenValue(terraformType(type), body);
    if (!isRow(draft)) throw new ValueError("must be an object");
    const final = isWhollyKnown(draft) ? draft : (givenValue(terraformType(type), atApply(body)) as Row);
    return { written: body as object, draft, final };
  });
}
