import { compareSchemas } from "./compare-schemas.js";
import type { Change } from "./place.js";
import type { SavedSchema } from "./saved-schema.js";
import { readSchemas } from "./schema-file.js";

const UNJUDGED =
  "does not hold allowed values, number ranges, validators, defaults, nullability, replacement rules, optional " +
  "parameters, upgrade steps, imports or moves, so changes to those were not judged. `tfsmith schema` saves them.";

const OLD_FORMAT =
  "A file from tfsmith 0.1.0 does not hold import ids, or which computed values an update keeps, so changes to those were not judged.";

// Names and sentences come from a file, and must not forge a line or drive the terminal.
export const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, " ");

/** The changes under a heading; nothing if there are none. */
export function listed(heading: string, changes: readonly Change[]): string[] {
  const lines = changes.map(({ place, text }) => `  ${oneLine(`${place} ${text}`)}.\n`);
  return lines.length > 0 ? [`${heading}\n${lines.join("")}`] : [];
}

/** Compares two schema files. Gives the report, and whether anything in it breaks users. */
export async function diffFiles(
  paths: readonly [old: string, next: string],
  provider?: string,
): Promise<{ report: string; breaking: boolean }> {
  const schemas = (await readSchemas(paths, provider)).map(({ saved }) => saved) as [SavedSchema, SavedSchema];
  const changes = compareSchemas(...schemas);
  const breaks = changes.filter(({ level }) => level === "break");
  const notes = changes.filter(({ level }) => level === "note");
  const parts = [
    ...listed(`${breaks.length} breaking ${breaks.length === 1 ? "change" : "changes"}:`, breaks),
    ...(breaks.length === 0 ? ["No breaking changes found.\n"] : []),
    ...listed("To check:", notes),
    ...(schemas.every(({ tfsmithSchema }) => tfsmithSchema)
      ? []
      : [`The output of \`providers schema\` ${UNJUDGED}\n`]),
    ...(schemas.some(({ tfsmithSchema }) => tfsmithSchema === 1) ? [`${OLD_FORMAT}\n`] : []),
  ];
  return { report: parts.join("\n"), breaking: breaks.length > 0 };
}
