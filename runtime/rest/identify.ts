import { HttpError, serverWords } from "../http/client/http-error.js";
import type { HttpResponse } from "../http/client/options.js";
import { tellsOfFailure } from "../http/client/pages.js";
import { type Candidate, CREATED, candidatesFor, type Evidence, mayBeJob, replyIn } from "./candidates.js";
import { type Data, type Datum, isData, isSame, own, picked, textOf } from "./data.js";
import { unwrapped } from "./decode.js";
import { keyText, needsListing, newInList } from "./earlier.js";
import { errorOf, warnOf, withAdvice } from "./findings.js";
import { type Found, lookAfterWrite } from "./look.js";
import { likeness, type Write } from "./read-back.js";
import { isSameName } from "./respelling.js";
import { canAddress } from "./route.js";
import { isInterrupted, patience, type Sighting, watch } from "./waiting.js";

const OK = 200;

/** What a create must tell the user when it cannot store the object. */
export const MAY_EXIST =
  "The object may exist, but Terraform does not know which it is. Look for it, and import it or delete it by hand.";

const CREATION_TIME = /^(created(_?(at|on|time|date))?|creat(e|ion)_?(time(stamp)?|date))$/i;
const ZONED_TIME = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/;

// For a slow create, and for clocks that differ between a server's machines.
const MAX_AGE_MS = 10 * 60_000;

/** The time at which the object in an answer was created, if by the server's own clock that was well before it. */
function earlierCreation(
  { endpoint, asked }: Write,
  { answer }: Evidence["operation"],
  response: HttpResponse,
): string | undefined {
  const now = Date.parse(response.headers["date"] ?? "");
  const isAsked = (name: string): boolean =>
    endpoint.fields.some((field) => field.apiName === name && own(asked, field.name) != null);
  const object = unwrapped(response.body, answer);
  return Object.entries(isData(object) ? object : {})
    .filter(([name]) => CREATION_TIME.test(name) && !isAsked(name))
    .map(([, value]) => textOf(value))
    .find((time) => ZONED_TIME.test(time) && now - Date.parse(time) > MAX_AGE_MS);
}

/** Tells the user of a create whose answer had to be believed, though it may have brought an older object. */
export function warnIfUnproven(write: Write, { operation, receipt, earlier, wasListMissing }: Evidence): void {
  if (earlier || receipt.response.status !== OK || operation.key !== undefined) return;
  if (canAddress(write.endpoint.address, write.asked)) return;
  const created = earlierCreation(write, operation, receipt.response);
  if (created !== undefined) {
    const detail = `${operation.method} ${operation.path} answered 200 with an object that it says was created at ${created}. If that is someone else's, take it out of the state with "terraform state rm". If this API never answers with an older object, the provider should declare \`key\` for the create.`;
    warnOf(write, { kind: "key", summary: "The new object seems to have been there before", detail });
  }
  if (created !== undefined || wasListMissing || !needsListing(write, operation)) return;
  warnOf(write, {
    kind: "key",
    summary: "The new object could not be told from older ones",
    detail: `The list could not be had in full, and ${operation.method} ${operation.path} answered 200, as some APIs do with an object that was there before. If this one never does, the provider should declare \`key\` for the create.`,
  });
}

/** The object at a candidate's address. What is no key at all may be refused in any way. */
const lookAt = (write: Write, { address, trust }: Candidate): Promise<Found | undefined> =>
  lookAfterWrite(write, address).catch((error: unknown) =>
    trust === "doubtful" && error instanceof HttpError && error.status < 500 ? undefined : Promise.reject(error),
  );

/** Whether an object differs in all that was asked for, both from the request and from the create's own answer. */
function isUnrelated(write: Write, { operation, receipt }: Evidence, { object }: Found): boolean {
  const reply = replyIn(write, operation, receipt);
  const told = Object.keys(object)
    .filter((name) => !write.endpoint.address.includes(name))
    .map((name) => ({ name, verdict: likeness(write, picked(object, [name])) }))
    .filter(({ verdict }) => verdict !== "untold");
  const differs = ({ name, verdict }: (typeof told)[number]): boolean =>
    verdict === "unlike" && !isSame(own(reply, name), own(object, name));
  return told.length > 0 && told.every(differs);
}

/** Whether a key in the create's answer, which no list vouches for, leads to another object, as a job's id may. */
async function isRefuted(write: Write, evidence: Evidence, { address }: Candidate): Promise<boolean> {
  const { operation, receipt, earlier } = evidence;
  const { keys } = write.endpoint;
  const key = picked(address, keys);
  const isOnlyInBody = isSame(key, picked(replyIn(write, operation, receipt), keys));
  const isGiven = keys.every((name) => isSameName(own(write.asked, name), own(key, name)));
  if (earlier || operation.key !== undefined || !isOnlyInBody || isGiven) return false;
  const found = await lookAfterWrite(write, { ...write.planned, ...address }).catch(() => undefined);
  return found !== undefined && isUnrelated(write, evidence, found);
}

