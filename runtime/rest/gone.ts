import { isThrottled } from "../http/client/attempts.js";
import { HttpError, isPage } from "../http/client/http-error.js";
import type { HttpResponse } from "../http/client/options.js";
import { type Data, type Datum, textOf } from "./data.js";
import type { Call } from "./endpoint.js";
import { asCode, errorOf, type Finding, warnOf, withAdvice } from "./findings.js";
import { goneStatuses, type Listed, listAll, MissingList } from "./list.js";
import { EmptyAnswer, type Found, look, search } from "./look.js";
import { canAddress, type Parsed, parseOperation, requestFor } from "./route.js";

// A wrong endpoint answers 404 for everything, and to believe it would empty the state.

/** The refusals by which a server shows that it knows a route. */
const KNOWS_ROUTE = [400, 401, 403, 405, 422];

const NO_SUCH_ROUTE = "/tfsmith-probe";

/** The answer to a request, whatever its status. Undefined if there is none, or only a web page. */
async function probe(call: Call, operation: Parsed<object>, values: Data): Promise<HttpResponse | undefined> {
  const { client, signal } = call;
  const { method, path } = operation;
  const body = method === "POST" ? {} : undefined;
  try {
    return await client.request(method, path, { ...requestFor(operation, values), body, idempotent: true, signal });
  } catch (error) {
    signal.throwIfAborted();
    return error instanceof HttpError && !isThrottled(error) ? error : undefined;
  }
}

/** The paths above a route's, from its collection up to the root. */
function ancestors(path: string): string[] {
  const [stem = "", query] = path.split("?");
  const segments = stem.split("/").filter(Boolean);
  const paths = segments.map((_, at) => `/${segments.slice(0, at).join("/")}`).reverse();
  return query === undefined ? paths : [stem, ...paths];
}

/** What a refusal says, without the path that it repeats and the ids and times that differ each time. */
function gist({ status, body }: HttpResponse, path: string): string {
  const wordsIn = (text: string): string[] => text.replace(/[\w-]*\d[\w-]*/g, " ").match(/[a-z]+/gi) ?? [];
  const repeated = new Set(wordsIn(path));
  return [status, ...wordsIn(textOf(body as Datum)).filter((word) => !repeated.has(word))].join(" ");
}

/** Whether the route refuses in other words than one that surely does not exist: "no such zone", not "no such route". */
async function refusesInItsOwnWords(call: Call, operation: Parsed<object>, values: Data): Promise<boolean> {
  const unknown = { ...operation, path: NO_SUCH_ROUTE + operation.path };
  const path = `${unknown.path} ${Object.values(requestFor(operation, values).path ?? {}).join(" ")}`;
  const gists: string[] = [];
  for (const asked of [operation, unknown, unknown]) {
    const answer = await probe(call, asked, values);
    if (!answer || answer.status >= 500 || (asked === operation && isPage(textOf(answer.body as Datum)))) return false;
    gists.push(gist(answer, path));
  }
  const [known, other, again] = gists;
  return other === again && known !== other;
}

/** Whether the router knows the path, which most show by how they answer another method for it. */
async function isRouted(call: Call, operation: Parsed<object>, values: Data): Promise<boolean> {
  const statusAt = async (path: string): Promise<number | undefined> =>
    (await probe(call, { ...operation, method: "OPTIONS", path }, values))?.status;
  const status = await statusAt(operation.path);
  return [200, 204, 405].includes(status ?? 0) && (await statusAt(NO_SUCH_ROUTE + operation.path)) === 404;
}

