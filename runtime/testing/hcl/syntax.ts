import { Dynamic } from "../../values/dynamic.js";
import { fromNumeric, isInfinite, numberText } from "../../values/numbers/numbers.js";
import { childType, type TerraformType } from "../../values/types/terraform-type.js";
import { Unknown } from "../../values/unknown.js";

const IDENTIFIER = /^[\p{ID_Start}_][\p{ID_Continue}-]*$/u;
// As a bare key, each of these is a value or starts a `for` expression.
const KEYWORDS = new Set(["for", "null", "true", "false"]);
const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\" };

const codeEscape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** A string literal that means exactly the text. */
export function quote(text: string): string {
  const escaped = text
    .toWellFormed()
    .replace(/["\\\p{Cc}\u2028\u2029\ufeff]/gu, (char) => ESCAPES[char] ?? codeEscape(char))
    // Doubling is the usual escape for a template, but HCL misreads it after another such sign.
    .replace(/[$%]+\{?/g, (run) => {
      if (!run.endsWith("{")) return run.length === 1 ? run : run.replace(/./g, codeEscape);
      return run.length === 2 ? run.charAt(0) + run : run.replace(/[$%]/g, codeEscape);
    });
  return `"${escaped}"`;
}

/** The name of an argument or a block type, which cannot be quoted. */
export function identifier(name: string): string {
  if (IDENTIFIER.test(name)) return name;
  throw new TypeError(`${JSON.stringify(name)} cannot be the name of an argument or a block in HCL.`);
}

/** A block. Only the first line of each item is indented, so that a heredoc in one keeps its text. */
export function blockText(type: string, labels: readonly string[], items: readonly string[], depth = 0): string {
  const header = [identifier(type), ...labels.map(quote)].join(" ");
  const indent = "  ".repeat(depth);
  return items.length === 0
    ? `${header} {}`
    : `${header} {\n${items.map((item) => `${indent}  ${item}\n`).join("")}${indent}}`;
}

/** Some value of the type. */
function sample(type: TerraformType): unknown {
  if (typeof type === "string") return { string: "", number: 0, bool: false, dynamic: null }[type];
  if (type[0] === "tuple") return type[1].map(sample);
  if (type[0] === "object")
    return Object.fromEntries(Object.entries(type[1]).map(([key, part]) => [key, sample(part)]));
  return type[0] === "map" ? { key: sample(type[1]) } : [sample(type[1])];
}

const keyText = (key: string): string => (/^[A-Za-z_]\w*$/.test(key) && !KEYWORDS.has(key) ? key : quote(key));

/** An expression for data that has been checked. Inside a `Dynamic`, `type` is what the expression must have. */
export function expression(
  data: unknown,
  writeUnknown: (value: Unknown) => string,
  type: TerraformType = "dynamic",
): string {
  if (data instanceof Dynamic) return expression(data.value, writeUnknown, data.type);
  if (data instanceof Unknown) return writeUnknown(data);
  if (typeof data === "string") return quote(data);
  if (typeof data === "boolean") return String(data);
  if (isInfinite(data)) return data === Infinity ? "1 / 0" : "-1 / 0";
  const number = fromNumeric(data);
  if (number !== undefined) return numberText(number);
  // HCL cannot spell the type of a null or an empty collection, but a conditional takes it from its other arm.
  const like = (text: string): string => `(true ? ${text} : ${expression(sample(type), writeUnknown, type)})`;
  if (data === null || data === undefined) return type === "dynamic" ? "null" : like("null");
  const part = (child: unknown, key: string | number): string => expression(child, writeUnknown, childType(type, key));
  const sequence = Array.isArray(data) || data instanceof Set;
  const parts = sequence
    ? Array.from(data, part)
    : Array.from(
        data instanceof Map ? data : Object.entries(data),
        ([key, child]) => `${keyText(key)} = ${part(child, key)}`,
      );
  const text = sequence ? `[${parts.join(", ")}]` : parts.length === 0 ? "{}" : `{ ${parts.join(", ")} }`;
  if (typeof type === "string" || type[0] === "tuple" || type[0] === "object") return text;
  return parts.length === 0 && type[1] !== "dynamic" ? like(text) : `to${type[0]}(${text})`;
}
