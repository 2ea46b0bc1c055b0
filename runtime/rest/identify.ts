import { HttpError, serverWords } from "../http/client/http-error.js";
import { tellsOfFailure } from "../http/client/pages.js";
import { type Candidate, CREATED, candidatesFor, type Evidence, mayBeJob, saidIn } from "./candidates.js";
import { type Data, type Datum, isData, isSame, own, picked, textOf } from "./data.js";
import { keyText, needsListing, newInList } from "./earlier.js";
import { errorOf, warnOf, withAdvice } from "./findings.js";
import { type Found, lookAfterWrite } from "./look.js";
import { likeness, type Write } from "./read-back.js";
import { isInterrupted, patience, type Sighting, watch } from "./waiting.js";

const OK = 200;

/** What a create must tell the user when it cannot store the object. */
export const MAY_EXIST =
  "The object may exist, but Terraform does not know which it is. Look for it, and import it or delete it by hand.";

/** Tells the user of a create whose answer had to be believed, though it may have brought an older object. */
export function warnIfUnproven(write: Write, { operation, receipt, earlier }: Evidence): void {
  if (earlier || receipt.response.status !== OK || !needsListing(write, operation)) return;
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

/** Whether the object that is found at a candidate's address is the one that the create has made. */
function isOurs(write: Write, { receipt, earlier }: Evidence, { address, trust }: Candidate, found: Found): boolean {
  // An address that was in the list before is no candidate, and one that the user gave was free.
  const wasFree = earlier !== undefined || isSame(address, picked(write.asked, Object.keys(address)));
  const echo = likeness(write, found.object);
  if (echo === "unlike") return wasFree && trust === "likely";
  return echo === "alike" || wasFree || receipt.response.status === CREATED;
}

/** Whether a create's answer is surely about the object that was found, and not about a job. */
function isToldAsObject(write: Write, { operation, receipt }: Evidence, found: Found): boolean {
  const { status, body } = receipt.response;
  if (status === CREATED || !mayBeJob(receipt)) return true;
  // An object may have a status of its own, and then a read shows one too.
  const hasOwnStatus = ["status", "state"].every(
    (name) => own(body, name) === undefined || own(found.raw, name) !== undefined,
  );
  return hasOwnStatus && likeness(write, saidIn(write, operation, receipt)) === "alike";
}

/** Looks at each candidate, and then in the list. `missed` gets the candidates at which there is nothing yet. */
async function seek(
  write: Write,
  evidence: Evidence,
  candidates: readonly Candidate[],
  missed: Set<Candidate>,
): Promise<Sighting<Data | undefined>> {
  const { receipt, earlier } = evidence;
  let isAwaited = false;
  for (const candidate of candidates) {
    const found = await lookAt(write, candidate);
    if (!found) missed.add(candidate);
    isAwaited ||= !found;
    if (!found || !isOurs(write, evidence, candidate, found)) continue;
    // With no list, an object that is there at once may be a namesake that happens to have the job's id.
    if (!earlier && !missed.has(candidate) && !isToldAsObject(write, evidence, found)) return { value: undefined };
    return { value: candidate.address };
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
