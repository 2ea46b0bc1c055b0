import { isBlank, isData, own } from "../../rest/data.js";
import { unwrapped } from "../../rest/decode.js";
import type { Endpoint } from "../../rest/endpoint.js";
import type { RestOptions, RestUpdate, Route, UpdateBody } from "../../rest/options.js";
import { dataText } from "../../values/formats/data-text.js";
import type { Proposal } from "../convergence/proposals.js";
import { placesIn } from "./places.js";
import { type Applied, applyInTurn, errorsOf, shownAfter, type Trial, type Values, withSubject } from "./trial.js";

const MAX_WITNESSES = 3;
const MAX_LOOKED_AT = 10;
const BODIES: readonly UpdateBody[] = ["whole", "configured", "merged", "changed"];
const CLEARINGS = ["omitted", "null", "empty"] as const;
const PROSE = /description|comment|note|title|display|label/;
const VERSION = /(^|\.)_?(version|revision|rev|etag|(lock|resource|row)_?version)$/i;

/** An attribute by which an update is judged, and two values of it that a create takes and a read shows. */
export type Witness = readonly [name: string, first: unknown, second: unknown];

/** Another way to update, as routes to try and as the proposals that would declare it. */
interface Way {
  readonly routes: RestOptions;
  readonly words: string;
  readonly correction: Record<string, unknown>;
  /** The key goes in the body too. */
  readonly key?: string | undefined;
}

const updateIn = ({ update }: RestOptions): RestUpdate =>
  typeof update === "string" ? { route: update } : (update as RestUpdate);

const hasWorked = (step: Applied | undefined): step is Applied =>
  step !== undefined && step.errors.length === 0 && !step.findings.some(({ kind }) => kind === "lacking");

/** The attributes that are likeliest to be updatable, of those whose values the server is seen to take. */
export async function findWitnesses(trial: Trial, { fields, address }: Endpoint): Promise<Witness[]> {
  const rank = ({ name, form }: (typeof fields)[number]): number =>
    PROSE.test(name) ? 0 : form.kind === "string" ? 3 : form.kind === "bool" ? 2 : 1;
  const likely = fields
    .filter(
      ({ name, sent, returned, form }) =>
        sent.update &&
        returned !== false &&
        !address.includes(name) &&
        form.kind !== "object" &&
        (trial.samples.get(name)?.length ?? 0) > 1,
    )
    .sort((a, b) => rank(a) - rank(b));
  const witnesses: Witness[] = [];
  for (const { name } of likely.slice(0, MAX_LOOKED_AT)) {
    const taken: unknown[] = [];
    for (const value of trial.samples.get(name)?.slice(0, 3) ?? []) {
      const [made] = taken.length < 2 ? await applyInTurn(trial, [{ [name]: value }]) : [];
      if (hasWorked(made) && made.findings.length === 0) taken.push(value);
    }
    if (taken.length === 2 && witnesses.push([name, taken[0], taken[1]]) === MAX_WITNESSES) break;
  }
  return witnesses;
}

/** A field of the answer that an update has emptied, though it was about another. */
function lostField({ read }: Endpoint, before: Applied, after: Applied): string | undefined {
  const [was, is] = [before, after].map(({ raw }) => unwrapped(raw?.body, read?.answer));
  return Object.keys(isData(was) && isData(is) ? was : {}).find(
    (name) => !isBlank(own(was, name)) && isBlank(own(is, name)),
  );
}

/** Whether an update undoes what someone else has set, in an attribute that its configuration leaves to the server. */
async function undoesOthers(
  trial: Trial,
  witnesses: readonly Witness[],
  routes: RestOptions | undefined,
): Promise<string[]> {
  const isComputed = ([name]: Witness): boolean =>
    trial.model.schema.fields.some((one) => one.name === name && one.computed && !one.hasDefault);
  const theirs = witnesses.findLast(isComputed);
  const ours = witnesses.find((one) => one !== theirs);
  if (!theirs || !ours) return [];
  const [[name, value], [own, first, second]] = [theirs, ours];
  return withSubject(trial, routes, async (subject) => {
    const made = await subject.apply({ ...trial.base(), [own]: first });
    if (!hasWorked(made)) return [];
    await subject.withTwin(made.state as Values, (twin) =>
      twin.apply({ ...made.config, [name]: value }, { allowErrors: true, allowDiff: true }),
    );
    const [before, after] = [await subject.apply(made.config), await subject.apply({ ...made.config, [own]: second })];
    const isUndone =
      hasWorked(before) && hasWorked(after) && dataText(shownAfter(before, name)) !== dataText(shownAfter(after, name));
    return isUndone ? [`An update of ${own} undid what someone else had set in ${name}.`] : [];
  });
}

