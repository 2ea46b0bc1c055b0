import { unescape as percentDecoded } from "node:querystring";
import { type Data, type Datum, dig, isScalar, own, picked, textOf } from "./data.js";
import { decode, decodeBare, unwrapped } from "./decode.js";
import type { Call } from "./endpoint.js";
import { ACCEPTED, addressIn, looksLikeJob, type Receipt, urlIn } from "./jobs.js";
import type { RestOperation } from "./options.js";
import { likeness, type Write } from "./read-back.js";
import { isSameName } from "./respelling.js";
import { canAddress, namesIn, type Parsed } from "./route.js";

export const CREATED = 201;

/** What a create may go by to tell which object it has made. */
export interface Evidence {
  readonly operation: Parsed<RestOperation>;
  readonly receipt: Receipt;
  /** The keys that were in the list before it, if they are known. */
  readonly earlier: ReadonlySet<string> | undefined;
  /** The list was not found before it. That shows that it was empty only if it is found afterwards. */
  readonly wasListMissing: boolean;
}

/** `"sure"` needs no look. `"likely"` is a field of a finished create's answer. `"doubtful"` may be a job's, or no key. */
type Trust = "sure" | "likely" | "doubtful";

/** An address that may be the new object's. */
export interface Candidate {
  readonly address: Data;
  readonly trust: Trust;
}

/** What an answer tells of the address: some attributes, or only the key. */
type Clue = readonly [told: Datum, trust: Trust];

/** The object in a write's answer. That of a job is none, unless an envelope sets the object apart from it. */
export function replyIn(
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

/** Whether what a create answered may describe a job, and not the object. */
export const mayBeJob = ({ response, job, isPending }: Receipt): boolean =>
  isPending || job !== undefined || response.status === ACCEPTED || looksLikeJob(response.body);

function lastSegment({ response }: Receipt, link: Datum): Datum {
  const segment = urlIn(response, link)?.pathname.split("/").findLast(Boolean);
  return segment && percentDecoded(segment);
}

/** An answer that is one word, as a bare id is. JSON that was cut short is none. */
function bareWord(answer: Datum): Datum {
  const text = isScalar(answer) ? textOf(answer).trim() : "";
  const [, word] = /^"?([^\s"{}<>]{1,200})"?$/.exec(text) ?? [];
  return word !== undefined && /[^.]/.test(word) ? word : undefined;
}

function cluesInJob(write: Write, { operation, receipt }: Evidence, keyName: string): Clue[] {
  const { fields } = write.endpoint;
  const { response, job } = receipt;
  if (!job) return [];
  const linked = (link: Datum): Datum => addressIn(write, { operation, response }, urlIn(response, link));
  const key = operation.job?.key === undefined ? undefined : dig(job.body, operation.job.key);
  const isUrl = typeof key === "string" && /^(https?:\/)?\//.test(key);
  // The id by which the job is read says nothing of the object.
  const isJobId = fields.some(
    ({ name, apiName }) => name === keyName && namesIn(operation.job?.route ?? "").includes(apiName),
  );
  return [
    [isUrl ? (linked(key) ?? lastSegment(receipt, key)) : key, "sure"],
    [linked(job.url), "sure"],
    [isJobId ? undefined : decode(fields, response.body, operation.answer), "doubtful"],
  ];
}

function cluesInAnswer(write: Write, { operation, receipt, earlier }: Evidence, keyName: string): Clue[] {
  const { response } = receipt;
  const reply = replyIn(write, operation, receipt);
  const echo = likeness(write, reply);
  // A 200 may bring an object that was there before. With no list to go by, only a value that differs gives it away.
  const mayBeOlder = echo === "unlike" && response.status !== CREATED && earlier === undefined;
  const unlessOlder = mayBeOlder ? "likely" : "sure";
  const trustInBody = (): Trust => {
    if (mayBeJob(receipt)) return "doubtful";
    return echo === "untold" ? "likely" : unlessOlder;
  };
  const declared = declaredKey(operation, response.body);
  const { location } = response.headers;
  const linked = addressIn(write, { operation, response }, urlIn(response, location));
  return [
    isScalar(declared)
      ? [{ ...reply, ...decodeBare(write.endpoint.fields, { [keyName]: declared }) }, unlessOlder]
      : [reply, trustInBody()],
    [linked, unlessOlder],
    [linked || mayBeJob(receipt) ? undefined : lastSegment(receipt, location), "doubtful"],
    [bareWord(unwrapped(response.body, operation.answer)), "doubtful"],
  ];
}

/** The addresses that a create's answer and its job point to. */
export function candidatesFor(write: Write, evidence: Evidence): Candidate[] {
  const { fields, address: names, scope, parents } = write.endpoint;
  const given = picked(write.asked, [...names, ...scope]);
  const keyName = names.findLast((name) => !canAddress([name], given)) ?? names.at(-1) ?? "";
  const isNamed = canAddress(names, given);
  if (isNamed) {
    // The name was free, so what is there now is ours. It may be stored, and must then be asked for, in another spelling.
    const reply = replyIn(write, evidence.operation, evidence.receipt);
    const key = own(reply, keyName);
    if (isSameName(own(given, keyName), key))
      return [{ address: { ...given, ...picked(reply, [keyName]) }, trust: "sure" }];
    const mayHaveChosenAnother = key !== undefined && !mayBeJob(evidence.receipt) && !parents.includes(keyName);
    if (!mayHaveChosenAnother) return [{ address: given, trust: "sure" }];
  }
  const clues: Clue[] = [
    [isNamed ? given : undefined, "likely"],
    ...cluesInJob(write, evidence, keyName),
    ...cluesInAnswer(write, evidence, keyName),
  ];
  return clues.flatMap(([told, trust]) => {
    const values = isScalar(told) ? decodeBare(fields, { [keyName]: told }) : picked((told ?? {}) as Data, names);
    const address = { ...given, ...values, ...picked(given, parents) };
    return canAddress([keyName], values) && canAddress(names, address) ? [{ address, trust }] : [];
  });
}
