import { ProviderError } from "../../diagnostics/provider-error.js";
import type { MemberDeclaration } from "../../schema/declaration.js";
import { convertValue } from "../../values/conversion/convert.js";
import { toHandler } from "../../values/conversion/to-handler.js";
import { didYouMean } from "../../values/nearest-name.js";
import type { TypeNode } from "../../values/types/type-node.js";
import { childNode, terraformType } from "../../values/types/type-node.js";
import type { Row } from "../../values/value.js";
import { newRow, normalizeText } from "../../values/value.js";
import { ValueError } from "../../values/value-error.js";
import type { ResourceDeclaration } from "../shared/declarations.js";
import type { Model } from "../shared/model.js";

// No API has ids this long, and it bounds the search for a part that may hold separators.
const MAX_LENGTH = 2048;

const PART = /\{([^{}]*?)(\.\.\.)?\}/g;

interface Part {
  readonly name: string;
  /** It may hold the separators. */
  readonly greedy: boolean;
}

/** A format's parts, and the text before, between and after them. */
function readFormat(format: string): { readonly parts: Part[]; readonly literals: string[] } {
  return {
    parts: [...format.matchAll(PART)].map(([, name = "", dots]) => ({ name, greedy: dots !== undefined })),
    literals: format.split(/\{[^{}]*\}/),
  };
}

/** The attributes that an id of this format gives. */
export const importIdNames = (format: string): string[] => readFormat(format).parts.map(({ name }) => name);

/** The format as users are shown it: `<zone>/<name>`. */
export const showImportId = (format: string): string => format.replace(PART, "<$1>");

/** What is wrong with a declared format, in words that follow "has an import id that". */
export function importIdProblems(format: string, { attributes = {}, identity }: ResourceDeclaration): string[] {
  const { parts, literals } = readFormat(format);
  const names = parts.map(({ name }) => name);
  const isPlain = (name: string): boolean => {
    const { type, options } = Object.hasOwn(attributes, name) ? (attributes[name] as MemberDeclaration) : {};
    return (
      type !== undefined &&
      type.kind !== "nested" &&
      !options?.writeOnly &&
      ["string", "number", "bool"].some((primitive) => primitive === terraformType(type))
    );
  };
  const problems: [boolean, string][] = [
    [parts.length === 0 || /[{}]/.test(literals.join()), 'is not of the form "{zone}/{name}".'],
    [literals.slice(1, -1).includes(""), "has two parts with nothing between them. Add a separator."],
    [parts.filter(({ greedy }) => greedy).length > 1, 'has "..." in more than one part, which would be ambiguous.'],
    [new Set(names).size < names.length, "names an attribute twice."],
    [identity?.of !== undefined, 'cannot import by an identity that comes from "of". Write an import handler.'],
    ...names.map((name): [boolean, string] => [
      !isPlain(name),
      `names "${name}", which is not a stored string, number or bool attribute.${didYouMean(name, Object.keys(attributes).filter(isPlain))}`,
    ]),
  ];
  return problems.filter(([found]) => found).map(([, problem]) => problem);
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** The attributes in an id that a user wrote. No error repeats the id, which may hold a secret. */
export function parseImportId(format: string, id: string, { schema, typeName }: Model): Row {
  const refuse = (why: string): ProviderError =>
    new ProviderError(`Invalid import id for ${typeName}`, {
      detail: `It must have the form ${showImportId(format)}, but ${why}.`,
    });
  if (id.length > MAX_LENGTH) throw refuse(`it is longer than ${MAX_LENGTH} characters`);
  const { parts, literals } = readFormat(format);
  const separators = [...new Set(literals.slice(1, -1))].map(escaped);
  const plain = separators.length > 0 ? `((?:(?!${separators.join("|")}).)*)` : "(.*)";
  const pattern = literals
    .map((text, at) => escaped(text) + (parts[at] ? (parts[at].greedy ? "(.*)" : plain) : ""))
    .join("");
  const found = new RegExp(`^${pattern}$`, "s").exec(normalizeText(id.trim()));
  if (!found) {
    const count = separators.length === 1 ? id.split(literals[1] ?? "").length : parts.length;
    throw refuse(
      count === parts.length ? "it has another" : `it has ${count} part${count === 1 ? "" : "s"}, not ${parts.length}`,
    );
  }
  const row = newRow();
  parts.forEach(({ name }, at) => {
    const text = found[at + 1] ?? "";
    const type = childNode(schema.type, name) as TypeNode;
    if (text === "") throw refuse(`its ${name} is empty`);
    try {
      row[name] = convertValue("string", text, terraformType(type));
      toHandler(type, row[name], { secret: true });
    } catch (error) {
      throw error instanceof ValueError ? refuse(error.about(`its ${name}`)) : error;
    }
  });
  return row;
}
