import { answerPartners } from "../../matching/answer-partners.js";
import { isMask } from "../../matching/masks.js";
import { hasSameLetters } from "../../rest/respelling.js";
import type { Field } from "../../schema/schema.js";
import { Dynamic } from "../../values/dynamic.js";
import { equivalence } from "../../values/equivalence/equivalence.js";
import { equivalentValues } from "../../values/equivalence/equivalent-values.js";
import { dataText } from "../../values/formats/data-text.js";
import { terraformType } from "../../values/types/type-node.js";
import { isList } from "../../values/value.js";
import { givenValue } from "../values/given-config.js";

/** Something that the API does, and the correction that says so. */
export interface Proposal {
  /** The attribute; empty for the resource as a whole. */
  readonly path: string;
  /** What was seen, in words that follow the attribute's name. */
  readonly finding: string;
  /** The options for corrections.ts, if there are any that would help. An equivalence goes by its name. */
  readonly correction?: Readonly<Record<string, unknown>>;
  /** It needs a `root`, which only the description can offer. */
  readonly needsRoot?: boolean;
}

/** The equivalences that can be proposed, each as its source. */
export const EQUIVALENTS = {
  caseInsensitive: "equivalence.caseInsensitive",
  json: "equivalence.json",
  rfc3339: "equivalence.rfc3339",
  duration: "equivalence.duration",
  ipAddress: "equivalence.ipAddress",
  cidr: "equivalence.cidr",
  unordered: "equivalence.unordered",
  seconds: '(a: string, b: string) => equivalence.duration(a.replace(/^\\d+$/, "$&s"), b.replace(/^\\d+$/, "$&s"))',
  lastDot: 'equivalence.by((text: string) => text.replace(/\\.$/, ""))',
  lastSlash: 'equivalence.by((text: string) => text.replace(/\\/$/, ""))',
  letters: 'equivalence.by((text: string) => text.toLowerCase().replace(/[^\\p{L}\\p{N}]/gu, ""))',
} as const;

const withUnit = (text: string): string => text.replace(/^\d+$/, "$&s");

const hasEnd = (end: string) => (a: string, b: string) => a === b + end || b === a + end;

// The narrowest that fits comes first.
const RESPELLINGS: readonly (readonly [keyof typeof EQUIVALENTS, (a: string, b: string) => boolean, string])[] = [
  ["caseInsensitive", equivalence.caseInsensitive, "is recased"],
  ["json", equivalence.json, "is JSON that comes back reformatted"],
  ["rfc3339", equivalence.rfc3339, "is a time that comes back in another spelling"],
  ["duration", equivalence.duration, "is a duration that comes back in other units"],
  ["seconds", (a, b) => equivalence.duration(withUnit(a), withUnit(b)), "is a duration that may be bare seconds"],
  ["ipAddress", equivalence.ipAddress, "is an address that comes back in another spelling"],
  ["cidr", equivalence.cidr, "is a range that comes back in another spelling"],
  ["lastDot", hasEnd("."), 'gains or loses a last "."'],
  ["lastSlash", hasEnd("/"), 'gains or loses a last "/"'],
];

/** Whether it is null, or an empty text or collection. */
export const isNothing = (value: unknown): boolean =>
  (value ?? "") === "" || (typeof value === "object" && Object.keys(Object(value)).length === 0);

function ofTexts(path: string, sent: string, answer: string): Proposal | undefined {
  const [equivalent, , finding] = RESPELLINGS.find(([, means]) => means(sent, answer)) ?? [];
  if (finding) return { path, finding, correction: { equivalent } };
  if (isMask(answer, sent)) return { path, finding: "comes back masked", correction: { sensitive: true } };
  if (!hasSameLetters(sent, answer)) return undefined;
  return { path, finding: "comes back with other punctuation", correction: { equivalent: "letters" } };
}

/** For each element that was sent, the position of its partner in the answer, or a negative number. */
function partnersIn(field: Field | undefined, sent: readonly unknown[], answer: readonly unknown[]): readonly number[] {
  const [before, after] = [sent, answer].map((list) => field && givenValue(terraformType(field.type), list));
  if (field?.nest && isList(before) && isList(after)) return answerPartners(field.nest, before, after);
  const element = field && "element" in field.type ? field.type.element : undefined;
  if (element && isList(before) && isList(after))
    return before.map((one) => after.findIndex((other) => equivalentValues(element, one, other, "none")));
  // What has no type has no equivalence either.
  return sent.map((one) => answer.findIndex((other) => dataText(one) === dataText(other)));
}

