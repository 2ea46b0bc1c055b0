import { AS_ANSWERED, type Comparison } from "../matching/comparison.js";
import { NEW, pairEquivalent } from "../matching/equivalent.js";
import { equivalentElements } from "../values/equivalence/equivalent-values.js";
import { isNull, type Value } from "../values/value.js";
import { canonical, type Datum, isBlank, isData, isScalar, own, textOf } from "./data.js";
import { engineValue } from "./declared.js";
import { elementForm, type Form } from "./fields.js";
import { lettersOf, spellingOf } from "./respelling.js";

export { NEW };

/** An element against the API's: what was not sent, and what an answer may withhold, does not count. */
const AS_SENT: Comparison = {
  ...AS_ANSWERED,
  ignores: (field, wanted) =>
    isNull(wanted) || !field.configurable || field.withheld || AS_ANSWERED.ignores(field, wanted),
};

// Each choice of fields costs a pass over the list.
const MAX_FIELD_CHOICES = 32;

/** The partners that the schema itself gives: by `key`, or else by `equivalent`. */
function declaredPartners(form: Form, wanted: readonly Datum[], held: readonly Datum[]): number[] {
  const element = elementForm(form);
  if (!element.type || element.kind === "dynamic") return wanted.map(() => NEW);
  const values = (list: readonly Datum[]): Value[] => list.map((data) => engineValue(element, data) ?? null);
  const nest = "nest" in form ? form.nest : undefined;
  if (!nest) return equivalentElements(element.type, values(wanted), values(held), "none").map((at) => at ?? NEW);
  const hasKey = nest.key.length > 0 && nest.key.every(({ withheld }) => !withheld);
  const comparison = hasKey ? { ...AS_ANSWERED, ignores: () => false } : AS_SENT;
  return pairEquivalent(hasKey ? nest.key : nest.fields, values(wanted), values(held), comparison).partners;
}

/** The positions among `count` that are nobody's partner. */
export function unpaired(partners: readonly number[], count: number): number[] {
  const taken = new Set(partners);
  return Array.from({ length: count }, (_, at) => at).filter((at) => !taken.has(at));
}

/** The fields by which an object is known: its `key`, or else those that answers show and whose value `tells`. */
function tellingFields(
  form: Form,
  object: Datum,
  shown: ReadonlySet<string>,
  tells: (value: Datum) => boolean,
): string[] {
  if ("nest" in form && form.nest?.key.length) return form.nest.key.map(({ name }) => name);
  const element = elementForm(form);
  const counts = (name: string): boolean =>
    element.kind !== "object" ||
    element.fields.some((field) => field.name === name && field.configurable && !field.secret);
  return Object.keys(isData(object) ? object : {}).filter(
    (name) => tells(own(object, name)) && !isBlank(own(object, name)) && shown.has(name) && counts(name),
  );
}

const lettersIn = (value: Datum): string => lettersOf(textOf(value));

const isScalars = (value: Datum): boolean => (Array.isArray(value) ? value.every(isScalar) : isScalar(value));

const spellingInAnyOrder = (value: Datum): string =>
  Array.isArray(value) ? JSON.stringify(value.map(spellingOf).sort()) : spellingOf(value);

/** Elements that are known by the same fields. */
interface Group {
  readonly names: readonly string[];
  readonly members: number[];
}

/** The groups of some elements. One with more fields comes first, or a vaguer element might take its partner. */
function groupsOf(positions: readonly number[], namesAt: (at: number) => string[]): Group[] {
  const groups = new Map<string, Group>();
  for (const at of positions) {
    const names = namesAt(at);
    const group = groups.get(names.join()) ?? { names, members: [] };
    group.members.push(at);
    if (names.length > 0) groups.set(names.join(), group);
  }
  return [...groups.values()].sort((a, b) => b.names.length - a.names.length).slice(0, MAX_FIELD_CHOICES);
}

/** For each wanted element, the position of the held one that it is in some spelling, or `NEW`. */
export function partnersIn(form: Form, wanted: readonly Datum[], held: readonly Datum[]): number[] {
  if (wanted.length === 0 || held.length === 0) return wanted.map(() => NEW);
  const partners = declaredPartners(form, wanted, held);
  const lonely = (): number[] => [...partners.keys()].filter((at) => partners[at] === NEW);

  function pairBy(sign: (element: Datum) => string, among: readonly number[]): void {
    const left = among.filter((at) => partners[at] === NEW);
    if (left.length === 0) return;
    const free = unpaired(partners, held.length);
    const signs = [left.map((at) => sign(wanted[at])), free.map((at) => sign(held[at]))] as const;
    equivalentElements({ kind: "string" }, ...signs, "none").forEach((found, index) => {
      if (found !== undefined) partners[left[index] as number] = free[found] as number;
    });
  }

  pairBy(canonical, lonely());
  const scalars = lonely().filter((at) => isScalar(wanted[at]));
  for (const sign of [spellingOf, lettersIn]) pairBy(sign, scalars);

  const shown = new Set(held.flatMap((element) => (isData(element) ? Object.keys(element) : [])));
  // The lists inside an object tell twins apart, but the API may have added to them.
  const passes = [
    [isScalars, spellingInAnyOrder],
    [isScalar, spellingOf],
    [isScalar, lettersIn],
  ] as const;
  for (const [tells, sign] of passes)
    for (const { names, members } of groupsOf(lonely(), (at) => tellingFields(form, wanted[at], shown, tells)))
      pairBy((element) => JSON.stringify(names.map((name) => sign(own(element, name)))), members);
  return partners;
}

/** The partners, with the free positions given in their order to the elements that have none. */
export function withLeftovers(partners: readonly number[], free: readonly number[]): number[] {
  let next = 0;
  return partners.map((partner) => (partner === NEW ? (free[next++] ?? NEW) : partner));
}

/** For each wanted element, the held one that it is, or else that stands in its turn, as one that was edited does. */
export function counterparts(form: Form, wanted: readonly Datum[], held: readonly Datum[]): Datum[] {
  const partners = partnersIn(form, wanted, held);
  const isKeyed = "nest" in form && Boolean(form.nest?.key.length);
  return withLeftovers(partners, isKeyed ? [] : unpaired(partners, held.length)).map((at) => held[at]);
}
