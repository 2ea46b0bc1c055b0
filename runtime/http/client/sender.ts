import { randomUUID } from "node:crypto";
import { unescape as percentDecoded } from "node:querystring";
import { currentSignal } from "../../diagnostics/current-call.js";
import { persist } from "./attempts.js";
import { type Proof, prover } from "./auth.js";
import { encodeBody } from "./body.js";
import { CLIENT_OPTIONS, checkOptions } from "./check-options.js";
import { Connections, widened } from "./connections.js";
import { logged } from "./exchange-log.js";
import { harmlessHeaders, hideCredentials, mergeHeaders, usualHeaders } from "./headers.js";
import { Limiter } from "./limiter.js";
import { tokenFetcher } from "./oauth2.js";
import type { ClientOptions, HttpResponse, RequestOptions } from "./options.js";
import { type Delivered, readAnswer } from "./read-answer.js";
import { redirected } from "./redirects.js";
import { type Bounds, type Outgoing, transmit } from "./transport.js";
import { httpUrl, isHome, withQuery } from "./url.js";

const IDEMPOTENT = new Set(["GET", "HEAD", "OPTIONS", "PUT", "DELETE"]);

/** What the promise gives, unless the signal is aborted first. */
function unlessAborted<T>(result: T | Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort);
    Promise.resolve(result)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}

/** Takes a client's requests to their last answer: with credentials, within limits, again if need be, and redirected. */
export class Sender {
  readonly base: URL;
  private readonly options: ClientOptions;
  private readonly connections: Connections;
  private readonly limiter: Limiter;
  private readonly prove: () => Proof | Promise<Proof>;

  constructor(options: ClientOptions) {
    checkOptions(options, CLIENT_OPTIONS);
    const { tls = {}, attempts, timeout, requestsPerSecond = Infinity, concurrency = Infinity } = options;
    this.options = options;
    this.base = httpUrl(options.baseUrl, "The API's URL");
    this.connections = new Connections(tls);
    this.limiter = new Limiter(requestsPerSecond, concurrency);
    hideCredentials(options.headers);
    const login = { username: percentDecoded(this.base.username), password: percentDecoded(this.base.password) };
    this.prove = prover(options.auth ?? (login.username ? login : null), (credentials) => {
      const url = httpUrl(credentials.tokenUrl, "The token URL");
      const issuer = new Sender({
        baseUrl: url.href,
        tls: isHome(this.base, url) ? tls : widened(tls),
        attempts,
        timeout,
      });
      return tokenFetcher(credentials, async (request) => {
        return (await readAnswer(await issuer.send("POST", issuer.base, request), undefined)).body;
      });
    });
  }

  /** Sends a request, and returns the last answer whatever its status. */
  async send(method: string, url: URL, options: RequestOptions): Promise<Delivered> {
    hideCredentials(options.headers);
    const own = this.options;
    const keyHeader = IDEMPOTENT.has(method) ? undefined : own.idempotencyHeader;
    const headers = mergeHeaders(
      usualHeaders(),
      own.headers,
      keyHeader ? { [keyHeader]: randomUUID() } : null,
      options.headers,
    );
    const body = options.body === undefined ? undefined : encodeBody(options.body, headers["content-type"]);
    if (body) headers["content-type"] = body.type;
    const hasKey = (keyHeader ?? "idempotency-key").toLowerCase() in headers;
    // A PUT that may only create would be refused the second time, for what it did itself.
    const onlyCreates = method === "PUT" && "if-none-match" in headers;
    const idempotent = options.idempotent ?? (IDEMPOTENT.has(method) && !onlyCreates);
    const bounds = {
      signal: options.signal ?? currentSignal() ?? new AbortController().signal,
      timeout: options.timeout ?? own.timeout ?? 60_000,
      maxBytes: options.maxBytes ?? own.maxBytes ?? 32 * 2 ** 20,
    };
    const attempts = options.attempts ?? own.attempts ?? 6;
    let outgoing: Outgoing = { method, url, headers, bytes: body?.bytes };
    for (let hops = 0; ; hops++) {
      const atHome = isHome(this.base, outgoing.url);
      const label = `${outgoing.method} ${atHome ? "" : outgoing.url.origin}${outgoing.url.pathname}`;
      const repeatable = idempotent || outgoing.method !== method || (options.idempotent ?? (hasKey && atHome));
      const persistence = { label, idempotent: repeatable, attempts, signal: bounds.signal };
      const outcome = await persist(() => this.attempt(outgoing, bounds, !repeatable), persistence);
      const next = redirected(outgoing, outcome.response, hops, label);
      if (!next) return { ...outcome, label, url: outgoing.url, atHome };
      // The write is done, and what it made is told at the new address, so an interrupt must let that be read.
      if (next.method !== outgoing.method) bounds.signal = new AbortController().signal;
      outgoing = next;
    }
  }

  private async attempt(
    plain: Outgoing,
    bounds: Bounds,
    fresh: boolean,
    mayRenew = true,
  ): Promise<HttpResponse<string>> {
    const atHome = isHome(this.base, plain.url);
    const proof = atHome ? await unlessAborted(this.prove(), bounds.signal) : {};
    const outgoing = {
      ...plain,
      url: proof.query ? withQuery(plain.url, proof.query) : plain.url,
      headers: atHome ? { ...proof.headers, ...plain.headers } : harmlessHeaders(plain.headers),
    };
    const { origin, pathname, search } = plain.url;
    const agent = this.connections.agentFor(plain.url, atHome, fresh);
    const response = await this.limiter.run(bounds.signal, () =>
      // The query of a link to another host is often its signature.
      logged(outgoing, origin + pathname + (atHome ? search : ""), () => transmit(outgoing, agent, bounds)),
    );
    if (response.status !== 401 || !proof.discard || !mayRenew) return response;
    proof.discard();
    return this.attempt(plain, bounds, fresh, false);
  }
}
