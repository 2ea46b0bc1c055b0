import type { DiagnosticOptions } from "../diagnostics/diagnostic.js";
import { ProviderError } from "../diagnostics/provider-error.js";
import type { HttpClient } from "../http/client/create-client.js";
import { HttpError } from "../http/client/http-error.js";
import type { HttpResponse } from "../http/client/options.js";
import type { PrivateState } from "../resources/shared/private-state.js";
import { eachChoice } from "./configured.js";
import { type Data, type Datum, dataFrom, dig, isBlank, isData, own, plain } from "./data.js";
import { completed, decode } from "./decode.js";
import { encode } from "./encode.js";
import { type Endpoint, find, listed, picked } from "./endpoint.js";
import { type Memory, newMemory, recall, remember } from "./memory.js";
import type { RestOperation } from "./options.js";
import { holds, isRespelling } from "./respelling.js";
import { canAddress, type Parsed, requestFor } from "./route.js";
import { settle } from "./settle.js";
import { ACCEPTED, awaitDeletion, change, type Outcome, readAfter, readBack, send, type Write } from "./write.js";

interface Calling {
  readonly client: HttpClient;
  readonly signal: AbortSignal;
  readonly privateState: PrivateState;
  readonly warn: (summary: string, options?: DiagnosticOptions) => void;
}

type Stored = Calling & { readonly state: object };
type Creating = Calling & { readonly planned: object; readonly config: object; readonly save: (part: Data) => void };
type Updating = Creating & { readonly prior: object };

function operationFor(endpoint: Endpoint, name: "create" | "delete"): Parsed<RestOperation> {
  const operation = endpoint[name];
  if (!operation) throw new TypeError(`restApi has no ${name} operation. Name one, or give the resource a handler.`);
  return operation;
}

const addressOf = (endpoint: Endpoint, state: Data, memory: Memory): Data => ({
  ...picked(state, endpoint.address),
  ...Object.fromEntries(memory.address),
});

/** The plan, with the write-only values that only the configuration has. */
function wantedIn({ fields }: Endpoint, { planned, config }: Creating): Data {
  const writeOnly = fields.filter(({ member }) => member.options.writeOnly).map(({ name }) => name);
  return { ...plain(planned), ...picked(plain(config), writeOnly) };
}

const isChoice = (value: Datum): value is string | number | boolean =>
  ["string", "number", "boolean"].includes(typeof value);

/** Stores what a write has shown, and gives its result. */
function finish({ fields }: Endpoint, context: Creating, { state, memory, kept }: Outcome, isNew: boolean): Datum {
  const form = { kind: "object", fields } as const;
  eachChoice(form, plain(context.config), ({ sensitive }, path, value) => {
    const chosen = dig(state, path);
    if ((value ?? null) !== null) memory.configured.add(path);
    else if (isNew && !sensitive && isChoice(chosen)) memory.chosen.set(path, chosen);
  });
  remember(context.privateState, memory);
  for (const path of kept)
    context.warn(`The API still has a value for ${path}`, {
      detail: "It was asked to clear it. Unless that value is its default, set the one that you want.",
    });
  return completed(form, state);
}

