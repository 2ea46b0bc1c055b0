import { setTimeout as sleep } from "node:timers/promises";
import { ProviderError } from "../diagnostics/provider-error.js";
import type { HttpClient } from "../http/client/create-client.js";
import { HttpError } from "../http/client/http-error.js";
import type { HttpResponse } from "../http/client/options.js";
import { stringifyJson } from "../http/json/stringify-json.js";
import { eachChoice } from "./configured.js";
import { type Data, type Datum, dataFrom, dig, isBlank, isData, isSame, own } from "./data.js";
import { decode } from "./decode.js";
import { encode, type Writing } from "./encode.js";
import { type Endpoint, find, picked } from "./endpoint.js";
import { type Memory, newMemory } from "./memory.js";
import type { RestOperation } from "./options.js";
import { type Parsed, requestFor } from "./route.js";
import { type Settled, settle } from "./settle.js";

/** A create or an update under way. */
export interface Write {
  readonly endpoint: Endpoint;
  readonly client: HttpClient;
  readonly signal: AbortSignal;
  readonly wanted: Data;
  readonly prior: Data | undefined;
  /** What was known before it. */
  readonly memory: Memory;
}

/** How the object stands after a request. */
export interface Outcome extends Settled {
  readonly memory: Memory;
  /** What addresses it now. */
  readonly address: Data;
}

export const ACCEPTED = 202;

// A new object may take a moment to show.
const PAUSES_MS = [250, 500, 1000, 2000, 4000, 8000];

const keysOf = ({ address, list }: Endpoint): string[] => address.filter((name) => !list?.names.includes(name));

/** Makes the request of a create or an update. */
export function send(
  { client, prior }: Write,
  operation: Parsed<RestOperation>,
  address: Data,
  body: Data,
): Promise<HttpResponse> {
  return client.request(operation.method, operation.path, {
    ...requestFor(operation, address),
    // An update sets values outright, so a second one does no harm.
    ...(prior && operation.method === "PATCH" && { idempotent: true }),
    body: operation.request === null ? undefined : body,
  });
}

/** Reads the object that a request has written, and compares it with the plan. `said` is the request's own answer. */
export async function readBack(write: Write, given: Data, said: Data): Promise<Outcome> {
  const { endpoint, client, signal, wanted, prior } = write;
  const { fields, parents } = endpoint;
  const look = (): Promise<Data | null> => find(endpoint, client, given, true);
  let found = await look();
  for (const pause of PAUSES_MS) found ??= await sleep(pause, undefined, { signal }).then(look);
  if (!found) throw new ProviderError("The API does not show the object that it has just accepted");
  const address = endpoint.read ? given : { ...given, ...picked(found, keysOf(endpoint)) };
  const answer = { ...picked(wanted, endpoint.routed), ...address, ...found, ...picked(address, parents) };
  // What only a write's answer has, such as a token that is shown once, is kept.
  const once = fields.flatMap(({ name, sensitive, returned }) => {
    const isWithheld =
      returned === false || own(answer, name) === undefined || (sensitive && !isBlank(own(said, name)));
    const earlier = returned === false || write.memory.answered.has(name) ? own(prior, name) : undefined;
    return isWithheld ? [[name, own(said, name) ?? earlier] as const] : [];
  });
  const memory = { ...newMemory(), chosen: write.memory.chosen };
  const settled = settle(fields, { wanted: { ...dataFrom(once), ...wanted }, answer, prior }, memory, "write");
  for (const [name, value] of Object.entries(address))
    if (typeof value === "string" && value !== own(settled.state, name)) memory.address.set(name, value);
  return { ...settled, memory, address };
}

/** The same for a write that may only have been accepted, which is given time to show. */
export async function readAfter(write: Write, { status }: HttpResponse, address: Data, said: Data): Promise<Outcome> {
  let outcome = await readBack(write, address, said);
  for (const pause of status === ACCEPTED ? PAUSES_MS : []) {
    if (outcome.unmet.length === 0) break;
    await sleep(pause, undefined, { signal: write.signal });
    outcome = await readBack(write, address, said);
  }
  return outcome;
}

/** Gives a deletion that was only accepted time to show, so that a replacement finds the name free. */
export async function awaitDeletion(look: () => Promise<unknown>, signal: AbortSignal): Promise<void> {
  for (const pause of PAUSES_MS) {
    if (!(await look())) return;
    await sleep(pause, undefined, { signal });
  }
}

function styleOf({ method, headers = {} }: Parsed<RestOperation>): Writing["style"] {
  if (method !== "PATCH") return "replace";
  return Object.values(headers).some((value) => value.includes("merge-patch")) ? "merge-patch" : "patch";
}

const isRefusal = (error: unknown): boolean => error instanceof HttpError && [400, 422].includes(error.status);

/** Whether the server may have tripped over a value that was taken away, as a column that takes no null does. */
const isStumble = (error: unknown): boolean => error instanceof HttpError && [409, 500].includes(error.status);

