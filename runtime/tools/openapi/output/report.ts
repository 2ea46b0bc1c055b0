import { groupBy } from "../../../values/group-by.js";
import type { Inferred } from "../inference/infer-provider.js";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

// The lines hold text from the description, which must not forge a line or drive the terminal.
function section(heading: string, lines: readonly string[]): string[] {
  return lines.length === 0
    ? []
    : [[heading, ...lines.map((line) => `  ${line.replace(/\p{C}+/gu, " ")}`), ""].join("\n")];
}

/** The operations that were left out, under their reasons. */
export function leftOutSection({ leftOut }: Inferred): string[] {
  const reasons = [...groupBy([...leftOut], ([, why]) => why)];
  return section(
    `Left out ${counted(leftOut.size, "operation")}:`,
    reasons.flatMap(([why, all]) => [`${why}:`, ...all.map(([what]) => `  ${what}`)]),
  );
}

/** What was made, what was guessed, and what was left out and why. */
export function report(name: string, inferred: Inferred): string {
  const { objects } = inferred;
  const resources = objects.flatMap((model) =>
    model.operations.create ? `${name}_${model.name}: ${model.operations.create.route}` : [],
  );
  const sources = objects.flatMap(({ name: one, plural, operations: { read, list } }) => [
    `${name}_${one}: ${(read ?? list)?.route}`,
    ...(list ? [`${name}_${plural}: ${list.route}`] : []),
  ]);
  return [
    ...section(`Made ${counted(resources.length, "resource")}:`, resources),
    ...section(`Made ${counted(sources.length, "data source")}:`, sources),
    ...section(
      "Guessed (corrections.ts can say otherwise):",
      objects.flatMap((model) => model.guesses.map((guess) => `${model.foundAs}: ${guess}.`)),
    ),
    ...leftOutSection(inferred),
  ].join("\n");
}
