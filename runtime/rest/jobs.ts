import { ProviderError } from "../diagnostics/provider-error.js";
import { serverWords } from "../http/client/http-error.js";
import type { HttpResponse, RequestOptions, UrlValue } from "../http/client/options.js";
import { type Data, type Datum, dig, isBlank, isData, isScalar, own, textOf } from "./data.js";
import { decodeBare } from "./decode.js";
import type { Call } from "./endpoint.js";
import { asCode, warnOf } from "./findings.js";
import type { RestJob, RestStatus } from "./options.js";
import { matchRoute, type Parsed, parseOperation, requestFor } from "./route.js";
import { patience, TOO_LONG, watch } from "./waiting.js";

export const ACCEPTED = 202;

/** The server says that the work has failed. */
export class WorkFailed extends ProviderError {}

const GOING_ON = /^(pending|queued|accepted|waiting|scheduled|not.?started|started|running|processing|in.?progress)$/i;
const FAILED = /^(fail(ed|ure)?|error(ed)?|cancell?ed|aborted)$/i;
const DONE = /^(succe(ss(ful)?|eded)|done|completed?|finished)$/i;

/** The field in which a job that nobody declared would say how far it is. */
const statusFieldIn = (body: unknown): string | undefined =>
  ["status", "state"].find((name) => typeof own(body, name) === "string");

/** Whether an answer may describe a job, though its status code does not say so. */
export function looksLikeJob(body: unknown): boolean {
  const word = textOf(own(body, statusFieldIn(body) ?? ""));
  // Many APIs put this beside any answer.
  if (word === "success") return false;
  return [GOING_ON, FAILED, DONE].some((words) => words.test(word));
}

/** Whether an answer says that work is going on, and is not the object itself. */
function isOnlyQueued({ endpoint }: Call, body: unknown): boolean {
  const isObject = endpoint.fields.some(
    ({ configurable, apiName }) => configurable && own(body, apiName) !== undefined,
  );
  return !isObject && GOING_ON.test(textOf(own(body, statusFieldIn(body) ?? "")));
}

/** What the server says about a failure. A whole body may hold secrets, so only fields that are meant for it count. */
function failureWords(body: unknown, place: string | undefined): string {
  const declared = place === undefined ? undefined : dig(body, place);
  if (!isBlank(declared)) return serverWords(textOf(declared));
  const told = Object.entries(isData(body) ? body : {}).filter(
    ([name, value]) => /error|message|reason|detail|fault|failure/i.test(name) && !isBlank(value),
  );
  return serverWords(told.map(([, value]) => textOf(value)).join("\n"));
}

const failure = (subject: string, state: Datum, words: string): WorkFailed =>
  new WorkFailed(`${subject} has failed`, { detail: `Its status is ${serverWords(textOf(state))}. ${words}`.trim() });

/** Whether a declared status says that the work is done. It throws if it has failed. */
export function isDone({ field, done, failed, error }: RestStatus, body: unknown, subject: string): boolean {
  const state = dig(body, field);
  const isAmong = (values: RestStatus["done"] = []): boolean => values.some((value) => String(value) === textOf(state));
  if (isAmong(failed)) throw failure(subject, state, failureWords(body, error));
  return isAmong(done);
}

/** A header's URL, which may be relative to the request's. */
export function urlIn({ url }: HttpResponse, link: Datum): URL | undefined {
  const base = url ?? "http://relative.invalid";
  return typeof link === "string" && link !== "" && URL.canParse(link, base) ? new URL(link, base) : undefined;
}

/** A write, and its answer. */
export interface Sent {
  readonly operation: Parsed<object>;
  readonly response: HttpResponse;
}

/** The address in a URL, if that is an object's own: its route, under the same base as the write's. */
export function addressIn({ endpoint }: Call, { operation, response }: Sent, url: URL | undefined): Data | undefined {
  const route = endpoint.read ?? endpoint.delete;
  const [match, written] = [route && url && matchRoute(route, url), urlIn(response, response.url)];
  // A route of nothing but attributes would fit any URL.
  if (!match || !/[^/]/.test(route?.path.replace(/\{.*?\}/g, "") ?? "")) return undefined;
  // Behind a gateway, the server may not know the base.
  const isHere = written && match.base === matchRoute(operation, written)?.base;
  return isHere || match.base === "" ? decodeBare(endpoint.fields, match.values) : undefined;
}

/** The request that reads a job. */
interface JobRequest {
  readonly method: string;
  readonly path: string;
  readonly options: RequestOptions;
}

/** Whether the Location of an answer that is no 202 is a job's: one is declared, and it does not look like the object's. */
function isDeclaredJobAt({ endpoint }: Call, { job }: Parsed<{ readonly job?: RestJob }>, url: URL): boolean {
  const route = endpoint.read ?? endpoint.delete;
  return job !== undefined && route !== undefined && matchRoute(route, url) === undefined;
}

