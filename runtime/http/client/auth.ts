import { ProviderError } from "../../diagnostics/provider-error.js";
import { secret } from "../../diagnostics/secret.js";

/** How a client proves who it is. Its secrets are hidden in messages and logs. */
export type Auth =
  /** A token, or a function that fetches one. The function is called again when the server answers 401. */
  | { readonly bearer: string | (() => string | Promise<string>) }
  /** HTTP basic authentication. */
  | { readonly username: string; readonly password: string }
  /** A key in the header, or in the query parameter, of this name. */
  | { readonly key: string; readonly header: string }
  | { readonly key: string; readonly query: string }
  | ClientCredentials;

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
function renewing(fetchToken: () => Promise<Token>): () => Promise<Proof> {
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
      return { headers: { authorization: `Bearer ${given(value, "token")}` }, discard };
    });
    fetched.catch(discard);
    current = fetched;
    return fetched;
  };
}

/** Gives the proof for each request. `grant` makes the function that asks an OAuth2 server for a token. */
export function prover(
  auth: Auth | null | undefined,
  grant: (credentials: ClientCredentials) => () => Promise<Token>,
): () => Proof | Promise<Proof> {
  const always = (proof: Proof) => (): Proof => proof;
  if (!auth) return always({});
  if ("tokenUrl" in auth) return renewing(grant({ ...auth, clientSecret: given(auth.clientSecret, "client secret") }));
  if ("username" in auth) return always({ headers: { authorization: basic(auth.username, auth.password) } });
  if ("header" in auth) return always({ headers: { [auth.header.toLowerCase()]: given(auth.key, "key") } });
  if ("query" in auth) return always({ query: { [auth.query]: given(auth.key, "key") } });
  if (!("bearer" in auth)) throw new TypeError("auth needs bearer, username, header, query or tokenUrl.");
  const { bearer } = auth;
  if (typeof bearer !== "function") return always({ headers: { authorization: `Bearer ${given(bearer, "token")}` } });
  return renewing(async () => ({ value: await bearer(), lifetime: Number.POSITIVE_INFINITY }));
}
