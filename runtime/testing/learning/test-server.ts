import { setTimeout as sleep } from "node:timers/promises";
import type { HttpClient } from "../../http/client/create-client.js";
import { HttpError, serverWords } from "../../http/client/http-error.js";
import type { HttpResponse } from "../../http/client/options.js";
import { type Data, type Datum, textOf } from "../../rest/data.js";
import type { Call, Endpoint } from "../../rest/endpoint.js";
import type { RestOperation } from "../../rest/options.js";
import { filledTemplate, type Parsed, requestFor } from "../../rest/route.js";

const PAUSES_MS = [100, 200, 400, 800, 1500, 3000, 4000];
const MAX_WORDS = 300;

/** An answer, whatever its status. */
export interface Reply extends HttpResponse {
  readonly isSuccess: boolean;
  /** The request and the answer's status, and the server's words if it refused. */
  readonly told: string;
}

/** The test server as it is, without what `restApi` makes of its answers. */
export class TestServer implements Call {
  readonly endpoint: Endpoint;
  readonly client: HttpClient;
  readonly signal: AbortSignal = new AbortController().signal;
  readonly warn = (): void => {};

  constructor(endpoint: Endpoint, client: HttpClient) {
    this.endpoint = endpoint;
    this.client = client;
  }

  /** Makes one request. It throws only where the server cannot be reached, or does not let the test in. */
  async ask(
    operation: Parsed<object>,
    values: Data,
    body?: Datum,
    headers: Record<string, string> = {},
  ): Promise<Reply> {
    const { method, path } = operation;
    const request = requestFor(operation, values);
    const options = { ...request, headers: { ...request.headers, ...headers }, body, attempts: 2, signal: this.signal };
    try {
      const response = await this.client.request(method, path, options);
      return { ...response, isSuccess: true, told: `${method} ${path} answered ${response.status}` };
    } catch (error) {
      if (!(error instanceof HttpError) || error.status === 401) throw error;
      const { status, headers: given, body: said } = error;
      const words = serverWords(textOf((said ?? "") as Datum))
        .replace(/\s+/g, " ")
        .slice(0, MAX_WORDS);
      return {
        status,
        headers: given,
        body: said,
        isSuccess: false,
        told: `${method} ${path} answered ${status} ${words}`.trim(),
      };
    }
  }

  /** Reads an object, if it has a read of its own. */
  async read(values: Data): Promise<Reply | undefined> {
    const { read } = this.endpoint;
    return read && this.ask(read, values);
  }

  /** Reads until the answer `isAwaited`, for some ten seconds, and gives the last. */
  async readUntil(values: Data, isAwaited: (reply: Reply) => boolean): Promise<Reply | undefined> {
    let reply = await this.read(values);
    for (const pause of PAUSES_MS) {
      if (!reply || isAwaited(reply)) break;
      await sleep(pause);
      reply = await this.read(values);
    }
    return reply;
  }

  /** Deletes an object. `seen` is its last read, whose ETag the delete may need. */
  remove(operation: Parsed<RestOperation>, values: Data, seen: Reply | undefined): Promise<Reply> {
    const { etag } = seen?.headers ?? {};
    const isSent = etag !== undefined && (!etag.startsWith("W/") || Boolean(this.endpoint.options.version));
    return this.ask(
      operation,
      values,
      operation.body && filledTemplate(operation.body, values),
      isSent ? { "if-match": etag } : {},
    );
  }
}
