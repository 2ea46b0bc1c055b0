import { ProviderError } from "../diagnostics/provider-error.js";
import { WriteCheck } from "./check-write.js";
import { type Data, isBlank, isSame, own, picked } from "./data.js";
import { type Difference, isUnmet } from "./differences.js";
import type { Call } from "./endpoint.js";
import { isDone, type Receipt } from "./jobs.js";
import type { Found } from "./look.js";
import { Notes } from "./notes.js";
import { patience, TOO_LONG, watch } from "./waiting.js";

/** A create or an update under way. */
export interface Write extends Call {
  /** What the user configured. */
  readonly asked: Data;
  readonly planned: Data;
  /** The state that the plan was made from, and the object as it was read before the write. A create has neither. */
  readonly prior?: Data | undefined;
  readonly before?: Found | undefined;
  /** What was known before it. */
  readonly notes: Notes;
  /** Stores some attributes, which the state keeps if the handler then fails. */
  readonly save: (part: Data) => void;
}

/** An object, and what addresses it. */
export interface Located {
  readonly address: Data;
  readonly found: Found;
}

/** How the object stands after a write. */
export interface Result extends Located {
  readonly state: Data;
  readonly differences: readonly Difference[];
  readonly notes: Notes;
  /** The API took the write as work to do later. */
  readonly wasDeferred?: boolean;
}

/** What was read, with the attributes that only requests hold, which an answer need not repeat. */
export function withRouted({ endpoint }: Call, values: Data, { address, found }: Located): Data {
  const { routed, parents, scope, fields } = endpoint;
  // An answer may name the namespace that a request left out.
  const isGiven = (name: string): boolean =>
    scope.includes(name) && !fields.some((one) => one.name === name && one.computed);
  const shown = Object.fromEntries(Object.entries(found.object).filter(([name]) => !isGiven(name)));
  return { ...picked(values, routed), ...address, ...shown, ...picked(address, parents) };
}

/** Compares an object with what a write has asked for. `reply` is the write's own answer. */
export function resultOf(write: Write, located: Located, reply: Data = {}): Result {
  const { endpoint, asked, planned, prior, before } = write;
  const { found } = located;
  // A list may hold the object under another spelling of its key.
  const address = endpoint.read ? located.address : { ...located.address, ...picked(found.object, endpoint.keys) };
  const check = new WriteCheck(write.notes, endpoint.update?.body !== undefined);
  const answer = withRouted(write, planned, { address, found });
  const state = check.object(endpoint.fields, { asked, planned, prior, before: before?.object, reply, answer });
  return { address, found, state, differences: check.differences, notes: check.notes };
}

/** Whether an object shows some of what was asked for, and whether all that it shows of it is so. */
export function likeness(write: Write, object: Data): "alike" | "unlike" | "untold" {
  const { endpoint, asked, planned } = write;
  const told = endpoint.fields.filter(
    ({ name, sent, secret, returned }) =>
      sent.create && !secret && returned !== false && !isBlank(own(asked, name)) && own(object, name) !== undefined,
  );
  if (told.length === 0) return "untold";
  const check = new WriteCheck(new Notes());
  check.object(told, { asked, planned, prior: undefined, before: undefined, reply: undefined, answer: object });
  return check.differences.some(isUnmet) ? "unlike" : "alike";
}

/** How long to wait for a better result than this. */
function patienceWith(write: Write, { isPending, job }: Receipt, result: Result, reply: Data): number {
  const { differences, found } = result;
  const isAsBefore = write.before !== undefined && isSame(write.before.object, found.object);
  if (!differences.some(isUnmet) && !(isAsBefore && differences.length > 0)) return 0;
  if (isPending && differences.some(({ kind, isFatal }) => kind === "ignored" || isFatal)) return patience.forWork();
  if (isPending) return differences.some(isUnmet) ? patience.forObject() : patience.forLag();
  const isPromised = differences.some(({ place, answer }) => {
    const name = String(place.steps[0]);
    return isSame(own(reply, name), own(write.asked, name)) && name in reply && answer !== undefined;
  });
  return job || isPromised ? patience.forLag() : patience.declared();
}

/** Reads the object that a request has written, for as long as it may still come to be as it was asked for. */
export async function readBack(
  write: Write,
  receipt: Receipt,
  reply: Data,
  locate: () => Promise<Located | undefined>,
): Promise<Result> {
  const { status } = write.endpoint.options;
  let last: Result | "missing" | "busy" = "missing";
  const sight = async (): Promise<number> => {
    const located = await locate();
    last = located ? "busy" : "missing";
    if (!located) return receipt.isPending ? patience.forWork() : patience.forObject();
    if (status && !isDone(status, located.found.raw, "The object")) return patience.forWork();
    last = { ...resultOf(write, located, reply), wasDeferred: receipt.isPending || receipt.job !== undefined };
    return patienceWith(write, receipt, last, reply);
  };
  try {
    await watch(write, "the API to show what was written", async () => ({ value: undefined, wait: await sight() }));
  } catch (error) {
    // Of a write that is done, the last result says more than that the time is up.
    if (!write.signal.aborted || receipt.isPending || typeof last === "string") throw error;
  }
  if (typeof last !== "string") return last;
  if (last === "missing") throw new ProviderError("The API does not show the object that it has just accepted");
  throw new ProviderError(`The object's ${status?.field} does not say that it is ready`, { detail: TOO_LONG });
}
