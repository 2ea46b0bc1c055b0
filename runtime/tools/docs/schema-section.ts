import type { Field, Schema } from "../../schema/schema.js";
import { code, sentence, series } from "../../validators/wording.js";
import { described, item, paragraphs, plain, prose, section } from "./markdown.js";
import { statedDefault } from "./stated-default.js";
import { defaultFacts, nestingLabel, typeFacts, typeLabel, typeParts } from "./type-text.js";

/** The way to a list of fields. */
interface Place {
  readonly path: readonly string[];
  /** It lies in a sensitive attribute, which does not mark the fields inside it. */
  readonly secret: boolean;
  /** It lies in an attribute that users cannot set. */
  readonly readOnly: boolean;
}

const GROUPS = ["Required", "Optional", "Read-Only"] as const;

function groupOf(field: Field, place: Place): (typeof GROUPS)[number] {
  if (place.readOnly || !field.configurable) return "Read-Only";
  return field.required || field.options.minItems ? "Required" : "Optional";
}

function into(field: Field, { path, secret, readOnly }: Place): Place {
  return { path: [...path, field.name], secret: secret || field.sensitive, readOnly: readOnly || !field.configurable };
}

// The anchors that tfplugindocs writes, so that links into a ported provider's pages keep working.
const anchor = (field: Field, place: Place): string =>
  [field.block ? "nestedblock" : "nestedatt", ...place.path, field.name].join("--");

function label(field: Field): string {
  const { nest, options } = field;
  const marks = [
    nest ? nestingLabel(field.block, nest.nesting) : typeLabel(field.type),
    options.minItems && `Min: ${options.minItems}`,
    options.maxItems !== undefined && `Max: ${options.maxItems}`,
    field.sensitive && "Sensitive",
    field.writeOnly && "Write-only",
    options.deprecated && "Deprecated",
  ];
  return `${code(field.name)} (${marks.filter(Boolean).join(", ")})`;
}

function facts(field: Field, place: Place): string[] {
  const { nest, options, trigger } = field;
  const key = nest?.key.map(({ name }) => code(name)) ?? [];
  return [
    options.deprecated && `**Deprecated:** ${plain(sentence(options.deprecated).replace(/\s+/g, " "))}`,
    ...(nest ? [] : typeFacts(field.type)),
    ...defaultFacts(statedDefault(field.type, options.default, place.secret)),
    field.computed && field.configurable && "If it is not set, the provider decides.",
    field.computed && field.nullable && "May be null.",
    ...field.rules.map(({ description }) => prose(description)),
    key.length > 0 && `Elements are identified by ${series(key, "and")}.`,
    field.type.tag !== undefined && field.configurable && "Set exactly one of its attributes.",
    options.renamedFrom && `Its earlier name, ${code(options.renamedFrom)}, still works but is deprecated.`,
    options.ignoreAdded && "What the server adds to it is left alone.",
    trigger && `An update sends it only when ${code(trigger)} changes.`,
    ...field.modifiers.map(({ description }) => prose(description)),
    nest && `See [below for its schema](#${anchor(field, place)}).`,
  ].filter((fact): fact is string => Boolean(fact));
}

function fieldItem(field: Field, place: Place): string {
  const parts = field.nest ? [] : typeParts(field.type, place.secret);
  return item(label(field), described(field.options), facts(field, place), parts);
}

function groups(fields: readonly Field[], place: Place, heading: (group: string) => string): string[] {
  return GROUPS.map((group) => {
    const members = fields.filter((field) => groupOf(field, place) === group);
    return section(heading(group), members.map((field) => fieldItem(field, place)).join("\n"));
  });
}

function nestedSections(fields: readonly Field[], place: Place): string[] {
  return fields.flatMap((field) => {
    if (!field.nest) return [];
    const inner = into(field, place);
    return [
      `<a id="${anchor(field, place)}"></a>`,
      `### Nested Schema for ${code(inner.path.join("."))}`,
      paragraphs(...groups(field.nest.fields, inner, (group) => `${group}:`)) || "It has no attributes.",
      ...nestedSections(field.nest.fields, inner),
    ];
  });
}

/** The section that lists attributes and blocks at every depth, in declared order; nothing if there are none. */
export function schemaSection(heading: string, { fields, rules }: Pick<Schema, "fields" | "rules">): string {
  const root: Place = { path: [], secret: false, readOnly: false };
  return section(
    heading,
    section("The configuration as a whole:", rules.map(({ description }) => `- ${prose(description)}`).join("\n")),
    ...groups(fields, root, (group) => `### ${group}`),
    ...nestedSections(fields, root),
  );
}
