import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { errorText } from "../../../diagnostics/error-text.js";
import { fits } from "../../code/layout.js";
import { CommandError } from "../../shared/command-error.js";
import { readText } from "../../shared/read-text.js";
import { writeWhole } from "../../shared/write-whole.js";
import { firstIssue } from "../corrections/check-corrections.js";

const FORMAT = 1;

/** The entries of one of the JSON files beside corrections.ts. Undefined if the folder has none. */
export async function readEntries<T>(folder: string, name: string, entry: z.ZodType<T>): Promise<T[] | undefined> {
  const path = join(folder, name);
  if (!existsSync(path)) return undefined;
  const text = await readText(path);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (cause) {
    throw new CommandError(`${path} is not valid JSON: ${errorText(cause)}`, { cause });
  }
  if (Object(data).format > FORMAT) throw new CommandError(`${path} was written by a later tfsmith. Upgrade this one.`);
  const parsed = z
    .strictObject({ format: z.literal(FORMAT), about: z.string().optional(), entries: z.array(entry) })
    .safeParse(data);
  if (parsed.success) return parsed.data.entries;
  const issue = firstIssue(parsed.error.issues);
  throw new CommandError(`In ${path}, ${issue?.path.join(".") || "the whole"} is wrong: ${issue?.message}.`);
}

const unitEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

const scalar = (value: unknown): string =>
  JSON.stringify(value).replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, unitEscape);

const partsOf = (value: object): [string, unknown][] =>
  Object.entries(value)
    .filter(([, part]) => part !== undefined)
    .map(([key, part]) => [Array.isArray(value) ? "" : `${scalar(key)}: `, part]);

function flat(value: unknown): string {
  if (typeof value !== "object" || value === null) return scalar(value);
  const inner = partsOf(value)
    .map(([key, part]) => key + flat(part))
    .join(", ");
  return Array.isArray(value) ? `[${inner}]` : inner === "" ? "{}" : `{ ${inner} }`;
}

/** JSON as formatters lay it out, where the first `open` levels have a line for each part. */
function laidOut(start: string, value: unknown, end: string, open: number): string {
  const line = start + flat(value) + end;
  const parts = typeof value === "object" && value !== null ? partsOf(value) : [];
  if (parts.length === 0 || (open <= 0 && fits(line))) return line;
  const indent = /^ */.exec(start)?.[0] ?? "";
  const lines = parts.map(([key, part], at) =>
    laidOut(`${indent}  ${key}`, part, at < parts.length - 1 ? "," : "", open - 1),
  );
  const [opening, closing] = Array.isArray(value) ? "[]" : "{}";
  return [start + opening, ...lines, indent + closing + end].join("\n");
}

export const writeEntries = (folder: string, name: string, about: string, entries: readonly object[]): Promise<void> =>
  writeWhole(join(folder, name), `${laidOut("", { format: FORMAT, about, entries }, "", 3)}\n`);