/**
 * Tries each distinct body until one is not refused. If all are, the first refusal stands. A stumble earns a try only
 * for the second, since to answer a conflict with fewer fields might pass by a version check.
 */
async function firstTaken(bodies: readonly Data[], attempt: (body: Data) => Promise<Outcome>): Promise<Outcome> {
  const texts = bodies.map((body) => stringifyJson(body));
  let refusal: unknown;
  for (const [at, body] of bodies.entries()) {
    if (texts.indexOf(texts[at] ?? "") < at) continue;
    if (at > 1 && isStumble(refusal)) break;
    try {
      return await attempt(body);
    } catch (error) {
      if (!isRefusal(error) && !isStumble(error)) throw error;
      refusal ??= error;
      if (at > 0 && isStumble(error)) break;
    }
  }
  throw refusal;
}

const pruned = (value: Datum): Datum =>
  isData(value)
    ? dataFrom(Object.entries(value).map(([name, part]) => [name, isBlank(part) ? undefined : pruned(part)]))
    : value;

/** The computed attributes that were taken out of the configuration, and still have the value that it gave them. */
function stillSet({ endpoint, wanted, prior, memory }: Write, state: Data): string[] {
  const paths: string[] = [];
  eachChoice({ kind: "object", fields: endpoint.fields }, wanted, (_, path, value) => {
    const before = dig(prior, path);
    if (
      value === undefined &&
      memory.configured.has(path) &&
      !isBlank(before) &&
      isSame(pruned(before), pruned(dig(state, path)))
    )
      paths.push(path);
  });
  return paths;
}

/** Where the object is after an update, which may have renamed it. */
async function addressAfter({ endpoint, client, wanted, prior }: Write, address: Data, said: Data): Promise<Data> {
  const keys = endpoint.address.filter((name) => !endpoint.parents.includes(name));
  const open = endpoint.address.filter((name) => !isSame(own(wanted, name), own(prior, name)));
  const expected = { ...address, ...picked({ ...wanted, ...said }, open) };
  const told = { ...expected, ...picked(said, keys) };
  // An answer may describe a job and not the object, so a key that the plan did not expect must be confirmed.
  return isSame(told, expected) || (await find(endpoint, client, expected)) ? expected : told;
}

/** Updates the object. What the API refuses or ignores is sent again, in the other ways that APIs take it. */
export async function change(write: Write, update: Parsed<RestOperation>, start: Data): Promise<Outcome> {
  const { endpoint, memory } = write;
  const bodyFor = (otherWay: Writing["otherWay"], fields = endpoint.fields): Data =>
    encode(fields, write, update.request ?? undefined, { style: styleOf(update), memory, otherWay });
  const keyIn = (answer: unknown): Data =>
    update.key === undefined ? {} : dataFrom([[endpoint.address.at(-1) ?? "", own(answer, update.key)]]);
  const tried = new Set<string>();
  const attempt = async (address: Data, body: Data): Promise<Outcome> => {
    const isFirst = tried.size === 0;
    tried.add(stringifyJson(body));
    // All that was to change may be a value that cannot be taken away.
    if (!isFirst && update.method === "PATCH" && isBlank(body)) return readBack(write, address, {});
    const response = await send(write, update, { ...write.prior, ...write.wanted, ...address }, body);
    const answer = response.body;
    const said = decode(endpoint.fields, answer, update.answer) ?? {};
    return readAfter(write, response, await addressAfter(write, address, { ...said, ...keyIn(answer) }), said);
  };
  const improved = async (outcome: Outcome, body: Data): Promise<Outcome> =>
    tried.has(stringifyJson(body))
      ? outcome
      : attempt(outcome.address, body).catch((error) =>
          isRefusal(error) || isStumble(error) ? outcome : Promise.reject(error),
        );

  const changed = endpoint.fields.filter(({ name }) => !isSame(own(write.wanted, name), own(write.prior, name)));
  const keyed = endpoint.fields.map((field) =>
    field.name === endpoint.address.at(-1) ? { ...field, sent: { ...field.sent, update: true } } : field,
  );
  const bodies = [
    bodyFor(() => false),
    bodyFor((_, part) => part === "attribute"),
    bodyFor((_, part) => part === "unset"),
    bodyFor((_, part) => part !== "key"),
    ...(update.method === "PATCH" ? [bodyFor(() => false, keyed), bodyFor(() => false, changed)] : []),
  ];
  const first = await firstTaken(bodies, (body) => attempt(start, body));
  const ignored = new Set([...first.unmet, ...stillSet(write, first.state)]);
  const second = await improved(
    first,
    bodyFor((path, part) => part !== "unset" && ignored.has(path)),
  );
  // Some APIs heed a field only beside others, so the rest of the object goes with it.
  const isShort = second.unmet.some((path) => !second.kept.includes(path));
  return isShort
    ? improved(
        second,
        bodyFor((_, part) => part === "unset"),
      )
    : second;
}
