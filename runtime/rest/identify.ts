import { unescape as percentDecoded } from "node:querystring";
import { isThrottled } from "../http/client/attempts.js";
import { HttpError, serverWords } from "../http/client/http-error.js";
import { tellsOfFailure } from "../http/client/pages.js";
import { type Data, type Datum, dig, isData, isSame, isScalar, own, picked, textOf } from "./data.js";
import { decode, decodeBare, unwrapped } from "./decode.js";
import type { Call } from "./endpoint.js";
import { errorOf, warnOf, withAdvice } from "./findings.js";
import { ACCEPTED, addressIn, looksLikeJob, type Receipt, urlIn } from "./jobs.js";
import { listAll, MissingList } from "./list.js";
import { isBuried, lookAfterWrite } from "./look.js";
import type { RestOperation } from "./options.js";
import { likeness, type Write } from "./read-back.js";
import { isSameName } from "./respelling.js";
import { canAddress, namesIn, type Parsed } from "./route.js";
import { isInterrupted, patience, type Sighting, watch } from "./waiting.js";

const OK = 200;
const CREATED = 201;

// Each create pays for this listing.
const MAX_LISTED_BEFORE = 5000;

/** What a create may go by to tell which object it has made. */
export interface Evidence {
  readonly operation: Parsed<RestOperation>;
  readonly receipt: Receipt;
  /** The keys that were in the list before it, if they are known. */
  readonly earlier: ReadonlySet<string> | undefined;
}

/** An address that may be the new object's. */
interface Candidate {
  readonly address: Data;
  /** `"sure"` needs no look. `"likely"` is a field of a finished create's answer; `"doubtful"` may be a job's. */
  readonly trust: "sure" | "likely" | "doubtful";
}

/** What a create must tell the user when it cannot store the object. */
export const MAY_EXIST =
  "The object may exist, but Terraform does not know which it is. Look for it, and import it or delete it by hand.";

const keyText = ({ endpoint }: Call, values: Data): string =>
  JSON.stringify(endpoint.keys.map((name) => textOf(own(values, name))));

function needsListing({ endpoint: { list, address }, asked }: Write, { key }: Parsed<RestOperation>): boolean {
  const isTold = key !== undefined || canAddress(address, asked);
  return !isTold && list !== undefined && canAddress(list.names, asked);
}

/** The keys of the objects that are there before a create whose answer may not prove which one it has made. */
export async function keysBefore(write: Write, operation: Parsed<RestOperation>): Promise<Set<string> | undefined> {
  const { endpoint, asked } = write;
  const { keys, fields } = endpoint;
  if (!needsListing(write, operation)) return undefined;
  const found = new Set<string>();
  let count = 0;
  try {
    for await (const { object } of listAll(write, asked)) {
      if (!canAddress(keys, { ...asked, ...object }) || ++count > MAX_LISTED_BEFORE) return undefined;
      if (!isBuried(fields, object)) found.add(keyText(write, { ...asked, ...object }));
    }
  } catch (error) {
    if (error instanceof MissingList) return found;
    // A user who may create need not be allowed to list, and a list may be described wrongly. Any other failure may pass.
    const isLasting = count === 0 && (error instanceof HttpError ? error.status < 500 && !isThrottled(error) : true);
    if (isLasting) return undefined;
    throw withAdvice(error, "So it is not known which objects are there already, and nothing was written.");
  }
  return found;
}

/** Tells the user of a create whose answer had to be believed, though it may have brought an older object. */
export function warnIfUnproven(write: Write, { operation, receipt, earlier }: Evidence): void {
  if (earlier || receipt.response.status !== OK || !needsListing(write, operation)) return;
  warnOf(write, {
    kind: "key",
    summary: "The new object could not be told from older ones",
    detail: `The list could not be had in full, and ${operation.method} ${operation.path} answered 200, as some APIs do with an object that was there before. If this one never does, the provider should declare \`key\` for the create.`,
  });
}

