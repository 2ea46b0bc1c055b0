import { isMask } from "../../matching/masks.js";
import { hasSameLetters } from "../../rest/respelling.js";
import { Dynamic } from "../../values/dynamic.js";
import { equivalence } from "../../values/equivalence/equivalence.js";
import { dataText } from "../../values/formats/data-text.js";

/** Something that the API does with an attribute, and the correction that says so. */
export interface Proposal {
  readonly path: string;
  readonly finding: string;
  /** The options to write in corrections.ts, if there are any that would help. */
  readonly correction?: string;
}

const RESPELLINGS = [
  ["caseInsensitive", "is recased"],
  ["json", "is JSON that comes back reformatted"],
  ["rfc3339", "is a time that comes back in another spelling"],
  ["duration", "is a duration that comes back in other units"],
  ["ipAddress", "is an address that comes back in another spelling"],
  ["cidr", "is a range that comes back in another spelling"],
] as const;

const isNothing = (value: unknown): boolean =>
  (value ?? "") === "" || (typeof value === "object" && Object.keys(Object(value)).length === 0);

function ofTexts(path: string, sent: string, answer: string): Proposal | undefined {
  const [name, finding] = RESPELLINGS.find(([means]) => equivalence[means](sent, answer)) ?? [];
  if (finding) return { path, finding, correction: `equivalent: equivalence.${name}` };
  if (isMask(answer, sent)) return { path, finding: "comes back masked", correction: "sensitive: true" };
  const [short = "", long = ""] = [sent, answer].sort((a, b) => a.length - b.length);
  if (long !== `${short}.` && long !== `${short}/`) {
    const correction =
      'equivalent: equivalence.by((text: string) => text.toLowerCase().replace(/[^\\p{L}\\p{N}]/gu, ""))';
    return hasSameLetters(sent, answer)
      ? { path, finding: "comes back with other punctuation", correction }
      : undefined;
  }
  const correction = `equivalent: equivalence.by((text: string) => text.replace(/\\${long.at(-1)}$/, ""))`;
  return { path, finding: `gains or loses a last "${long.at(-1)}"`, correction };
}

function ofLists(path: string, sent: readonly unknown[], answer: readonly unknown[]): Proposal[] {
  // What the server fills in, or never returns, in an element does not make it another.
  const holds = (a: unknown, b: unknown): boolean =>
    typeof a === "object" && a !== null && !Array.isArray(a)
      ? Object.entries(a).every(([key, part]) => isNothing(Object(b)[key]) || holds(part, Object(b)[key]))
      : dataText(a) === dataText(b) || String(a) === String(b);
  const places = sent.map((element) => answer.findIndex((other) => holds(element, other)));
  const unordered = "equivalent: equivalence.unordered";
  if (!places.includes(-1) && answer.length > sent.length)
    return [{ path, finding: "is added to by the server", correction: `${unordered}, ignoreAdded: true` }];
  if (!places.includes(-1) && places.some((place, at) => place !== at))
    return [{ path, finding: "is reordered", correction: unordered }];
  const isNested = sent.length === answer.length && sent.every((element) => typeof element === "object");
  return isNested ? sent.flatMap((element, at) => proposalsFor(path, element, answer[at], true)) : [unexplained(path)];
}

/** A dynamic value takes no rule about its elements, so it needs a type first, and only texts have an obvious one. */
function ofDynamic(path: string, sent: unknown, answer: unknown): Proposal[] {
  const isTexts = Object.values(Object(answer)).every((part) => typeof part === "string");
  return proposalsFor(path, sent, answer, false).map((proposal) => {
    const { correction = "" } = proposal;
    if (!/equivalen|ignoreAdded/.test(correction)) return proposal;
    const type = typeof answer === "string" ? "string" : Array.isArray(answer) ? "list" : "map";
    return isTexts ? { ...proposal, correction: `type: "${type}", ${correction}` } : unexplained(path);
  });
}

const unexplained = (path: string): Proposal => ({
  path,
  finding: 'comes back as another value. If only the server sets it, say mode: "computed"; else give it an equivalent',
});

/** Why what was sent differs from what an import then finds. `isNested` if an object's keys are attributes. */
export function proposalsFor(path: string, sent: unknown, answer: unknown, isNested: boolean): Proposal[] {
  if (answer instanceof Dynamic) return ofDynamic(path, sent, answer.value);
  if (dataText(sent) === dataText(answer) || (typeof sent === "number" && String(sent) === String(answer))) return [];
  if (isNothing(answer))
    return isNothing(sent) ? [] : [{ path, finding: "is never returned", correction: "returned: false" }];
  if (typeof sent === "string" && typeof answer === "string") return [ofTexts(path, sent, answer) ?? unexplained(path)];
  if (Array.isArray(sent) && Array.isArray(answer)) return ofLists(path, sent, answer);
  if (typeof sent !== "object" || sent === null || typeof answer !== "object") return [unexplained(path)];
  const parts = Object.entries(sent).flatMap(([key, part]) =>
    proposalsFor(`${path}.${key}`, part, Object(answer)[key], isNested),
  );
  if (isNested) return parts;
  return [
    parts.length > 0
      ? unexplained(path)
      : { path, finding: "is added to by the server", correction: "ignoreAdded: true" },
  ];
}

/** The proposals as a report, which ends in lines to paste. */
export function proposalReport(typeName: string, proposals: readonly Proposal[]): string {
  const findings = new Set(proposals.map(({ path, finding }) => `- ${path || "It"} ${finding.replace(/\.$/, "")}.`));
  const lines = [...new Set(proposals.map(({ path }) => path))].flatMap((path) => {
    const options = new Set(proposals.flatMap((proposal) => (proposal.path === path && proposal.correction) || []));
    return options.size === 0
      ? []
      : `  ${path.includes(".") ? JSON.stringify(path) : path}: { ${[...options].join(", ")} },`;
  });
  const advice =
    lines.length > 0 ? ["", "Add to this resource's attributes in corrections.ts, and generate again:", ...lines] : [];
  return [`${typeName} does not converge.`, ...findings, ...advice].join("\n");
}