function ofLists(
  path: string,
  sent: readonly unknown[],
  answer: readonly unknown[],
  field: Field | undefined,
): Proposal[] {
  const partners = partnersIn(field, sent, answer);
  const isPaired = partners.every((partner) => partner >= 0);
  const order = field?.type.kind === "set" || field?.nest?.nesting === "set" ? {} : { equivalent: "unordered" };
  if (isPaired && answer.length > sent.length && field?.options.ignoreAdded) return [];
  if (isPaired && answer.length > sent.length)
    return [{ path, finding: "is added to by the server", correction: { ...order, ignoreAdded: true } }];
  if (isPaired && order.equivalent && partners.some((partner, at) => partner !== at))
    return [{ path, finding: "is reordered", correction: order }];
  if (!field?.nest || sent.length !== answer.length) return isPaired ? [] : [unexplained(path)];
  return sent.flatMap((element, at) => ofObjects(path, element, answer[isPaired ? (partners[at] ?? at) : at], field));
}

function ofObjects(path: string, sent: unknown, answer: unknown, { nest }: Field): Proposal[] {
  return Object.entries(Object(sent)).flatMap(([key, part]) => {
    const inner = nest?.fields.find(({ name }) => name === key);
    return inner?.sensitive ? [] : proposalsFor(`${path}.${key}`, part, Object(answer)[key], inner);
  });
}

/** A dynamic value takes no rule about its elements, so it needs a type first, and only texts have an obvious one. */
function ofDynamic(path: string, sent: unknown, answer: unknown): Proposal[] {
  const isTexts = Object.values(Object(answer)).every((part) => typeof part === "string");
  return proposalsFor(path, sent, answer, undefined).map((proposal) => {
    const { correction = {} } = proposal;
    if (!correction["equivalent"] && !correction["ignoreAdded"]) return proposal;
    const type = typeof answer === "string" ? "string" : Array.isArray(answer) ? "list" : "map";
    return isTexts ? { ...proposal, correction: { type, ...correction } } : unexplained(path);
  });
}

const unexplained = (path: string): Proposal => ({
  path,
  finding: 'comes back as another value. If only the server sets it, say mode: "computed"; else give it an equivalent',
});

/** Why what was sent differs from what an import then finds. A part of a map or of a dynamic value has no `field`. */
export function proposalsFor(path: string, sent: unknown, answer: unknown, field: Field | undefined): Proposal[] {
  if (answer instanceof Dynamic) return ofDynamic(path, sent, answer.value);
  if (dataText(sent) === dataText(answer) || (typeof sent === "number" && String(sent) === String(answer))) return [];
  if (isNothing(answer))
    return isNothing(sent) ? [] : [{ path, finding: "is never returned", correction: { returned: false } }];
  if (typeof sent === "string" && typeof answer === "string") return [ofTexts(path, sent, answer) ?? unexplained(path)];
  if (Array.isArray(sent) && Array.isArray(answer)) return ofLists(path, sent, answer, field);
  if (typeof sent !== "object" || sent === null || typeof answer !== "object") return [unexplained(path)];
  if (field?.nest?.nesting === "single") return ofObjects(path, sent, answer, field);
  if (field?.nest)
    return Object.entries(sent).flatMap(([key, part]) => ofObjects(path, part, Object(answer)[key], field));
  const differs = Object.entries(sent).some(
    ([key, part]) => proposalsFor(path, part, Object(answer)[key], undefined).length > 0,
  );
  if (differs) return [unexplained(path)];
  return field?.options.ignoreAdded
    ? []
    : [{ path, finding: "is added to by the server", correction: { ignoreAdded: true } }];
}

function codeOf(value: unknown, name?: string): string {
  if (name === "equivalent") return EQUIVALENTS[value as keyof typeof EQUIVALENTS];
  if (Array.isArray(value)) return `[${value.map((part) => codeOf(part)).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .map(([key, part]) => `${/^\w+$/.test(key) ? key : JSON.stringify(key)}: ${codeOf(part, key)}`)
    .join(", ")} }`;
}

/** A finding as a sentence. */
export const sentenceOf = ({ path, finding }: Proposal): string => `${path || "It"} ${finding.replace(/\.$/, "")}.`;

/** The proposals as a report, which ends in lines to paste. */
export function proposalReport(typeName: string, proposals: readonly Proposal[]): string {
  const findings = new Set(proposals.map((proposal) => `- ${sentenceOf(proposal)}`));
  const correctionAt = (path: string): object =>
    Object.assign({}, ...proposals.map((one) => (one.path === path ? one.correction : {})));
  const lineOf = (name: string, value: unknown): string => `  ${codeOf({ [name]: value }).slice(2, -2)},`;
  const paths = [...new Set(proposals.flatMap(({ path, correction }) => (path && correction ? path : [])))];
  const sections: [string, string[]][] = [
    ["this resource", Object.entries(correctionAt("")).map(([name, value]) => lineOf(name, value))],
    ["this resource's attributes", paths.map((path) => lineOf(path, correctionAt(path)))],
  ];
  const advice = sections.flatMap(([where, lines]) =>
    lines.length > 0 ? ["", `Add to ${where} in corrections.ts, and generate again:`, ...lines] : [],
  );
  const command =
    advice.length > 0 ? ["", "Or let tfsmith generate --learn write it down, and go on to what lies behind it."] : [];
  return [`${typeName} does not converge.`, ...findings, ...advice, ...command].join("\n");
}
