import { randomUUID } from "node:crypto";
import { unescape as percentDecoded } from "node:querystring";
import { currentSignal } from "../../diagnostics/current-call.js";
import { ProviderError } from "../../diagnostics/provider-error.js";
import { persist } from "./attempts.js";
import { type Auth, type Proof, prover, withCookies } from "./auth.js";
import { encodeBody } from "./body.js";
import { CLIENT_OPTIONS, checkOptions } from "./check-options.js";
import { Connections, widened } from "./connections.js";
import { logged } from "./exchange-log.js";
import { harmlessHeaders, hideCredentials, mergeHeaders, usualHeaders } from "./headers.js";
import { Limiter } from "./limiter.js";
import { loginFetcher, tokenRequest } from "./login.js";
import { tokenFetcher } from "./oauth2.js";
import type { ClientOptions, HttpResponse, RequestOptions } from "./options.js";
import { type Delivered, readAnswer } from "./read-answer.js";
import { redirected } from "./redirects.js";
import { type Bounds, type Outgoing, transmit } from "./transport.js";
import { httpUrl, isHome, withQuery } from "./url.js";

const IDEMPOTENT = new Set(["GET", "HEAD", "OPTIONS", "PUT", "DELETE"]);

// Node gives up on an address after 250 ms, which is less than a far or busy one needs. Each attempt allows this more.
const PER_ADDRESS_MS = 2500;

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
  private readonly base: URL;
  private readonly servers = new Map<string, URL>();
  private readonly options: ClientOptions;
  private readonly connections: Connections;
  private readonly limiter: Limiter;
  private readonly prove: () => Promise<Proof>;

  constructor(options: ClientOptions) {
    checkOptions(options, CLIENT_OPTIONS);
    const { tls = {}, attempts, timeout, requestsPerSecond = Infinity, concurrency = Infinity } = options;
    this.options = options;
    this.base = httpUrl(options.baseUrl, "The API's URL");
    this.connections = new Connections(tls);
    this.limiter = new Limiter(requestsPerSecond, concurrency);
    hideCredentials(options.headers);
    for (const [name, url] of Object.entries(options.servers ?? {}))
      if (url) this.servers.set(name, httpUrl(url, `The URL of the server "${name}"`, this.base));
    const inUrl = { username: percentDecoded(this.base.username), password: percentDecoded(this.base.password) };
    const given = [options.auth].flat().filter((auth): auth is Auth => Boolean(auth));
    const all = given.length === 0 && inUrl.username ? [inUrl] : given;
    this.prove = prover(all, (auth) => {
      const { method, url } = tokenRequest(auth, this.base);
      const isOwn = this.isHome(url);
      // A gateway before the API wants its headers and keys at the login too.
      const fixed = all.filter((other) => "key" in other);
      const passes = isOwn && "login" in auth && { headers: options.headers, auth: fixed };
      const issuer = new Sender({ baseUrl: url.href, tls: isOwn ? tls : widened(tls), attempts, timeout, ...passes });
      const ask = async (request: RequestOptions): Promise<HttpResponse> =>
        readAnswer(await issuer.send(method, issuer.base, request), undefined);
      return "login" in auth ? loginFetcher(auth, ask) : tokenFetcher(auth, async (sent) => (await ask(sent)).body);
    });
  }

  /** What paths are appended to, on the named server or else on the usual one. */
  baseOf(server: string | undefined): URL {
    const url = server === undefined ? this.base : this.servers.get(server);
    if (url) return url;
    throw new ProviderError(`The API's server "${server}" has no URL`, {
      detail: "The client's `servers` must give one. It may come from a setting of the provider that is not set.",
    });
  }

  private isHome(url: URL): boolean {
    return [this.base, ...this.servers.values()].some((base) => isHome(base, url));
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
      const atHome = this.isHome(outgoing.url);
      const label = `${outgoing.method} ${atHome ? "" : outgoing.url.origin}${outgoing.url.pathname}`;
      const repeatable = idempotent || outgoing.method !== method || (options.idempotent ?? (hasKey && atHome));
      const persistence = { label, idempotent: repeatable, hasKey: hasKey && atHome, attempts, signal: bounds.signal };
      const once = (count: number): Promise<HttpResponse<string>> =>
        this.attempt(outgoing, { ...bounds, perAddress: count * PER_ADDRESS_MS }, !repeatable);
      const outcome = await persist(once, persistence);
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
    const atHome = this.isHome(plain.url);
    const proof: Proof = atHome ? await unlessAborted(this.prove(), bounds.signal) : {};
    const outgoing = {
      ...plain,
      url: proof.query ? withQuery(plain.url, proof.query) : plain.url,
      headers: atHome ? withCookies(proof.headers, plain.headers) : harmlessHeaders(plain.headers),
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
