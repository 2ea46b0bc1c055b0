import { ProviderError } from "../diagnostics/provider-error.js";
import { HttpError } from "../http/client/http-error.js";
import { withConflictAdvice } from "./conflict.js";
import { type Data, type Datum, dig, isData, isSame, isZero, own, plain, textOf } from "./data.js";
import { type Call, callOf, type Endpoint } from "./endpoint.js";
import { asCode, errorOf, type Report, warnOf, withAdvice } from "./findings.js";
import { goneAdvice, goneDeclaration, lookWithProof } from "./gone.js";
import { awaitJob, isDone, type Receipt } from "./jobs.js";
import { type Found, look, type Missing, search } from "./look.js";
import { Notes } from "./notes.js";
import { addressOf, type StoredContext } from "./read.js";
import { filledTemplate } from "./route.js";
import { onlyOnce, send } from "./send.js";
import { versionOf } from "./version.js";
import { patience, watch } from "./waiting.js";

const DELETED = /^(deleted|destroyed|removed|terminated)$/i;
const UNDER_WAY = /^(deleting|destroying|removing|terminating)$/i;
const RETIRED = /^(expired|archived|revoked|cancell?ed|trashed|inactive|disabled)$/i;

/** Whether a field's value says that the object is deleted, in the words that APIs use for it. */
function saysDeleted(name: string, before: Datum, after: Datum): boolean {
  const isStatus = /state|status|phase/i.test(name);
  if (isStatus && DELETED.test(textOf(after))) return true;
  if (isSame(before, after)) return false;
  if (/^(is_?)?(active|enabled)$/i.test(name)) return after === false;
  if (/^(is_?)?(deleted|archived|trashed|revoked)/i.test(name)) return !isZero(after);
  return isStatus && RETIRED.test(textOf(after));
}

/** The place and the value of such a field. */
function signOfDeletion(before: Datum, after: Data): [place: string, value: Datum] | undefined {
  if (Object.entries(after).some(([name, value]) => /state|status|phase/i.test(name) && UNDER_WAY.test(textOf(value))))
    return undefined;
  for (const [name, value] of Object.entries(after)) {
    if (!isData(value) && saysDeleted(name, own(before, name), value)) return [name, value];
    const inner = isData(value) && /state|status|meta/i.test(name) && signOfDeletion(own(before, name), value);
    if (inner) return [`${name}.${inner[0]}`, inner[1]];
  }
  return undefined;
}

function burialReport({ fields }: Endpoint, [place, value]: [string, Datum]): Report {
  const [first, ...rest] = place.split(".");
  const path = [fields.find(({ apiName }) => apiName === first)?.name ?? first, ...rest].join(".");
  const declaration = { fields: { [path]: { gone: [value] } } };
  return {
    kind: "buried",
    path,
    declaration,
    summary: "The deleted object can still be read",
    detail: `Its ${place} is now ${textOf(value)}, which is taken to mean that it is deleted. If so, the provider should declare \`${asCode(declaration)}\`.`,
  };
}

/** Whether a read may fail like this for an object that is missing: some APIs answer 500, or 200 with an error. */
const mayMeanMissing = (error: ProviderError, before: Found | undefined): boolean =>
  error instanceof HttpError ? error.status === 500 : before !== undefined && error.cause === undefined;

/** Looks for the object after a delete, and in the list if the read fails. */
async function lookAfterDelete(
  call: Call,
  values: Data,
  before: Found | undefined,
  { isPending }: Receipt,
): Promise<Found | Missing> {
  const { list, read } = call.endpoint;
  try {
    return await look(call, values);
  } catch (error) {
    const finding = goneDeclaration(call, error);
    if (!(error instanceof ProviderError) || call.signal.aborted || (isPending && !finding)) throw error;
    const listed = list && read ? await search(call, values).catch(() => undefined) : undefined;
    if (typeof listed === "object") return listed;
    if (listed !== "absent" && !finding && !mayMeanMissing(error, before))
      throw withAdvice(
        error,
        "The API accepted the delete, but it is not known to have happened, so the object stays in the state.",
      );
    const detail =
      `The API accepted the delete, and then ${error.message}. ${finding ? goneAdvice(finding) : ""}`.trim();
    warnOf(call, { kind: "unread", ...finding, summary: "The object is taken to be deleted", detail });
    return "absent";
  }
}

/** Whether the object is gone after a delete that the API has accepted. */
async function isDeleted(call: Call, values: Data, before: Found | undefined, receipt: Receipt): Promise<boolean> {
  const { endpoint } = call;
  const found = await lookAfterDelete(call, values, before, receipt);
  if (typeof found === "string") return true;
  const sign = signOfDeletion(before?.raw, found.raw);
  if (sign) warnOf(call, burialReport(endpoint, sign));
  // An object that had failed before may well say so until it goes.
  const { status } = endpoint.options;
  if (!sign && status && !isSame(dig(before?.raw, status.field), dig(found.raw, status.field)))
    isDone(status, found.raw, "The deletion");
  return sign !== undefined;
}

/** The `delete` handler. */
export async function remove(endpoint: Endpoint, context: StoredContext): Promise<void> {
  const call = callOf(endpoint, context);
  const { delete: operation, options } = endpoint;
  if (!operation && options.singleton)
    return call.warn("The object is only forgotten", { detail: "The API cannot delete it, so it stays as it is." });
  if (!operation) throw new TypeError("restApi has no delete operation. Name one, or give the resource a handler.");
  const state = plain(context.state);
  const values = { ...state, ...addressOf(endpoint, state, Notes.open(context.privateState)) };
  const canLook = Boolean(endpoint.read ?? endpoint.list);
  // The delete itself will say what is wrong, if this fails.
  const seen = canLook ? await look(call, values).catch(() => undefined) : undefined;
  const before = typeof seen === "object" ? seen : undefined;

  let receipt: Receipt;
  try {
    const response = await send(call, operation, {
      values,
      body: operation.body && filledTemplate(operation.body, values),
      version:
        typeof options.version === "object" && typeof options.version.sent === "string"
          ? undefined
          : versionOf(endpoint, before),
      idempotent: operation.job && onlyOnce(operation),
    });
    receipt = await awaitJob(call, "delete", response, values);
  } catch (error) {
    // No status is proof that it is gone: some APIs have none for this, and a 404 may be the route's.
    if (!(error instanceof HttpError) || !canLook) throw error;
    const isNotFound = [404, 410].includes(error.status);
    const found = await lookWithProof(call, values).catch((other) => Promise.reject(isNotFound ? other : error));
    if (found) throw withConflictAdvice(error);
    return;
  }
  if (options.singleton || !canLook) return;
  const wait = receipt.isPending || options.status ? patience.forWork() : patience.forObject();
  const isGone = await watch(call, "the API to delete the object, which it can still read", async () => {
    const value = await isDeleted(call, values, before, receipt);
    return { value, wait: value ? 0 : wait };
  });
  if (!isGone)
    throw errorOf({
      kind: "undeleted",
      summary: "The API has not deleted the object",
      detail:
        "The server accepted the delete, but the object can still be read, so it stays in the state. If one of its fields says that it is deleted, the provider should declare `gone` for that field. If it takes longer, the resource needs `timeouts`.",
    });
}
