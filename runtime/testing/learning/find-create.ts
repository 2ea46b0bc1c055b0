import { type Data, type Datum, isSame, own, textOf } from "../../rest/data.js";
import type { Proposal } from "../convergence/proposals.js";
import { borrowedFor } from "./borrowed-values.js";

const MAX_GUIDED = 30;
const MAX_SINGLES = 40;
const MAX_VALUES = 4;

/** Whether the server takes a create of these values, and what it says if not. The object is deleted again. */
export type Attempt = (values: Data) => Promise<{ readonly isTaken: boolean; readonly told: string }>;

/** What a create may be tried with. */
export interface Supplies {
  /** The least that the provider sends. */
  readonly base: Data;
  /** The described defaults, which it sends too. */
  readonly defaults: Data;
  readonly samples: ReadonlyMap<string, readonly Datum[]>;
  readonly borrowed: () => Promise<readonly Data[]>;
}

const squashed = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, "");

/** Whether a complaint has the name as a word, or as two: `client_id`, "clientId", "Client ID". */
export function mentions(complaint: string, name: string): boolean {
  const words = complaint
    .replace(/^.*? answered \d+/s, "")
    .split(/[^\w-]+/)
    .map(squashed);
  return words.some((word, at) => word === squashed(name) || word + words[at + 1] === squashed(name));
}

const without = ({ ...values }: Data, name: string): Data =>
  Object.fromEntries(Object.entries(values).filter(([other]) => other !== name));

/** Follows the server's complaints: an attribute that one names is added, or given its next value. */
async function byComplaints(attempt: Attempt, { base, samples, borrowed }: Supplies): Promise<Data | undefined> {
  const turns = new Map(Object.keys(base).map((name) => [name, 0]));
  let values = base;
  for (let count = 0; count < MAX_GUIDED; count++) {
    const { isTaken, told } = await attempt(values);
    if (isTaken) return values;
    const named = [...samples.keys()].filter((name) => mentions(told, name));
    const fresh = named.filter((name) => !turns.has(name));
    const next: [string, Datum][] = [];
    for (const name of fresh.length > 0 ? fresh : named) {
      const turn = (turns.get(name) ?? -1) + 1;
      const own = samples.get(name) ?? [];
      const value = own[turn] ?? borrowedFor(name, await borrowed())[turn - own.length];
      turns.set(name, turn);
      if (value !== undefined) next.push([name, value]);
    }
    if (next.length === 0) return undefined;
    values = { ...values, ...(Object.fromEntries(next) as Data) };
  }
  return undefined;
}

/** Tries what other objects have, each attribute alone, and all together. */
async function byTrying(attempt: Attempt, { base, samples, borrowed }: Supplies): Promise<Data | undefined> {
  const firsts = [...samples].flatMap(([name, [first]]) =>
    first === undefined || Object.hasOwn(base, name) ? [] : [[name, first] as const],
  );
  const names = firsts.filter(([name]) => /name$|^(title|alias|slug)$/.test(name));
  const singles = [...names, ...firsts.filter((one) => !names.includes(one))].slice(0, MAX_SINGLES);
  const named = Object.fromEntries(names.slice(0, 3));
  const extras = [
    ...names.map((one) => Object.fromEntries([one])),
    ...(await borrowed()).map((lent) => ({ ...named, ...lent })),
    ...singles.slice(names.length).map((one) => ({ ...named, [one[0]]: one[1] })),
    ...(firsts.length > 1 ? [Object.fromEntries(firsts)] : []),
  ];
  for (const extra of extras)
    if ((await attempt({ ...base, ...extra } as Data)).isTaken) return { ...base, ...extra } as Data;
  return undefined;
}

/** The described defaults that the server refuses. */
async function wrongDefaults(attempt: Attempt, values: Data, defaults: Data): Promise<Proposal[]> {
  if (Object.keys(defaults).length === 0 || (await attempt({ ...defaults, ...values })).isTaken) return [];
  const proposals: Proposal[] = [];
  for (const [path, value] of Object.entries(defaults)) {
    const { isTaken, told } = await attempt({ [path]: value, ...values });
    const finding = `has the described default ${textOf(value)}, with which ${told}`;
    if (!isTaken) proposals.push({ path, finding, correction: { default: null, mode: "optionalComputed" } });
  }
  return proposals;
}

/** What a create needs that the provider does not send, or sends wrongly. Undefined if nothing that was tried is taken. */
export async function findCreate(attempt: Attempt, supplies: Supplies): Promise<Proposal[] | undefined> {
  const { base, defaults, samples, borrowed } = supplies;
  let values = (await byComplaints(attempt, supplies)) ?? (await byTrying(attempt, supplies));
  if (!values) return undefined;
  const proposals: Proposal[] = [];
  for (const path of Object.keys(values)) {
    const value = own(values, path);
    if (isSame(value, own(base, path))) continue;
    const isNew = !Object.hasOwn(base, path);
    const fewer: Data = isNew ? without(values, path) : { ...values, [path]: own(base, path) ?? null };
    const { isTaken, told } = await attempt(fewer);
    if (isTaken) {
      values = fewer;
      continue;
    }
    const isSample = isSame(value, samples.get(path)?.[0]);
    const others = isSample
      ? []
      : [...(samples.get(path) ?? []).slice(1), ...borrowedFor(path, await borrowed())].filter(
          (other) => !isSame(other, value),
        );
    const taken = [value];
    for (const other of others)
      if (taken.length < MAX_VALUES && (await attempt({ ...values, [path]: other ?? null })).isTaken) taken.push(other);
    const finding = `${isNew ? "is needed to create it" : "needs another value to create it"}${told ? `: ${told}` : ""}`;
    proposals.push({
      path,
      finding,
      correction: { ...(isNew && { mode: "required" }), ...(!isSample && { values: taken }) },
    });
  }
  return [...proposals, ...(await wrongDefaults(attempt, values, defaults))];
}
