import { ProviderError } from "../../diagnostics/provider-error.js";
import { secret } from "../../diagnostics/secret.js";

/** How a client proves who it is. Its secrets are hidden in messages and logs. */
export type Auth =
  /** A token, or a function that fetches one. The function is called again when the server answers 401. */
  | { readonly bearer: string | (() => string | Promise<string>) }
  /** HTTP basic authentication. */
  | { readonly username: string; readonly password: string }
  /** A key in the header, the query parameter or the cookie of this name. */
  | { readonly key: string; readonly header: string }
  | { readonly key: string; readonly query: string }
  | { readonly key: string; readonly cookie: string }
  | ClientCredentials
  | Login;

/** A request that answers with a token, or sets the cookies of a session. It is made again after a 401. */
export interface Login {
  /** Its method, and its path or whole URL: `"POST /sessions"`. */
  readonly login: string;
  readonly body?: Readonly<Record<string, unknown>> | undefined;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** The place of the token in the answer, such as `"auth.token"`. Without it, the answer's cookies are sent. */
  readonly token?: string | undefined;
  /** The place of the seconds for which it is good. */
  readonly expiresIn?: string | undefined;
  /** The header that takes the token. By default it is a bearer token. */
  readonly header?: string | undefined;
}

/** OAuth2's client-credentials grant. */
export interface ClientCredentials {
  readonly tokenUrl: string;
  readonly clientId: string;
  readonly clientSecret: string;
  /** More fields for the request for a token, such as `scope` or `audience`. */
  readonly params?: Readonly<Record<string, string | null | undefined>> | undefined;
}

/** What is added to a request. */
export interface Proof {
  readonly headers?: Readonly<Record<string, string>>;
  readonly query?: Readonly<Record<string, string>>;
  /** Forgets the token, after a 401. Absent if there is no other to be had. */
  readonly discard?: () => void;
}

/** A token, and the seconds for which it is good. */
export interface Token {
  readonly value: string;
  readonly lifetime: number;
}

function given(value: unknown, what: string): string {
  if (typeof value === "string" && value.trim() !== "") return secret(value.trim());
  throw new ProviderError(`The ${what} for the API is empty`);
}

/** The value of an `Authorization` header for a name and a password. */
export function basic(username: string, password: string): string {
  // Some APIs take a key as the name, with no password.
  secret(password || username);
  return `Basic ${secret(Buffer.from(`${username}:${password}`).toString("base64"))}`;
}

/** Keeps a token until shortly before it expires. Requests that need a new one at the same time share one fetch. */
function renewing(fetchToken: () => Promise<Token>, header?: string): () => Promise<Proof> {
  let current: Promise<Proof> | undefined;
  let expiry = Number.POSITIVE_INFINITY;
  return () => {
    if (current && Date.now() < expiry) return current;
    expiry = Number.POSITIVE_INFINITY;
    const discard = (): void => {
      if (current === fetched) current = undefined;
    };
    const fetched: Promise<Proof> = fetchToken().then(({ value, lifetime }) => {
      expiry = Date.now() + (lifetime - Math.min(lifetime / 2, 30)) * 1000;
      const token = given(value, "token");
      return { headers: header ? { [header.toLowerCase()]: token } : { authorization: `Bearer ${token}` }, discard };
    });
    fetched.catch(discard);
    current = fetched;
    return fetched;
  };
}

/** Makes the function that asks a server for a token. */
export type Grant = (auth: ClientCredentials | Login) => () => Promise<Token>;

type Prover = () => Proof | Promise<Proof>;

function proverOf(auth: Auth, grant: Grant): Prover {
  const always = (proof: Proof) => (): Proof => proof;
  if ("tokenUrl" in auth) return renewing(grant({ ...auth, clientSecret: given(auth.clientSecret, "client secret") }));
  if ("login" in auth) return renewing(grant(auth), auth.token === undefined ? "cookie" : auth.header);
  if ("username" in auth) return always({ headers: { authorization: basic(auth.username, auth.password) } });
  if ("header" in auth) return always({ headers: { [auth.header.toLowerCase()]: given(auth.key, "key") } });
  if ("query" in auth) return always({ query: { [auth.query]: given(auth.key, "key") } });
  if ("cookie" in auth) return always({ headers: { cookie: `${auth.cookie}=${given(auth.key, "key")}` } });
  if (!("bearer" in auth))
    throw new TypeError("auth needs bearer, username, header, query, cookie, tokenUrl or login.");
  const { bearer } = auth;
  if (typeof bearer !== "function") return always({ headers: { authorization: `Bearer ${given(bearer, "token")}` } });
  return renewing(async () => ({ value: await bearer(), lifetime: Number.POSITIVE_INFINITY }));
}

/** The headers of both. Cookies add up; of any other header, the second wins. */
export function withCookies(first: Proof["headers"] = {}, second: Proof["headers"] = {}): Record<string, string> {
  const cookies = [first["cookie"], second["cookie"]].filter(Boolean);
  return { ...first, ...second, ...(cookies.length > 0 && { cookie: cookies.join("; ") }) };
}

function together(first: Proof, second: Proof): Proof {
  const shared = Object.keys(second.headers ?? {}).find((name) => name !== "cookie" && first.headers?.[name]);
  if (shared) throw new ProviderError(`Two of the API's credentials need the ${shared} header. Set only one of them`);
  const discard = (): void => {
    first.discard?.();
    second.discard?.();
  };
  return {
    headers: withCookies(first.headers, second.headers),
    ...((first.query || second.query) && { query: { ...first.query, ...second.query } }),
    ...((first.discard || second.discard) && { discard }),
  };
}

/** Gives the proof for each request, which is that of all the credentials together. */
export function prover(all: readonly Auth[], grant: Grant): () => Promise<Proof> {
  const provers = all.map((auth) => proverOf(auth, grant));
  return async () => (await Promise.all(provers.map((prove) => prove()))).reduce(together, {});
}
