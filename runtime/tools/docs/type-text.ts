import { quote } from "../../testing/hcl/syntax.js";
import { code, prefixed } from "../../validators/wording.js";
import { formatName } from "../../values/paths/path.js";
import { baseOf, hasFallback, type TypeNode } from "../../values/types/type-node.js";
import { item, plain, prose } from "./markdown.js";
import { defaultWords, type StatedDefault, statedDefault } from "./stated-default.js";

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

const NAMES: Partial<Record<TypeNode["kind"], string>> = {
  bool: "Boolean",
  enum: "String",
  int32: "32-bit Integer",
  int64: "64-bit Integer",
  float32: "32-bit Float",
  float64: "64-bit Float",
};

/** A type in the registry's words, such as "List of String". */
export function typeLabel(node: TypeNode): string {
  if (node.kind === "custom") return typeLabel(node.base) + (node.name ? ` as ${plain(node.name)}` : "");
  const name = NAMES[node.kind] ?? capitalized(node.kind);
  return "element" in node ? `${name} of ${typeLabel(node.element)}` : name;
}

/** The sentence for a default, if there is one. */
export function defaultFacts(stated: StatedDefault | undefined): string[] {
  return stated ? [`Defaults to ${defaultWords(stated, code)}.`] : [];
}

/** The sentences for the values that a type allows, and for which of them mean the same. */
export function typeFacts(node: TypeNode): string[] {
  const { equivalent } = node;
  const own = equivalent ? [prose(equivalent.description ?? "Some different spellings count as the same value.")] : [];
  if (node.kind === "custom") return [...typeFacts(node.base), ...own];
  if (node.kind === "enum") return [`One of ${[...node.members.keys()].map(quote).map(code).join(", ")}.`, ...own];
  if (!("element" in node)) return own;
  const each = [...typeFacts(node.element), ...(node.element.nullable ? ["May be null."] : [])];
  return each.length > 0 ? [prefixed("Each element")(each), ...own] : own;
}

function partItem(name: string, part: TypeNode, secret: boolean): string {
  const label = `${code(name)} (${typeLabel(part)}${part.omittable ? ", Optional" : ""})`;
  const facts = [
    ...typeFacts(part),
    ...(hasFallback(part) ? defaultFacts(statedDefault(part, part.fallback, secret)) : []),
    ...(part.nullable && !part.omittable ? ["May be null."] : []),
  ];
  return item(label, "", facts, typeParts(part, secret));
}

/** A list item for each field of an object or position of a tuple, also where that is a collection's element. */
export function typeParts(node: TypeNode, inSecret: boolean): string[] {
  const base = baseOf(node);
  const secret = inSecret || node.sensitive === true;
  if (base.kind === "tuple") return base.elements.map((part, index) => partItem(`[${index}]`, part, secret));
  if (base.kind === "object")
    return Object.entries(base.fields).map(([name, part]) => partItem(formatName(name), part, secret));
  return "element" in base ? typeParts(base.element, secret) : [];
}

/** How a block or a nested attribute is collected, such as "Block List". */
export function nestingLabel(block: boolean, nesting: string): string {
  return `${block ? "Block" : "Attributes"}${nesting === "single" ? "" : ` ${capitalized(nesting)}`}`;
}
