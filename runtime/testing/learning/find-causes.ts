import { type Data, type Datum, dataFrom, isSame, picked } from "../../rest/data.js";
import { decode } from "../../rest/decode.js";
import { createBody } from "../../rest/encode.js";
import { isBuried } from "../../rest/look.js";
import { canAddress, parseOperation } from "../../rest/route.js";
import type { Proposal } from "../convergence/proposals.js";
import {
  findDefaults,
  findEmptyList,
  findEnvelope,
  findGone,
  findKey,
  findList,
  showsNothing,
} from "./find-answers.js";
import { type Attempt, findCreate } from "./find-create.js";
import { findMade, type Made } from "./made-object.js";
import type { Reply, TestServer } from "./test-server.js";
import { type Trial, withNewNames } from "./trial.js";

/** The test cannot go on without leaving objects behind, or touching another's. */
class Stop extends Error {
  readonly correction: Proposal["correction"];

  constructor(finding: string, correction?: Proposal["correction"]) {
    super(finding);
    this.correction = correction;
  }
}

const ADVICE = 'Give what the API needs mode: "required", and values that it takes';

/** Makes and deletes objects with requests of its own, so that no wrong declaration stands between it and the server. */
class Prober {
  /** Reads of objects that are known to be missing. */
  readonly missing: Reply[] = [];
  private readonly server: TestServer;
  private readonly parents: readonly string[];
  private readonly sweep: Trial["sweep"];

  constructor(server: TestServer, parents: readonly string[], sweep: Trial["sweep"]) {
    this.sweep = sweep;
    this.server = server;
    this.parents = parents;
  }

  async make(given: Data, request = this.server.endpoint.create?.request): Promise<Made | Reply> {
    const { endpoint } = this.server;
    const { create, address, fields, read } = endpoint;
    if (!create) throw new TypeError("The resource has no create.");
    const sent = withNewNames(given, this.parents);
    const before = canAddress(address, sent) ? await this.server.read(sent) : undefined;
    const isThere =
      before && !showsNothing(endpoint, before) && !isBuried(fields, decode(fields, before.body, read?.answer));
    const hasKey = /\}\/?(\?|$)/.test(read?.path ?? "");
    if (isThere && !hasKey && endpoint.update)
      throw new Stop(`is there before it is created: ${before.told}`, { singleton: true });
    if (isThere)
      throw new Stop(
        `is there before it is created, and was left alone: ${before.told}. Give its key values that are free`,
      );
    const body = createBody({ ...endpoint, create: { ...create, ...(request !== undefined && { request }) } }, sent);
    const created = await this.server.ask(create, sent, body);
    if (!created.isSuccess) return this.sweep(sent).then(() => created);
    const made = await findMade(this.server, sent, created);
    if (!made)
      throw new Stop(
        `cannot be found after ${created.told}. Delete it by hand, and declare its key, or its create's job`,
      );
    if (before) this.missing.push(before);
    return made;
  }

  async remove({ values, read }: Made): Promise<void> {
    const { endpoint } = this.server;
    if (!endpoint.delete) return;
    const shown = decode(endpoint.fields, read.body, endpoint.read?.answer);
    const reply = await this.server.remove(endpoint.delete, { ...shown, ...values }, read);
    if (!reply.isSuccess) throw new Stop(`cannot be deleted, so delete it by hand: ${reply.told}`);
    // One that has changed may have been marked as deleted, which the provider's own trial finds.
    const isOver = (now: Reply): boolean =>
      showsNothing(endpoint, now) || (reply.status !== 202 && !isSame(now.body as Datum, read.body as Datum));
    const after = await this.server.readUntil(values, isOver);
    if (after && showsNothing(endpoint, after)) this.missing.push(after);
  }

  readonly attempt: Attempt = async (values) => {
    const made = await this.make(values);
    if ("read" in made) await this.remove(made);
    return "read" in made ? { isTaken: true, told: "" } : { isTaken: false, told: made.told };
  };
}