/** Whether the object that is found at a candidate's address is the one that the create has made. */
function isOurs(write: Write, evidence: Evidence, { address, trust }: Candidate, found: Found): boolean {
  const { receipt, earlier } = evidence;
  // An address that was in the list before is no candidate, and one that the user gave was free.
  const isGiven = isSame(address, picked(write.asked, Object.keys(address)));
  const wasFree = earlier !== undefined || isGiven;
  // Someone else may have made an object since the listing.
  if (!isGiven && isUnrelated(write, evidence, found)) return false;
  const echo = likeness(write, found.object);
  if (echo === "unlike") return wasFree && trust === "likely";
  return echo === "alike" || wasFree || receipt.response.status === CREATED;
}

/** Whether a create's answer is surely about the object that was found, and not about a job. */
function isToldAsObject(write: Write, { operation, receipt }: Evidence, found: Found): boolean {
  const { status, body } = receipt.response;
  if ((status === CREATED && !receipt.isPending) || !mayBeJob(receipt)) return true;
  // An object may have a status of its own, and then a read shows one too.
  const hasOwnStatus = ["status", "state"].every(
    (name) => own(body, name) === undefined || own(found.raw, name) !== undefined,
  );
  const hasSameStatus = ["status", "state"].some(
    (name) => own(body, name) !== undefined && isSame(own(body, name), own(found.raw, name)),
  );
  if (hasSameStatus && likeness(write, found.object) === "alike") return true;
  return hasOwnStatus && (status === CREATED || likeness(write, replyIn(write, operation, receipt)) === "alike");
}

/** Looks at each candidate, and then in the list. `missed` gets the candidates at which there is nothing yet. */
async function seek(
  write: Write,
  evidence: Evidence,
  candidates: readonly Candidate[],
  missed: Set<Candidate>,
): Promise<Sighting<Data | undefined>> {
  const { receipt, earlier, wasListMissing } = evidence;
  const hasList = earlier !== undefined || wasListMissing;
  let isAwaited = false;
  for (const candidate of candidates) {
    const found = await lookAt(write, candidate);
    if (!found) missed.add(candidate);
    isAwaited ||= !found;
    if (!found || !isOurs(write, evidence, candidate, found)) continue;
    // With no list, an object that is there at once may be a namesake that happens to have the job's id.
    if (!earlier && !missed.has(candidate) && !isToldAsObject(write, evidence, found)) {
      if (hasList) continue;
      return { value: undefined };
    }
    return { value: candidate.address };
  }
  const value = await newInList(write, evidence);
  if (value) return { value };
  if (receipt.isPending && (isAwaited || hasList)) return { value, wait: patience.forWork() };
  if (isAwaited) return { value, wait: patience.forObject() };
  return { value, wait: hasList || (receipt.isPending && candidates.length > 0) ? patience.forLag() : 0 };
}

/** The address of the object that a create has made. It throws where there is no proof. */
export async function identify(write: Write, evidence: Evidence): Promise<Data> {
  const { operation, receipt, earlier } = evidence;
  const label = `${operation.method} ${operation.path}`;
  const all = candidatesFor(write, evidence);
  const isOld = ({ address }: Candidate): boolean => earlier?.has(keyText(write, address)) ?? false;
  let candidates = all.filter((candidate) => !isOld(candidate));
  const sure = candidates.find(({ trust }) => trust === "sure");
  if (sure && !(await isRefuted(write, evidence, sure))) return sure.address;
  if (sure) candidates = candidates.filter(({ address }) => !isSame(address, sure.address));
  else if (all.some((candidate) => candidate.trust === "sure")) {
    // The old key may be a job's, in an answer that repeats the request.
    const made = await newInList(write, evidence).catch(() => undefined);
    if (made) return made;
    throw errorOf({
      kind: "key",
      summary: "This object exists already",
      detail: `${label} answered with an object that was there before. Import it, or give this one another name.`,
    });
  }

  const { status, body } = receipt.response;
  const likely = candidates.find(({ trust }) => trust === "likely");
  const missed = new Set<Candidate>();
  let address: Data | undefined;
  try {
    address = await watch(write, "the API to show the new object", () => seek(write, evidence, candidates, missed));
  } catch (error) {
    // Nothing speaks against the answer's own word, and to drop it would lose the object.
    const isTimedOut = write.signal.aborted && !isInterrupted(write);
    if (likely && !isTimedOut && (status === CREATED || earlier)) return likely.address;
    throw withAdvice(error, MAY_EXIST);
  }
  if (address) return address;
  // A 201 has named an object that is new, and the list has none that fits better, so the server has changed its values.
  if (likely && earlier && status === CREATED && !missed.has(likely)) return likely.address;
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