function linkedJob(
  call: Call,
  write: Parsed<{ readonly job?: RestJob }>,
  response: HttpResponse,
  values: Data,
): JobRequest | undefined {
  const { status, headers } = response;
  const { options } = call.endpoint;
  const link = urlIn(response, headers["location"]);
  const location = link && (status === ACCEPTED || isDeclaredJobAt(call, write, link)) ? link : undefined;
  const isObject = addressIn(call, { operation: write, response }, location);
  const url =
    urlIn(response, headers["operation-location"] ?? headers["azure-asyncoperation"]) ??
    (isObject ? undefined : location);
  if (!url) return undefined;
  const shared = requestFor({ ...write, headers: options.headers ?? {} }, values).headers;
  return { method: "GET", path: url.href.replaceAll("{", "%7B"), options: { headers: shared } };
}

function routedJob({ endpoint }: Call, job: RestJob, response: HttpResponse, values: Data): JobRequest | undefined {
  const route = parseOperation(job.route, endpoint.options);
  if (!route) return undefined;
  const { status, body } = response;
  const told = route.names.filter((name) => isScalar(dig(body, name)));
  const path = Object.fromEntries(
    route.names.map((name) => [name, told.includes(name) ? dig(body, name) : own(values, name)]),
  );
  if (Object.values(path).some(isBlank)) return undefined;
  // An API that has done the work at once answers with the object, whose id is no job's.
  const isOwnField = (name: string): boolean => endpoint.fields.some(({ apiName }) => apiName === name);
  if (status !== ACCEPTED && told.every(isOwnField) && dig(body, job.field ?? "") === undefined) return undefined;
  return {
    method: route.method,
    path: route.path,
    options: { ...requestFor(route, values), path: path as Record<string, UrlValue> },
  };
}

const readJob = ({ client, signal }: Call, { method, path, options }: JobRequest): Promise<HttpResponse> =>
  client.request(method, path, { ...options, idempotent: true, signal });

/** Follows a declared job, and gives its last answer. */
async function followDeclared(call: Call, job: RestJob, write: Sent, request: JobRequest): Promise<HttpResponse> {
  const { field, done, error } = job;
  const isOver = (response: HttpResponse): boolean => {
    // A finished job may redirect to what it has made.
    if (addressIn(call, write, urlIn(response, response.url))) return true;
    if (field === undefined || done === undefined) return response.status !== ACCEPTED;
    if (!isDone({ ...job, field, done }, response.body, "The API's job")) return false;
    const hasError = error !== undefined && !isBlank(dig(response.body, error)) && job.failed === undefined;
    if (hasError) throw failure("The API's job", dig(response.body, field), failureWords(response.body, error));
    return true;
  };
  const last = await watch(call, "the API's job to end", async () => {
    const response = await readJob(call, request);
    return isOver(response) ? { value: response } : { value: undefined, wait: patience.forWork() };
  });
  if (!last) throw new ProviderError("The API's job has not ended", { detail: TOO_LONG });
  return last;
}

/** Follows a job that nobody declared, for as long as it uses the usual words. Gives its last answer if it is done. */
async function followUndeclared(call: Call, name: string, request: JobRequest): Promise<HttpResponse | undefined> {
  const last = await watch(call, "the API's job to end", async () => {
    const response = await readJob(call, request).catch(() => call.signal.throwIfAborted());
    const field = statusFieldIn(response?.body);
    const word = textOf(own(response?.body, field ?? ""));
    const isGoingOn = GOING_ON.test(word) || (response?.status === ACCEPTED && field === undefined);
    return { value: { response, field, word, isGoingOn }, wait: isGoingOn ? patience.forWork() : 0 };
  });
  const { response, field, word, isGoingOn } = last;
  if (isGoingOn) throw new ProviderError("The API's job has not ended", { detail: TOO_LONG });
  if (FAILED.test(word)) throw failure("The API's job", word, failureWords(response?.body, undefined));
  const declaration = DONE.test(word) ? { [name]: { job: { field, done: [word] } } } : undefined;
  warnOf(call, {
    kind: "job",
    ...(declaration && { declaration }),
    summary: "The API answered with a job",
    detail: declaration
      ? `Its ${field} "${word}" is taken to mean that it has succeeded. The provider should declare \`${asCode(declaration)}\`, with the values that mean \`failed\`.`
      : `How it ends cannot be told, so only the object is watched. The provider should declare \`job\` for the ${name}.`,
  });
  return declaration && (response ?? undefined);
}

/** What is known of a write once its job, if it has one, has ended. */
export interface Receipt {
  readonly response: HttpResponse;
  /** The last answer of its job. */
  readonly job?: HttpResponse | undefined;
  /** It was only accepted, and nothing has said that it is done. */
  readonly isPending: boolean;
}

/** Waits for the job that a write has answered with, if any. It throws `WorkFailed` if that fails. */
export async function awaitJob(
  call: Call,
  name: "create" | "update" | "delete",
  response: HttpResponse,
  values: Data,
): Promise<Receipt> {
  const operation = call.endpoint[name] as Parsed<{ readonly job?: RestJob }>;
  const { job } = operation;
  const request = job?.route ? routedJob(call, job, response, values) : linkedJob(call, operation, response, values);
  // A job that fails at once may have no address.
  if (!request && job?.field !== undefined && response.status === ACCEPTED)
    isDone({ ...job, field: job.field, done: [] }, response.body, "The API's job");
  if (!request) return { response, isPending: response.status === ACCEPTED || isOnlyQueued(call, response.body) };
  const last = job
    ? await followDeclared(call, job, { operation, response }, request)
    : await followUndeclared(call, name, request);
  return { response, job: last, isPending: last === undefined };
}