/** The object in a write's answer. That of a job is none, unless an envelope sets the object apart from it. */
export function saidIn(
  { endpoint }: Call,
  { answer }: Pick<RestOperation, "answer">,
  { response, job }: Receipt,
): Data {
  const isJob = job !== undefined && (typeof answer !== "string" || dig(response.body, answer) === undefined);
  return (answer !== null && !isJob && decode(endpoint.fields, response.body, answer)) || {};
}

/** The key that an operation declares, from its answer. */
export const declaredKey = ({ key, answer }: Pick<RestOperation, "key" | "answer">, body: unknown): Datum =>
  key === undefined ? undefined : (dig(unwrapped(body, answer), key) ?? dig(body, key));

function candidatesFor(write: Write, { operation, receipt, earlier }: Evidence): Candidate[] {
  const { endpoint, asked } = write;
  const { fields, address: names, scope, parents } = endpoint;
  const { response, job, isPending } = receipt;
  const given = picked(asked, [...names, ...scope]);
  const keyName = names.findLast((name) => !canAddress([name], given)) ?? names.at(-1) ?? "";
  const candidates: Candidate[] = [];
  const add = (told: Data | undefined, trust: Candidate["trust"]): void => {
    const address = { ...given, ...picked(told ?? {}, names), ...picked(given, parents) };
    if (told && canAddress([keyName], told) && canAddress(names, address)) candidates.push({ address, trust });
  };
  const keyed = (key: Datum): Data | undefined => (isScalar(key) ? decodeBare(fields, { [keyName]: key }) : undefined);
  const linked = (link: Datum): Data | undefined => addressIn(write, { operation, response }, urlIn(response, link));
  const lastSegment = (link: Datum): Datum => urlIn(response, link)?.pathname.split("/").findLast(Boolean);

  const said = saidIn(write, operation, receipt);
  const mayBeJob = isPending || job !== undefined || response.status === ACCEPTED || looksLikeJob(response.body);
  if (canAddress(names, given)) {
    // The name was free, so what is there now is ours. It may be stored, and must then be asked for, in another spelling.
    const key = own(said, keyName);
    if (isSameName(own(given, keyName), key))
      return [{ address: { ...given, ...picked(said, [keyName]) }, trust: "sure" }];
    if (key === undefined || mayBeJob || parents.includes(keyName)) return [{ address: given, trust: "sure" }];
    add(given, "likely");
  }
  if (job && operation.job?.key !== undefined) {
    const key = dig(job.body, operation.job.key);
    add(linked(key) ?? keyed(typeof key === "string" && /^(https?:\/)?\//.test(key) ? lastSegment(key) : key), "sure");
  }
  if (job) add(linked(job.url), "sure");

  // A 200 may bring an object that was there before, which only the list, or a value that differs, gives away.
  const echo = likeness(write, said);
  const isNew = response.status === CREATED || earlier !== undefined;
  const isEchoed = echo === "alike" || (echo === "unlike" && isNew);
  add({ ...said, ...keyed(declaredKey(operation, response.body)) }, trustIn());
  function trustIn(): Candidate["trust"] {
    if (isScalar(declaredKey(operation, response.body)) && (echo !== "unlike" || isNew)) return "sure";
    if (mayBeJob) return "doubtful";
    return isEchoed ? "sure" : "likely";
  }
  const { location } = response.headers;
  add(linked(location), echo === "unlike" && !isNew ? "likely" : "sure");
  if (!mayBeJob && !linked(location)) add(keyed(percentDecoded(String(lastSegment(location) ?? ""))), "doubtful");
  const bare = unwrapped(response.body, operation.answer);
  const text = isScalar(bare)
    ? textOf(bare)
        .trim()
        .replace(/^"(.*)"$/, "$1")
    : "";
  if (/^[^\s"{}<>]{1,200}$/.test(text) && !/^\.+$/.test(text)) add(keyed(text), "doubtful");
  // An id that is the job's own says nothing of the object.
  const isJobId =
    job !== undefined &&
    namesIn(operation.job?.route ?? "").includes(fields.find(({ name }) => name === keyName)?.apiName ?? "");
  if (job && !isJobId) add(decode(fields, response.body, operation.answer), "doubtful");
  return candidates;
}

/** The one object in the list that is new, and as it was asked for. */
async function newInList(write: Write, earlier: ReadonlySet<string>): Promise<Data | undefined> {
  const { endpoint, asked } = write;
  const { address: names, scope, keys, fields, read } = endpoint;
  const alike: Data[] = [];
  try {
    for await (const { object } of listAll(write, asked)) {
      const address = { ...picked(asked, [...names, ...scope]), ...picked(object, keys) };
      if (earlier.has(keyText(write, address)) || isBuried(fields, object) || !canAddress(names, address)) continue;
      // A list may show less than a read.
      const whole = read ? (await lookAfterWrite(write, address))?.object : object;
      if (whole && likeness(write, whole) === "alike") alike.push(address);
    }
  } catch (error) {
    if (!(error instanceof MissingList)) throw error;
  }
  return alike.length === 1 ? alike[0] : undefined;
}

/** Looks at each candidate, and then in the list. */
async function seek(
  write: Write,
  evidence: Evidence,
  candidates: readonly Candidate[],
): Promise<Sighting<Data | undefined>> {
  const { receipt, earlier } = evidence;
  let isAwaited = false;
  for (const { address, trust } of candidates) {
    const found = await lookAfterWrite(write, address).catch((error) =>
      // What is no key at all may be refused in any way.
      trust === "doubtful" && error instanceof HttpError && error.status < 500 ? undefined : Promise.reject(error),
    );
    isAwaited ||= !found;
    if (!found) continue;
    const echo = likeness(write, found.object);
    const isNew = earlier !== undefined || isSame(address, picked(write.asked, Object.keys(address)));
    if (echo === "alike" || (isNew && trust === "likely")) return { value: address };
    if (echo === "untold" && (isNew || receipt.response.status === CREATED)) return { value: address };
  }
  const value = earlier && (await newInList(write, earlier));
  if (value) return { value };
  if (receipt.isPending && (isAwaited || earlier)) return { value, wait: patience.forWork() };
  if (isAwaited) return { value, wait: patience.forObject() };
  return { value, wait: earlier || (receipt.isPending && candidates.length > 0) ? patience.forLag() : 0 };
}

/** The address of the object that a create has made. It throws where there is no proof. */
export async function identify(write: Write, evidence: Evidence): Promise<Data> {
  const { operation, receipt, earlier } = evidence;
  const label = `${operation.method} ${operation.path}`;
  const all = candidatesFor(write, evidence);
  const isOld = ({ address }: Candidate): boolean => earlier?.has(keyText(write, address)) ?? false;
  const candidates = all.filter((candidate) => !isOld(candidate));
  const sure = candidates.find(({ trust }) => trust === "sure");
  if (sure) return sure.address;
  if (all.some((candidate) => candidate.trust === "sure"))
    throw errorOf({
      kind: "key",
      summary: "This object exists already",
      detail: `${label} answered with an object that was there before. Import it, or give this one another name.`,
    });

  const { status, body } = receipt.response;
  const likely = candidates.find(({ trust }) => trust === "likely");
  let address: Data | undefined;
  try {
    address = await watch(write, "the API to show the new object", () => seek(write, evidence, candidates));
  } catch (error) {
    // Nothing speaks against the answer's own word, and to drop it would lose the object.
    const isTimedOut = write.signal.aborted && !isInterrupted(write);
    if (likely && !isTimedOut && (status === CREATED || earlier)) return likely.address;
    throw withAdvice(error, MAY_EXIST);
  }
  if (address) return address;
  const key = write.endpoint.keys.at(-1);
  const words = tellsOfFailure(body) ? `${serverWords(textOf(body as Datum))}\n\n` : "";
  const clue =
    likely && isData(body)
      ? ` The answer named ${serverWords(textOf(own(likely.address, key ?? "")))}, which is not as it was asked for.`
      : "";
  throw errorOf({
    kind: "key",
    summary: `${label} did not answer with the new object's ${key}`,
    detail: `${words}${MAY_EXIST}${clue} If the answer has the key, or a job that has it, the provider should declare \`key\`, \`answer\` or \`job\` for the create.`,
  });
}
