import { setTimeout as sleep } from "node:timers/promises";
import { ProviderError } from "../../diagnostics/provider-error.js";
import type { HttpClient } from "../client/create-client.js";
import { HttpError } from "../client/http-error.js";
import type { HttpResponse } from "../client/options.js";
import { stringifyJson } from "../json/stringify-json.js";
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

// A new object may take a moment to show.
const PAUSES_MS = [250, 500, 1000, 2000, 4000, 8000];

/** Makes the request of a create or an update. */
export function send(
  { client }: Write,
  operation: Parsed<RestOperation>,
  address: Data,
  body: Data,
): Promise<HttpResponse> {
  return client.request(operation.method, operation.path, {
    ...requestFor(operation, address),
    body: operation.request === null ? undefined : body,
  });
}

/** Reads the object that a request has written, and compares it with the plan. `said` is the request's own answer. */
export async function readBack(write: Write, address: Data, said: Data): Promise<Outcome> {
  const { endpoint, client, signal, wanted, prior } = write;
  const { fields, parents } = endpoint;
  let found = await find(endpoint, client, address);
  for (const pause of PAUSES_MS)
    found ??= await sleep(pause, undefined, { signal }).then(() => find(endpoint, client, address));
  if (!found) throw new ProviderError("The API does not show the object that it has just accepted");
  const answer = { ...address, ...found, ...picked(address, parents) };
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

function styleOf({ method, headers = {} }: Parsed<RestOperation>): Writing["style"] {
  if (method !== "PATCH") return "replace";
  return Object.values(headers).some((value) => value.includes("merge-patch")) ? "merge-patch" : "patch";
}

const isRefusal = (error: unknown): boolean => error instanceof HttpError && [400, 422].includes(error.status);

/** Tries each distinct body until one is not refused. If all are, the first refusal stands. */
async function firstTaken(bodies: readonly Data[], attempt: (body: Data) => Promise<Outcome>): Promise<Outcome> {
  let refusal: unknown;
  for (const body of new Map(bodies.map((one) => [stringifyJson(one), one])).values()) {
    if (refusal && isBlank(body)) break;
    try {
      return await attempt(body);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      refusal ??= error;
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
  const attempt = async (address: Data, body: Data): Promise<Outcome> => {
    const answer = (await send(write, update, { ...write.prior, ...write.wanted, ...address }, body)).body;
    const said = decode(endpoint.fields, answer, update.answer) ?? {};
    return readBack(write, await addressAfter(write, address, { ...said, ...keyIn(answer) }), said);
  };

  const usual = bodyFor(() => false);
  const changed = endpoint.fields.filter(({ name }) => !isSame(own(write.wanted, name), own(write.prior, name)));
  const bodies = [
    usual,
    bodyFor((_, part) => part === "attribute"),
    ...(update.method === "PATCH" ? [bodyFor(() => false, changed)] : []),
  ];
  const outcome = await firstTaken(bodies, (body) => attempt(start, body));
  const ignored = new Set([...outcome.unmet, ...stillSet(write, outcome.state)]);
  const other = bodyFor((path) => ignored.has(path));
  if (stringifyJson(other) === stringifyJson(usual)) return outcome;
  return attempt(outcome.address, other).catch((error) => (isRefusal(error) ? outcome : Promise.reject(error)));
}