async function isRightEndpoint(call: Call, operation: Parsed<object>, values: Data): Promise<boolean> {
  const { list, options } = call.endpoint;
  const answers = async (asked: Parsed<object>): Promise<boolean> => {
    const { status = 0, body } = (await probe(call, asked, values)) ?? {};
    const isSuccess = status >= 200 && status < 300;
    // Any web server has something at its root.
    if (asked.path === "/") return isSuccess && typeof body === "object" && body !== null;
    const isRefusal = KNOWS_ROUTE.includes(status) && !goneStatuses(call).includes(status);
    return isSuccess || (isRefusal && !isPage(textOf(body as Datum)));
  };
  const root = parseOperation(options.root, options);
  if (root) return ((await probe(call, root, values))?.status ?? 500) < 300;
  const above = ancestors(operation.path).map((path) => ({ ...operation, method: "GET", path }));
  const others = list && list !== operation && canAddress(list.names, values) ? [list, ...above] : above;
  for (const [at, asked] of others.entries()) {
    const isRepeated = others.findIndex(({ method, path }) => method === asked.method && path === asked.path) < at;
    if (!isRepeated && (await answers(asked))) return true;
  }
  return (await refusesInItsOwnWords(call, operation, values)) || isRouted(call, operation, values);
}

/** Throws unless something else shows that the endpoint is right, so that a refusal of `operation` means "gone". */
async function proveEndpoint(call: Call, operation: Parsed<object>, values: Data): Promise<void> {
  if (await isRightEndpoint(call, operation, values)) return;
  throw errorOf({
    kind: "endpoint",
    summary: "The API's endpoint seems to be wrong",
    detail: `${operation.method} ${operation.path} finds nothing, but neither does the API's collection or root answer, so nothing is taken to be gone. Check the endpoint. If it is right, the provider should declare \`root\`, a route that always answers; until it does, take a deleted object out of the state with "terraform state rm".`,
  });
}

/** The declaration by which an error of a look would mean "gone", if it might. */
export function goneDeclaration(call: Call, error: unknown): Finding | undefined {
  const isRefusal =
    error instanceof HttpError && [400, 403, 404, 410, 422].includes(error.status) && !isThrottled(error);
  if (!isRefusal && !(error instanceof EmptyAnswer)) return undefined;
  return { kind: "gone", declaration: { gone: [...goneStatuses(call), isRefusal ? error.status : "empty"] } };
}

/** The sentence that names such a declaration. */
export const goneAdvice = ({ declaration = {} }: Finding): string =>
  `If that is how this API answers for a missing object, the provider should declare \`${asCode(declaration)}\`.`;

/** Whether the list can be had in full, and lacks the object. */
export async function isUnlisted(call: Call, values: Data): Promise<boolean> {
  const { list, read } = call.endpoint;
  if (!list || !read || !canAddress(list.names, values)) return false;
  return (await search(call, values, true).catch(() => undefined)) === "absent";
}

/** The object at an address, or undefined if it is proven to be gone. */
export async function lookWithProof(call: Call, values: Data, inAnySpelling = false): Promise<Found | undefined> {
  const { read, list } = call.endpoint;
  let found: Awaited<ReturnType<typeof look>>;
  try {
    found = await look(call, values, inAnySpelling);
  } catch (error) {
    const finding = read && goneDeclaration(call, error);
    if (!finding) throw error;
    // A 403 may be a lost permission, which would hide the object from the list too.
    if (!(error instanceof EmptyAnswer && (await isUnlisted(call, values))))
      throw withAdvice(error, goneAdvice(finding), finding);
    const detail = `${error.message}, and the list lacks it. ${goneAdvice(finding)}`;
    warnOf(call, { ...finding, summary: "The object is taken to be gone", detail });
    return undefined;
  }
  if (found === "refused") await proveEndpoint(call, (read ?? list) as Parsed<object>, values);
  return typeof found === "string" ? undefined : found;
}

/** The objects in the list. A missing list is an empty one only where that is declared, and the endpoint is right. */
export async function* listed(call: Call, values: Data): AsyncGenerator<Listed> {
  const { list } = call.endpoint;
  try {
    yield* listAll(call, values);
  } catch (error) {
    if (!(error instanceof MissingList && list)) throw error;
    const declaration = { list: { empty: [error.status] } };
    const advice = `If that is how this API answers for an empty list, the provider should declare \`${asCode(declaration)}\`.`;
    if (!list.empty?.includes(error.status)) throw withAdvice(error, advice, { kind: "gone", declaration });
    await proveEndpoint(call, list, values);
  }
}
