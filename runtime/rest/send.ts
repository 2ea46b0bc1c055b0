import { UnreadableAnswer } from "../http/client/http-error.js";
import type { HttpResponse } from "../http/client/options.js";
import type { Data, Datum } from "./data.js";
import type { Call } from "./endpoint.js";
import { type Parsed, requestFor } from "./route.js";
import { withVersion } from "./version.js";

/** A create, an update or a delete. */
export interface Outgoing {
  /** What fills in its route and parameters. */
  readonly values: Data;
  readonly body: Datum;
  readonly version: Datum;
  /** Whether the client may repeat it when it is not known to have failed. By default the method decides. */
  readonly idempotent?: boolean | undefined;
}

/** Makes a write's request. A success whose body cannot be read is one with no body, since the work is done. */
export async function send(call: Call, operation: Parsed<object>, outgoing: Outgoing): Promise<HttpResponse> {
  const { endpoint, client, signal } = call;
  const { values, body, version, idempotent } = outgoing;
  const request = withVersion(endpoint, { ...requestFor(operation, values), body, idempotent, signal }, version);
  try {
    return await client.request(operation.method, operation.path, request);
  } catch (error) {
    if (error instanceof UnreadableAnswer) return error.response;
    throw error;
  }
}

/** For a request that must not be made twice. A POST or a PATCH is repeated only with an idempotency key anyway. */
export const onlyOnce = ({ method }: Parsed<object>): false | undefined =>
  method === "POST" || method === "PATCH" ? undefined : false;
