import { isThrottled } from "../http/client/attempts.js";
import { HttpError } from "../http/client/http-error.js";
import type { Evidence } from "./candidates.js";
import { type Data, own, picked, textOf } from "./data.js";
import type { Call } from "./endpoint.js";
import { withAdvice } from "./findings.js";
import { listAll, MissingList } from "./list.js";
import { isBuried, lookAfterWrite } from "./look.js";
import type { RestOperation } from "./options.js";
import { likeness, type Write } from "./read-back.js";
import { canAddress, type Parsed } from "./route.js";

// Each create pays for this listing.
const MAX_LISTED_BEFORE = 5000;

/** An object's key, as `keysBefore` has it. */
export const keyText = ({ endpoint }: Call, values: Data): string =>
  JSON.stringify(endpoint.keys.map((name) => textOf(own(values, name))));

/** Whether a create is to list what is there before it. */
export function needsListing({ endpoint: { list, address }, asked }: Write, { key }: Parsed<RestOperation>): boolean {
  const isTold = key !== undefined || canAddress(address, asked);
  return !isTold && list !== undefined && canAddress(list.names, asked);
}

/** The keys of the objects that are there before a create whose answer may not prove which one it has made. */
export async function keysBefore(
  write: Write,
  operation: Parsed<RestOperation>,
): Promise<Pick<Evidence, "earlier" | "wasListMissing">> {
  const { endpoint, asked } = write;
  const { keys, fields, list } = endpoint;
  const notKnown = { earlier: undefined, wasListMissing: false };
  if (!needsListing(write, operation)) return notKnown;
  const found = new Set<string>();
  let count = 0;
  try {
    for await (const { object } of listAll(write, asked)) {
      if (!canAddress(keys, { ...asked, ...object }) || ++count > MAX_LISTED_BEFORE) return notKnown;
      if (!isBuried(fields, object)) found.add(keyText(write, { ...asked, ...object }));
    }
  } catch (error) {
    if (error instanceof MissingList)
      return { earlier: list?.empty?.includes(error.status) ? found : undefined, wasListMissing: true };
    // A user who may create need not be allowed to list, and a list may be described wrongly. Any other failure may pass.
    const isLasting = count === 0 && (error instanceof HttpError ? error.status < 500 && !isThrottled(error) : true);
    if (isLasting) return notKnown;
    throw withAdvice(error, "So it is not known which objects are there already, and nothing was written.");
  }
  return { earlier: found, wasListMissing: false };
}

/** The one object in the list that is new, and as it was asked for. */
export async function newInList(write: Write, { earlier, wasListMissing }: Evidence): Promise<Data | undefined> {
  if (!earlier && !wasListMissing) return undefined;
  const { endpoint, asked } = write;
  const { address: names, scope, keys, fields, read } = endpoint;
  const alike: Data[] = [];
  try {
    for await (const { object } of listAll(write, asked)) {
      const address = { ...picked(asked, [...names, ...scope]), ...picked(object, keys) };
      if (earlier?.has(keyText(write, address)) || isBuried(fields, object) || !canAddress(names, address)) continue;
      // A list may show less than a read.
      const whole = read ? (await lookAfterWrite(write, address))?.object : object;
      if (whole && likeness(write, whole) === "alike") alike.push(address);
    }
  } catch (error) {
    if (!(error instanceof MissingList)) throw error;
  }
  return alike.length === 1 ? alike[0] : undefined;
}
