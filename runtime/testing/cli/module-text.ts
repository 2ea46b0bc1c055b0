import type { ProviderModel } from "../../provider/provider-model.js";
import type { Model } from "../../resources/shared/model.js";
import type { Field, Nest } from "../../schema/schema.js";
import { Unknown, unknown } from "../../values/unknown.js";
import { isWhollyKnown } from "../../values/value.js";
import { hcl } from "../hcl/hcl.js";
import { blockText, expression, quote } from "../hcl/syntax.js";
import { type Config, own } from "../values/given-config.js";
import { atApply, Later } from "../values/later.js";

/** The name of the one block that a step is about. */
export const NAME = "test";

// It is in no state that a step starts from, so its output is unknown in every plan.
export const LATER = hcl.resource("terraform_data", "later", { input: 0 });

/** What an unknown turns out to be. One that is only ever planned needs no more than null. */
function outcome(value: Unknown): unknown {
  if (value.type || Object.keys(value.refinements).length > 0)
    throw new TypeError("A refined unknown needs the in-process driver.");
  return value instanceof Later ? atApply(value) : null;
}

/** A tuple's element at an unknown index is an unknown of no type, as the in-process driver's is. */
const delayed = (text: string): string => `[${text}][terraform_data.later.output]`;

/** The expression for a value that is known only at apply. It needs `LATER`. */
export const unknownText = (value: Unknown): string => delayed(expression(outcome(value), unknownText));

/** The labels and the items of each block in a collection. */
function blocksIn(name: string, nest: Nest, given: unknown, depth: number): [labels: string[], items: string[]][] {
  if (given === null) return [];
  return Object.entries(nest.nesting === "single" ? [given] : (given as object)).map(([key, element]) => {
    if (element === null || element === undefined) throw new TypeError(`A ${name} block cannot be null in HCL.`);
    return [nest.nesting === "map" ? [key] : [], bodyItems(nest.fields, element, depth + 1)];
  });
}

/** A `dynamic` block over an unknown makes the whole collection unknown. Its label must be known, so each gets one. */
function unknownBlocks(name: string, nest: Nest, final: unknown, depth: number): string[] {
  const dynamic = (elements: string, labels: string[], items: string[]): string => {
    const labelled = labels.map((label) => `labels = [${quote(label)}]`);
    const content = blockText("content", [], items, depth + 1);
    return blockText("dynamic", [name], [`for_each = ${delayed(elements)}`, ...labelled, content], depth);
  };
  const blocks = blocksIn(name, nest, final, depth + 1).map(([labels, items]) => dynamic("[0]", labels, items));
  if (blocks.length > 0) return blocks;
  // Core looks for the required parts even in content that it never uses.
  const needed = nest.fields.filter(({ required, options }) => required || options.minItems);
  const content = bodyItems(needed, Object.fromEntries(needed.map((field) => [field.name, unknown])), depth + 2);
  return [dynamic("[]", nest.nesting === "map" ? ["none"] : [], content)];
}

/** The arguments and blocks of a body. */
export function bodyItems(fields: readonly Field[], body: object, depth: number): string[] {
  return fields.flatMap(({ name, nest, block, required }) => {
    const given = own(body as Record<string, unknown>, name) ?? null;
    // A required null is written out, so that the provider refuses it, as it does in process.
    if (!block || !nest) return given === null && !required ? [] : `${name} = ${expression(given, unknownText)}`;
    if (given instanceof Unknown) return unknownBlocks(name, nest, outcome(given), depth);
    return blocksIn(name, nest, given, depth).map(([labels, items]) => blockText(name, labels, items, depth));
  });
}

const lifecycle = (ignored: readonly string[] = []): string[] =>
  ignored.length > 0 ? [blockText("lifecycle", [], [`ignore_changes = [${ignored.join(", ")}]`], 1)] : [];

/** What a step's module holds. */
export interface Module {
  readonly provider?: Config;
  readonly meta?: Config | null;
  readonly subject?:
    | {
        readonly kind: "resource" | "data";
        readonly model: Model;
        readonly config: Config;
        readonly ignored?: readonly string[];
      }
    | undefined;
  readonly more?: string;
}

/** The HCL for one step. */
export function moduleText(model: ProviderModel, { provider, meta, subject, more }: Module): string {
  const metaItems = meta && model.meta && bodyItems(model.meta.fields, meta.written, 2);
  return hcl.join(
    metaItems && blockText("terraform", [], [blockText("provider_meta", [model.name], metaItems, 1)]),
    provider && blockText("provider", [model.name], bodyItems(model.config.served.fields, provider.written, 1)),
    subject &&
      blockText(
        subject.kind,
        [subject.model.typeName, NAME],
        [...bodyItems(subject.model.served.fields, subject.config.written, 1), ...lifecycle(subject.ignored)],
      ),
    !isWhollyKnown([provider?.draft ?? null, subject?.config.draft ?? null]) && LATER,
    more,
  );
}
