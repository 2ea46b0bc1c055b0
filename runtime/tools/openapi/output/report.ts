import { groupBy } from "../../../values/group-by.js";
import type { ShapeOf } from "../description/read-shape.js";
import type { Inferred } from "../inference/infer-provider.js";
import { type AttributeModel, type ObjectModel, withPaths } from "../inference/model.js";
import { isNearSecret } from "../inference/secrets.js";
import { KEPT_FILE, type Kept } from "../kept/kept-file.js";
import type { ProviderSource } from "../provider-source.js";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** A heading and its lines, if it has any. They hold text from outside, which must not forge a line or drive the terminal. */
export function section(heading: string, lines: readonly string[]): string[] {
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

/** What the reader should know of an object's attributes, as corrections leave them. */
function notesOn({ attributes }: ObjectModel, shapeOf: ShapeOf): string[] {
  const all = withPaths(attributes);
  const list = (heading: string, test: (attribute: AttributeModel, path: string) => unknown): string[] => {
    const paths = all.filter(([path, attribute]) => test(attribute, path)).map(([path]) => path);
    return paths.length > 0 ? [`${heading}: ${paths.join(", ")}`] : [];
  };
  const secrets = all.filter(([, { sensitive }]) => sensitive).map(([path]) => `${path}.`);
  const isOpen = ({ sensitive, correction }: AttributeModel, path: string): boolean =>
    !sensitive && correction?.given.sensitive === undefined && !secrets.some((secret) => path.startsWith(secret));
  return [
    ...list("Secret", ({ sensitive }) => sensitive),
    ...list(
      "Not secret, though the name might suggest it",
      (one, path) => isOpen(one, path) && isNearSecret(one.apiName, one.shape, shapeOf),
    ),
    ...list("Never read back", ({ returned }) => returned === false),
    ...list(
      "Spelt by code points, for want of Latin letters",
      ({ name, apiName }) => /(^|_)u[\da-f]{3,5}(_|$)/.test(name) && /[^ -~]/.test(apiName),
    ),
  ];
}

/** What was made, what was guessed, what is not honoured or kept as it was, and what was left out and why. */
export function report(
  name: string,
  source: ProviderSource,
  earlier: { kept: readonly Kept[]; moved: readonly string[] },
): string {
  const { objects, access, shapeOf } = source;
  const resources = objects.flatMap((model) =>
    model.operations.create ? `${name}_${model.name}: ${model.operations.create.route}` : [],
  );
  const sources = objects.flatMap(({ name: one, plural, by, operations: { read, list } }) => [
    `${name}_${one}: ${(read ?? list)?.route}${by === undefined ? "" : `, or by ${by}`}`,
    ...(list ? [`${name}_${plural}: ${list.route}`] : []),
  ]);
  const guesses = objects.flatMap((model) =>
    [...model.guesses, ...notesOn(model, shapeOf)].map((guess) => `${model.foundAs}: ${guess}.`),
  );
  const unhonoured = [
    ...access.unhonoured,
    ...objects.flatMap((model) => model.unhonoured.map((what) => `${model.foundAs}: ${what}`)),
  ];
  return [
    ...section(`Made ${counted(resources.length, "resource")}:`, resources),
    ...section(`Made ${counted(sources.length, "data source")}:`, sources),
    ...section("Guessed (corrections.ts can say otherwise):", guesses),
    ...section(
      "Not honoured:",
      unhonoured.map((what) => `${what}.`),
    ),
    ...leftOutSection(source),
    ...section(
      `Kept as it was (to take an offer, delete its entry in ${KEPT_FILE}):`,
      earlier.kept.map(({ resource = "settings", offer }) => `${resource}: ${offer}`),
    ),
    ...section(
      "Breaking, though the schema does not show it (name in corrections.ts undoes it):",
      earlier.moved.map((what) => `${what}.`),
    ),
  ].join("\n");
}