/** Changes each witness in turn, and gives for each that was not changed rightly what went wrong. */
async function failuresOf(
  trial: Trial,
  endpoint: Endpoint,
  witnesses: readonly Witness[],
  routes?: RestOptions,
): Promise<string[]> {
  const failures = await withSubject(trial, routes, async (subject) => {
    let before = await subject.apply({ ...trial.base(), ...Object.fromEntries(witnesses) });
    if (!hasWorked(before)) return witnesses.map(() => errorsOf(before));
    const failures: string[] = [];
    for (const [name, , second] of witnesses) {
      const after: Applied = await subject.apply({ ...before.config, [name]: second });
      const lost = after.errors.length === 0 && second !== false ? lostField(endpoint, before, after) : undefined;
      if (hasWorked(after) && lost === undefined) before = after;
      else failures.push(errorsOf(after) || `An update of ${name} erased ${lost ?? "it"}.`);
    }
    return failures;
  });
  // It must stay below the count of a way that changes nothing.
  return failures.length + 1 < witnesses.length
    ? [...failures, ...(await undoesOthers(trial, witnesses, routes))]
    : failures;
}

/** The other ways that the update may have to be made, those nearest to the declared one first. */
function* otherWays(
  { otherUpdates }: Trial,
  { options, keys, read }: Endpoint,
  sample: Applied | undefined,
  isGuessing: boolean,
): Generator<Way> {
  const declared = updateIn(options);
  const { route: _, headers, ...shared } = declared;
  const wayOf = (change: Partial<RestUpdate>, words: string, more: object = {}): Way => ({
    routes: {
      ...options,
      ...more,
      update: change.route ? { ...shared, ...change, route: change.route } : { ...declared, ...change },
    },
    words,
    correction: { update: { ...change, ...(change.route && { route: change.route.split("?")[0] }) }, ...more },
  });
  for (const body of BODIES) if (body !== declared.body) yield wayOf({ body }, `with the body "${body}"`);
  const [key] = keys;
  if (key !== undefined) {
    const fields = { ...options.fields, [key]: { ...options.fields?.[key], sent: "always" as const } };
    yield { routes: { ...options, fields }, words: `with its ${key} in the body`, correction: {}, key };
  }
  const inside = (place: string): string => place.slice(typeof read?.answer === "string" ? read.answer.length + 1 : 0);
  const [place] = placesIn(sample?.raw?.body).find(([name]) => VERSION.test(name)) ?? [];
  const versions = [
    ...(sample?.raw?.headers["etag"] ? [{ read: { header: "ETag" }, sent: { header: "If-Match" } }] : []),
    ...(place === undefined
      ? []
      : [
          { read: place, sent: [declared.request ?? [], inside(place)].flat().join(".") },
          { read: place, sent: { header: "If-Match" } },
        ]),
  ];
  for (const version of options.version ? [] : versions)
    yield { routes: { ...options, version }, words: "with its version", correction: { version } };
  if (typeof read?.answer === "string" && declared.request === undefined)
    yield wayOf({ request: read.answer }, `inside ${read.answer}`);

  const undescribed =
    isGuessing && read ? ["PUT", "PATCH", "POST"].map((method) => ({ route: `${method} ${read.path}` as Route })) : [];
  const others: RestUpdate[] = [...otherUpdates, ...undescribed].filter(
    ({ route }, at, all) => route !== declared.route && all.findIndex((one) => one.route === route) === at,
  );
  for (const other of [declared, ...others]) {
    const isPatch = other.route.startsWith("PATCH");
    const bodies: UpdateBody[] = isPatch ? ["configured", "changed"] : ["whole", "configured", "changed"];
    if (other !== declared)
      for (const body of bodies) yield wayOf({ ...other, body }, `by ${other.route}, with the body "${body}"`);
    for (const type of isPatch ? ["application/merge-patch+json", "application/json-patch+json"] : [])
      if (other.headers?.["Content-Type"] !== type)
        yield wayOf(
          {
            route: other.route,
            headers: { ...other.headers, "Content-Type": type },
            body: type.includes("merge") ? "configured" : "changed",
          },
          `by ${other.route} as ${type}`,
        );
  }
}