async function ofRefusal(
  trial: Trial,
  prober: Prober,
  refusal: Reply,
  base: Data,
  defaults: Data,
): Promise<Proposal[]> {
  const proposals = await findCreate(prober.attempt, {
    base,
    defaults,
    samples: trial.samples as Map<string, Datum[]>,
    borrowed: trial.borrowed,
  });
  if (proposals?.length) return proposals;
  for (const request of trial.server?.endpoint.create?.request === undefined ? ["data", trial.name] : []) {
    const made = await prober.make(base, request);
    if (!("read" in made)) continue;
    await prober.remove(made);
    return [
      { path: "", finding: `is taken only inside ${request}: without that, ${refusal.told}`, correction: { request } },
    ];
  }
  return [
    {
      path: "",
      finding: `cannot be created from ${Object.keys(base).join(", ") || "nothing"}. ${ADVICE}. ${refusal.told}`,
    },
  ];
}

async function ofObject(server: TestServer, prober: Prober, made: Made, defaults: Data): Promise<Proposal[]> {
  const { endpoint } = server;
  // Each of these is only right once those before it are declared.
  const envelope = findEnvelope(endpoint, made);
  const key = envelope.length > 0 ? [] : findKey(endpoint, made);
  const isRead = envelope.length + key.length === 0;
  const list = isRead ? await findList(server, made) : [];
  const page =
    isRead &&
    list.length === 0 &&
    endpoint.list &&
    canAddress(endpoint.list.names, made.values) &&
    (await server.ask(endpoint.list, made.values));
  await prober.remove(made);
  const empty = await findEmptyList(server, made.values, typeof page === "object" && page.isSuccess);
  return [
    ...envelope,
    ...key,
    ...(isRead ? findDefaults(endpoint, made, defaults) : []),
    ...list,
    ...empty,
    ...findGone(server, prober.missing),
  ];
}

/** Looks for what is wrong with a resource as a whole: what a create needs, an envelope, the key, and what means gone. */
export async function findCauses(trial: Trial, server: TestServer): Promise<Proposal[]> {
  const { create, read, fields, options, address } = server.endpoint;
  const base = trial.base() as Data;
  const root = parseOperation(options.root, options);
  const atRoot = root && (await server.ask(root, base));
  if (atRoot && !atRoot.isSuccess)
    return [{ path: "", finding: `has a root that does not answer: ${atRoot.told}`, correction: { root: null } }];
  if (options.singleton) {
    const reply = canAddress(address, base) ? await server.read(base) : undefined;
    if (!reply?.isSuccess)
      return [{ path: "", finding: `cannot be read. Give its address values that exist. ${reply?.told ?? ""}` }];
    return findEnvelope(server.endpoint, { sent: picked(base, address), read: reply });
  }
  // A job or a list is followed by the provider itself, whose findings then tell.
  if (!create || !read || create.job || create.body || read.answer === null || !canAddress(create.names, base))
    return [];
  const defaults = dataFrom(
    fields.map(({ name, member, sent }) => [
      name,
      sent.create && typeof member.options.default !== "function" && !Object.hasOwn(base, name)
        ? (member.options.default as Datum)
        : undefined,
    ]),
  );
  const prober = new Prober(
    server,
    Object.keys(base).filter((name) => !trial.samples.has(name)),
    trial.sweep,
  );
  try {
    const plain = await prober.make({ ...defaults, ...base });
    if (!("read" in plain)) return await ofRefusal(trial, prober, plain, base, defaults);
    return await ofObject(server, prober, plain, defaults);
  } catch (error) {
    if (error instanceof Stop)
      return [{ path: "", finding: error.message, ...(error.correction && { correction: error.correction }) }];
    throw error;
  }
}

/** What an object reads as once its parents are deleted too, which may be other than when it alone is. */
export async function findOrphaned(server: TestServer, state: Data): Promise<Proposal[]> {
  const { read, list } = server.endpoint;
  const finder = read ?? list;
  const reply =
    finder?.method === "GET" && canAddress(finder.names, state) ? await server.ask(finder, state) : undefined;
  const found = reply && !reply.isSuccess ? findGone(server, [reply]) : [];
  return found.map((proposal) => ({
    ...proposal,
    finding: proposal.finding.replace("it is missing", "its parent is missing"),
  }));
}
