import { HttpError } from "../http/client/http-error.js";
import { declaredKey, replyIn } from "./candidates.js";
import { isRefusal, Superseded, withConflictAdvice } from "./conflict.js";
import { type Data, type Datum, isSame, isScalar, own, picked } from "./data.js";
import { decodeBare } from "./decode.js";
import { Encoder, type Shape } from "./encode.js";
import { awaitJob, looksLikeJob, type Receipt } from "./jobs.js";
import { asJsonPatch } from "./json-patch.js";
import { type Found, lookAfterWrite } from "./look.js";
import type { RestUpdate } from "./options.js";
import { type Located, likeness, type Result, readBack, type Write } from "./read-back.js";
import { isSameName } from "./respelling.js";
import { filledTemplate, headerOf, type Parsed } from "./route.js";
import { onlyOnce, send } from "./send.js";
import { declaredShape, tryShapes } from "./shapes.js";
import { refuseIfTaken } from "./taken.js";
import { versionOf, versionToSend } from "./version.js";

/** The object as an update finds it. */
export interface Start {
  readonly address: Data;
  /** As it was read just now. Only a singleton may have no such read. */
  readonly fresh: Found | undefined;
  /** The state whose values the update takes away where they are no longer configured. */
  readonly prior: Data;
  /** The attributes that someone else has changed since that state. */
  readonly drifted: readonly string[];
  /** The answer to the create that this update completes. */
  readonly reply?: Data;
}

/** The address that the user gives the object with this update. */
function renamed({ endpoint, asked, prior }: Write, address: Data): Data {
  const changed = endpoint.address.filter((name) => prior && !isSame(own(asked, name), own(prior, name)));
  return { ...address, ...picked(asked, changed) };
}

/** Finds the object after an update, which may have renamed it, or given it a new key. */
async function locate(
  write: Write,
  update: Parsed<RestUpdate>,
  start: Start,
  receipt: Receipt,
): Promise<Located | undefined> {
  const { endpoint, planned } = write;
  const { fields, address: names, parents } = endpoint;
  const { response, isPending } = receipt;
  const at = async (address: Data): Promise<Located | undefined> => {
    const found = await lookAfterWrite(write, { ...planned, ...address });
    return found && { address, found };
  };
  const expected = renamed(write, start.address);
  const key = declaredKey(update, response.body);
  if (isScalar(key)) return at({ ...expected, ...decodeBare(fields, { [names.at(-1) ?? ""]: key }) });
  const movable = names.filter(
    (name) => !parents.includes(name) || !isSame(own(expected, name), own(start.address, name)),
  );
  const reply = replyIn(write, update, receipt);
  const told = { ...expected, ...picked(reply, movable) };
  const isRespelt = names.every((name) => isSameName(own(expected, name), own(told, name)));
  const located = await at(isRespelt ? told : expected);
  if (located && (isRespelt || likeness(write, located.found.object) !== "unlike")) return located;
  // An answer may describe a job and not the object, so a key that the plan did not expect must be confirmed.
  const isKeyPlanned = names.every((name) => own(planned, name) !== undefined);
  const mayBeJob = isPending || looksLikeJob(response.body) || (isKeyPlanned && likeness(write, reply) === "untold");
  const moved = isRespelt || (located && mayBeJob) ? undefined : await at(told);
  if (moved && likeness(write, moved.found.object) === "alike") return moved;
  // A rename that was ignored has left it where it was.
  return located ?? (isSame(expected, start.address) ? undefined : at(start.address));
}

/** Sends one body, and reads the object back. */
async function attempt(write: Write, update: Parsed<RestUpdate>, start: Start, body: Datum): Promise<Result> {
  const { endpoint, asked, planned } = write;
  const values = { ...start.prior, ...planned, ...asked, ...start.address };
  const version = versionToSend(endpoint, start.fresh);
  // A body that nobody declared sets values outright, so a second one does no harm.
  const isOnce = update.body !== undefined || update.job !== undefined || Array.isArray(body);
  const idempotent = isOnce ? onlyOnce(update) : update.method === "PATCH" || undefined;
  const response = await send(write, update, { values, body, version, idempotent }).catch(async (error: unknown) => {
    const now =
      isRefusal(error) && version !== undefined && (await lookAfterWrite(write, values).catch(() => undefined));
    const hasMoved = Boolean(now) && !isSame(version, versionOf(endpoint, now || undefined));
    throw hasMoved && error instanceof HttpError ? new Superseded(error.message, error.detail, error) : error;
  });
  const receipt = await awaitJob(write, "update", response, values);
  const reply = { ...replyIn(write, update, receipt), ...start.reply };
  return readBack(write, receipt, reply, async () => {
    const located = await locate(write, update, start, receipt);
    // If a later step fails, the state must still lead to the object.
    if (located && !isSame(located.address, start.address)) write.save(picked(located.address, endpoint.address));
    return located;
  });
}

/** Updates the object: with one request if the body is declared, and else in the first shape that the API takes. */
export async function change(write: Write, start: Start): Promise<Result> {
  const { endpoint, asked, planned, notes } = write;
  const update = endpoint.update as Parsed<RestUpdate>;
  const expected = renamed(write, start.address);
  if (endpoint.address.some((name) => !isSameName(own(expected, name), own(start.address, name))))
    await refuseIfTaken(write, { ...planned, ...expected });

  const bodyFor = (shape: Shape, { fresh, prior, drifted }: Start): Datum => {
    if (update.request === null) return undefined;
    const current = { ...picked(start.address, endpoint.address), ...fresh?.object };
    const sources = { asked, planned, prior, fresh: current, raw: fresh?.raw };
    const body = new Encoder(shape, notes).body(endpoint.fields, sources, update, drifted);
    return headerOf(update, "content-type")?.includes("json-patch") ? asJsonPatch(body, fresh?.raw) : body;
  };
  try {
    if (typeof update.body === "object")
      return await attempt(
        write,
        update,
        start,
        filledTemplate(update.body, { ...start.fresh?.object, ...start.address, ...asked }),
      );
    if (update.body) return await attempt(write, update, start, bodyFor(declaredShape(update, update.body), start));
    return await tryShapes(write, update, start, bodyFor, (from, body) => attempt(write, update, from, body));
  } catch (error) {
    throw withConflictAdvice(error);
  }
}