/** A way to update that changes more of the witnesses rightly than the declared one, which `failures` are of. */
export async function betterUpdate(
  trial: Trial,
  endpoint: Endpoint,
  witnesses: readonly Witness[],
  failures: readonly string[],
): Promise<Proposal[]> {
  const [sample] = await applyInTurn(trial, [{}]);
  let best: { way: Way; count: number } | undefined;
  for (const way of otherWays(trial, endpoint, sample, failures.length === witnesses.length)) {
    const { length: count } = await failuresOf(trial, endpoint, witnesses, way.routes);
    if (count < (best?.count ?? failures.length)) best = { way, count };
    if (count === 0) break;
  }
  if (!best) return [];
  const { words, correction, key } = best.way;
  const finding = `is updated ${words}, as changes of ${witnesses.map(([name]) => name).join(", ")} show. As declared: ${failures[0]}`;
  return [
    key === undefined
      ? { path: "", finding, correction }
      : {
          path: key,
          finding: `is needed in an update's body. Without it: ${failures[0]}`,
          correction: { sent: "always" },
        },
  ];
}

/** The way to take values away that works for the most witnesses, if it is not the declared one. */
async function findClearing(
  trial: Trial,
  { options, fields }: Endpoint,
  witnesses: readonly Witness[],
): Promise<Proposal[]> {
  const optional = witnesses.filter(([name]) =>
    fields.some(
      (one) =>
        one.name === name && !one.schema.required && !one.schema.hasDefault && /string|list|map/.test(one.form.kind),
    ),
  );
  const declared = updateIn(options);
  const clearedBy = async (cleared: RestUpdate["cleared"]): Promise<string[]> => {
    const names: string[] = [];
    for (const [name, value] of optional) {
      const [set, unset] = await applyInTurn(
        trial,
        [{ [name]: value }, {}],
        cleared && { ...options, update: { ...declared, cleared } },
      );
      if (set && hasWorked(unset) && dataText(shownAfter(set, name)) !== dataText(shownAfter(unset, name)))
        names.push(name);
    }
    return names;
  };
  const now = await clearedBy(undefined);
  for (const cleared of now.length < optional.length && declared.cleared === undefined ? CLEARINGS : []) {
    const names = await clearedBy(cleared);
    const gained = names.filter((name) => !now.includes(name));
    if (names.length > now.length && now.length === 0)
      return [
        {
          path: "",
          finding: `keeps ${gained.join(" and ")} unless an update clears by "${cleared}"`,
          correction: { update: { cleared } },
        },
      ];
  }
  return [];
}

/** Finds the route and the body that the server takes an update in, and how that takes a value away. */
export async function findUpdate(trial: Trial, endpoint: Endpoint, witnesses: readonly Witness[]): Promise<Proposal[]> {
  const { options, create, update } = endpoint;
  if (!update || typeof update.body === "object" || witnesses.length === 0) return [];
  const failures = await failuresOf(trial, endpoint, witnesses);
  const better = failures.length > 0 ? await betterUpdate(trial, endpoint, witnesses, failures) : [];
  if (better.length > 0) return better;
  if (failures.length < witnesses.length) return options.singleton ? [] : findClearing(trial, endpoint, witnesses);
  const [first = ""] = failures;
  const isCreateOnly =
    create?.method === update.method && create.path === update.path && / answered (409|400|422)/.test(first);
  if (!options.singleton && (isCreateOnly || / answered (405|501)/.test(first)))
    return [
      { path: "", finding: `has no update that works, by any route or body. ${first}`, correction: { update: null } },
    ];
  // One attribute may be fixed. Where several are refused alike, replacing each would only hide the cause.
  const isRefused = failures.length > 1 && failures.every((failure) => / answered \d/.test(failure));
  return isRefused
    ? [{ path: "", finding: `cannot be updated by any route or body that was tried. Declare its update. ${first}` }]
    : [];
}

/** Another way to update, that changes an attribute which the declared one does not, and the witnesses too. */
export async function updateFor(
  trial: Trial,
  endpoint: Endpoint,
  witnesses: readonly Witness[],
  failed: Witness,
): Promise<Proposal[]> {
  const all = [failed, ...witnesses.filter(([name]) => name !== failed[0])];
  if (typeof endpoint.update?.body !== "string" || witnesses.some(([name]) => name === failed[0])) return [];
  const failures = await failuresOf(trial, endpoint, all);
  return failures.length > 0 ? betterUpdate(trial, endpoint, all, failures) : [];
}