/** The new object's key, from an answer that does not hold it under its usual name. */
function keyIn({ key, answer }: Parsed<RestOperation>, { body, headers }: HttpResponse): Datum {
  const inner = (answer === undefined ? undefined : own(body, answer)) ?? body;
  if (key !== undefined && !isBlank(own(inner, key))) return own(inner, key);
  const last = headers["location"]
    ?.replace(/\/?([?#].*)?$/, "")
    .split("/")
    .at(-1);
  if (last) return decodeURIComponent(last);
  return isData(inner) || Array.isArray(inner) ? undefined : (inner as Datum);
}

/** The address of the one listed object that is as it was asked for, after a create that did not tell its key. */
async function recognised({ endpoint, client, wanted }: Write): Promise<Data> {
  const { list, fields, address } = endpoint;
  if (!list || !canAddress(list.names, wanted)) return {};
  const sent = fields.filter(({ name, sent, sensitive }) => sent.create && !sensitive && !isBlank(own(wanted, name)));
  const alike: Data[] = [];
  for await (const found of listed(endpoint, client, wanted)) {
    const shown = sent.filter(({ name }) => own(found, name) !== undefined);
    if (shown.length > 0 && holds({ kind: "object", fields: shown }, wanted, found)) alike.push(found);
  }
  return alike.length === 1 ? picked(alike[0] ?? {}, address) : {};
}

// Many APIs overwrite what is there, or answer with it as if they had made it.
async function refuseIfTaken(endpoint: Endpoint, client: HttpClient, wanted: Data): Promise<void> {
  if (!canAddress(endpoint.address, wanted)) return;
  const found = await find(endpoint, client, wanted).catch((error) =>
    error instanceof HttpError ? null : Promise.reject(error),
  );
  if (found)
    throw new ProviderError("This object exists already", { detail: "Import it, or give this one another name." });
}

export async function create(endpoint: Endpoint, context: Creating): Promise<Datum> {
  const { fields, update } = endpoint;
  const { client, signal } = context;
  const operation = operationFor(endpoint, "create");
  const wanted = wantedIn(endpoint, context);
  const write: Write = { endpoint, client, signal, wanted, prior: undefined, memory: newMemory() };
  await refuseIfTaken(endpoint, client, wanted);
  const body = encode(fields, write, operation.request ?? undefined, {
    style: "create",
    memory: write.memory,
    otherWay: () => false,
  });
  const response = await send(write, operation, wanted, body);

  const said = decode(fields, response.body, operation.answer) ?? {};
  const address = {
    ...picked(wanted, endpoint.address),
    ...picked(said, endpoint.address),
    ...picked(wanted, endpoint.parents),
  };
  // A key that the request's path gave may be stored, and must then be asked for, in another spelling.
  for (const name of endpoint.address.slice(-1))
    if (isRespelling(own(wanted, name), own(said, name))) Object.assign(address, picked(said, [name]));
  const lacking = fields.filter(({ name }) => endpoint.address.includes(name) && !canAddress([name], address));
  const key = lacking.map((field) => [field.apiName, keyIn(operation, response)] as const);
  Object.assign(address, decode(lacking, dataFrom(key.slice(-1))));
  if (!canAddress(endpoint.address, address)) Object.assign(address, await recognised(write));
  if (!canAddress(endpoint.address, address))
    throw new ProviderError(
      `${operation.method} ${operation.path} did not answer with the new object's ${lacking[0]?.name}`,
      {
        detail: "The object may exist, but Terraform cannot find it. Import it, or delete it by hand.",
      },
    );
  context.save({ ...address, ...picked(wanted, endpoint.address) });

  const made = await readAfter(write, response, address, said);
  for (const { name, sent, sensitive } of fields) {
    const chosen = own(made.state, name);
    if (!sent.create && sent.update && !sensitive && isChoice(chosen)) made.memory.chosen.set(name, chosen);
  }
  const isLeft = fields.some(
    ({ name, sent }) =>
      sent.update &&
      (made.unmet.includes(name) ||
        (!sent.create && (own(wanted, name) ?? null) !== null && !Object.hasOwn(address, name))),
  );
  if (!update || !isLeft) return finish(endpoint, context, made, true);
  const rest = {
    ...write,
    wanted: { ...picked(made.state, endpoint.address), ...wanted },
    prior: made.state,
    memory: made.memory,
  };
  return finish(endpoint, context, await change(rest, update, address), true);
}

export async function read(endpoint: Endpoint, { client, state, privateState }: Stored): Promise<Datum> {
  const { fields, parents } = endpoint;
  const [wanted, known] = [plain(state), recall(privateState)];
  const memory = known ?? newMemory();
  const address = addressOf(endpoint, wanted, memory);
  const found = await find(endpoint, client, { ...wanted, ...address }, !known);
  if (!found) return null;
  // An import keeps its id's spelling, since another would replace the object.
  for (const name of known ? [] : endpoint.address)
    if (isRespelling(own(wanted, name), own(found, name))) Object.assign(found, picked(wanted, [name]));
  const answer = { ...picked(wanted, endpoint.routed), ...address, ...found, ...picked(wanted, parents) };
  return completed(
    { kind: "object", fields },
    settle(fields, { wanted, answer, prior: undefined }, memory, "read").state,
  );
}

export async function update(endpoint: Endpoint, context: Updating): Promise<Datum> {
  const { client, signal } = context;
  const [wanted, prior] = [wantedIn(endpoint, context), plain(context.prior)];
  const known = recall(context.privateState);
  const memory = known ?? newMemory();
  const write: Write = { endpoint, client, signal, wanted, prior, memory };
  const address = addressOf(endpoint, prior, memory);
  // With no update in the API, all that can change is what an import could not recover.
  const outcome = endpoint.update ? await change(write, endpoint.update, address) : await readBack(write, address, {});
  for (const name of known?.imported ?? Object.keys(wanted))
    if (typeof wanted[name] === "string" && wanted[name] === own(prior, name)) outcome.memory.imported.add(name);
  return finish(endpoint, context, outcome, false);
}

export async function remove(endpoint: Endpoint, { client, signal, state, privateState }: Stored): Promise<void> {
  const operation = operationFor(endpoint, "delete");
  const values = { ...plain(state), ...addressOf(endpoint, plain(state), recall(privateState) ?? newMemory()) };
  const look = (): Promise<Data | null> => find(endpoint, client, values);
  try {
    const { status } = await client.request(operation.method, operation.path, requestFor(operation, values));
    if (status === ACCEPTED) await awaitDeletion(look, signal);
  } catch (error) {
    // No status is proof that it is gone: some APIs have none for this, and a 404 may be the route's.
    if (!(error instanceof HttpError) || (await look().catch(() => true))) throw error;
  }
}
