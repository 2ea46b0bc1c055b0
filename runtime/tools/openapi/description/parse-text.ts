import { parseDocument } from "yaml";
import { errorText } from "../../../diagnostics/error-text.js";
import { CommandError } from "../../shared/command-error.js";

// The YAML parser takes seconds and hundreds of megabytes for each few of these; JSON's takes next to nothing.
const MAX_YAML_MEBIBYTES = 16;

function lineAndColumn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split("\n");
  return `${lines.length}:${(lines.at(-1) ?? "").length + 1}`;
}

/** The start of the line at an offset, with a code for each character that might not be what it looks like. */
const excerpt = (text: string, offset: number): string =>
  JSON.stringify(text.slice(offset, offset + 30).split("\n")[0]).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

function parseYaml(text: string, place: string): unknown {
  if (text.length > MAX_YAML_MEBIBYTES * 2 ** 20)
    throw new CommandError(`${place} is larger than the limit of ${MAX_YAML_MEBIBYTES} MiB for YAML. Save it as JSON.`);
  const document = parseDocument(text, { merge: true, uniqueKeys: false, prettyErrors: false, logLevel: "error" });
  const [error] = document.errors;
  if (error) {
    const [at] = error.pos;
    throw new CommandError(
      `${place}:${lineAndColumn(text, at)}: ${error.message}. The text there is ${excerpt(text, at)}.`,
    );
  }
  try {
    // An alias shares its anchor's object, and every walk of a description visits an object once or is bounded.
    return document.toJS({ maxAliasCount: -1 });
  } catch (cause) {
    throw new CommandError(`${place}: ${errorText(cause)}.`, { cause });
  }
}

/** Reads JSON or YAML. An error names the line and column in `place`. */
export function parseText(text: string, place: string): unknown {
  if (/^\s*</.test(text)) throw new CommandError(`${place} is HTML or XML, and a description is JSON or YAML.`);
  if (!/^\s*[[{]/.test(text)) return parseYaml(text, place);
  try {
    return JSON.parse(text);
  } catch (cause) {
    const message = errorText(cause);
    const offset = /end of JSON/.test(message) ? text.length : Number(/at position (\d+)/.exec(message)?.[1]);
    // YAML reads much that JSON does not, such as a last comma, and knows the place where V8 gives none.
    if (text.length < 2 ** 20 || Number.isNaN(offset)) return parseYaml(text, place);
    throw new CommandError(`${place}:${lineAndColumn(text, offset)}: this is not valid JSON.`, { cause });
  }
}
