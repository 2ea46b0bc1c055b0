import type { PrivateState } from "../resources/shared/private-state.js";
import { type Evidence, replyIn } from "./candidates.js";
import { change } from "./change.js";
import { type Data, type Datum, dataFrom, own, picked } from "./data.js";
import { unwrapped, withPlaceholders } from "./decode.js";
import { isUnmet } from "./differences.js";
import { keysBefore } from "./earlier.js";
import { createBody } from "./encode.js";
import type { Endpoint } from "./endpoint.js";
import type { RestField } from "./fields.js";
import { warnOf, withAdvice } from "./findings.js";
import { finish, isChoice, type WriteContext, writeOf } from "./finish.js";
import { identify, MAY_EXIST, warnIfUnproven } from "./identify.js";
import { awaitJob, isDone, type Receipt, WorkFailed } from "./jobs.js";
import { look, lookAfterWrite } from "./look.js";
import { Notes } from "./notes.js";
import type { RestOperation } from "./options.js";
import { likeness, type Result, readBack, resultOf, type Write } from "./read-back.js";
import { canAddress, type Parsed } from "./route.js";
import { onlyOnce, send } from "./send.js";
import { refuseIfTaken } from "./taken.js";
import { versionToSend } from "./version.js";
import { isInterrupted } from "./waiting.js";

// How long Ctrl-C waits for each step that lets a finished create be stored.
const GRACE_MS = 2000;

/** Runs a step, and once more for a moment if Ctrl-C cuts it short though the create is done. */
async function despiteInterrupt<T>(
  write: Write,
  { isPending }: Receipt,
  step: (write: Write) => Promise<T>,
): Promise<T> {
  try {
    return await step(write);
  } catch (error) {
    if (isPending || !isInterrupted(write)) throw error;
    return step({ ...write, signal: AbortSignal.timeout(GRACE_MS) }).catch(() => Promise.reject(error));
  }
}

/** Sends the create, and waits for its job. An object whose name the user gave is stored even if that ends badly. */
async function submit(write: Write, operation: Parsed<RestOperation>): Promise<Receipt> {
  const { endpoint, asked, planned } = write;
  const values = { ...planned, ...asked };
  const response = await send(write, operation, {
    values,
    body: createBody(endpoint, asked, planned),
    version: versionToSend(endpoint, undefined),
    idempotent: operation.job && onlyOnce(operation),
  });
  try {
    return await awaitJob(write, "create", response, values);
  } catch (error) {
    const address = picked(values, [...endpoint.address, ...endpoint.scope]);
    if (!canAddress(endpoint.address, address))
      throw withAdvice(
        error,
        error instanceof WorkFailed ? "If it has left an object behind, import or delete that." : MAY_EXIST,
      );
    // A job may have failed because someone else took the name.
    const left = error instanceof WorkFailed && (await lookAfterWrite(write, address).catch(() => undefined));
    if (left === false || (left && likeness(write, left.object) === "alike")) write.save(address);
    throw error;
  }
}

/** Reads the new object. After Ctrl-C, the create's own answer has to do. */
async function readNew(write: Write, { operation, receipt }: Evidence, address: Data): Promise<Result> {
  const { fields, options } = write.endpoint;
  const reply = replyIn(write, operation, receipt);
  try {
    return await despiteInterrupt(write, receipt, (call) =>
      readBack(call, receipt, reply, async () => {
        const found = await lookAfterWrite(call, { ...write.planned, ...address });
        return found && { address, found };
      }),
    );
  } catch (error) {
    const raw = unwrapped(receipt.response.body, operation.answer);
    if (!isInterrupted(write) || receipt.isPending || (options.status && !isDone(options.status, raw, "The object")))
      throw error;
    const detail = "The provider was interrupted after the API had made it. The next plan reads it.";
    warnOf(write, { kind: "unread", summary: "The new object was not read back", detail });
    const result = resultOf(write, { address, found: { object: { ...reply, ...write.planned }, raw: {} } }, reply);
    return { ...result, state: withPlaceholders(fields, result.state) };
  }
}

/** Writes a singleton, which is there already or comes with its first update. */
async function adopt(write: Write): Promise<Result> {
  const { endpoint, asked } = write;
  const address = picked(asked, [...endpoint.address, ...endpoint.scope]);
  const fresh = await look(write, { ...asked, ...address });
  return change(write, { address, fresh: typeof fresh === "string" ? undefined : fresh, prior: {}, drifted: [] });
}

/** The configured attributes that only an update takes. */
function updatedOnly({ endpoint, asked }: Write, operation: Parsed<RestOperation>): RestField[] {
  const { update, fields, address } = endpoint;
  const routed = [...address, ...operation.names, ...operation.parameters];
  return fields.filter(
    ({ name, sent }) => update && sent.update && !sent.create && !routed.includes(name) && own(asked, name) != null,
  );
}

/** Stores the address of a new object, with the API's own spelling of it in the notes. */
function store({ endpoint, asked, save }: Write, address: Data, privateState: PrivateState): void {
  save({ ...address, ...picked(asked, endpoint.address) });
  const notes = new Notes();
  for (const [name, key] of Object.entries(address))
    if (typeof key === "string" && key !== (own(asked, name) ?? key)) notes.address.set(name, key);
  notes.store(privateState, endpoint.fields);
}

/** Brings by an update what the create has not taken, if an update can. */
async function complete(write: Write, made: Result, later: readonly RestField[], reply: Data): Promise<Result> {
  const { update, fields } = write.endpoint;
  const unmet = made.differences.filter(isUnmet).map(({ place }) => place.steps[0]);
  const isLeft = later.length > 0 || fields.some(({ name, sent }) => sent.update && unmet.includes(name));
  if (!update || !isLeft) return made;
  // Until then the API shows its own defaults, to which clearing can go back.
  for (const { name, secret } of later) {
    const chosen = own(made.found.object, name);
    if (!secret && isChoice(chosen)) write.notes.chosen.set(name, chosen);
  }
  return change(write, { address: made.address, fresh: made.found, prior: made.state, drifted: [], reply });
}

/** The `create` handler. */
export async function create(endpoint: Endpoint, context: WriteContext): Promise<Datum> {
  const { create: operation } = endpoint;
  const { privateState } = context;
  const write = writeOf(endpoint, context, new Notes());
  if (endpoint.options.singleton) return finish(write, await adopt(write), privateState);
  if (!operation) throw new TypeError("restApi has no create operation. Name one, or give the resource a handler.");
  const later = updatedOnly(write, operation);
  const nulls = dataFrom(later.map(({ name }) => [name, null]));
  // A key that the plan has worked out counts as given.
  const asked = { ...picked(write.planned, endpoint.address), ...write.asked, ...nulls };
  const first: Write = { ...write, asked, planned: { ...write.planned, ...nulls } };

  if (canAddress(endpoint.address, asked)) await refuseIfTaken(first, asked);
  const listing = await keysBefore(first, operation);
  const receipt = await submit(first, operation);
  const evidence = { operation, ...listing, receipt };
  const address = await despiteInterrupt(first, receipt, (call) => identify(call, evidence));
  store(first, address, privateState);
  warnIfUnproven(first, evidence);
  const made = await readNew(first, evidence, address);
  return finish(write, await complete(write, made, later, replyIn(write, operation, receipt)), privateState);
}
