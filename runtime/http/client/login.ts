import { ProviderError } from "../../diagnostics/provider-error.js";
import { secret } from "../../diagnostics/secret.js";
import type { ClientCredentials, Login, Token } from "./auth.js";
import type { HttpResponse, RequestOptions } from "./options.js";
import { httpUrl, requestUrl } from "./url.js";

/** Where a token is asked for. */
export function tokenRequest(auth: ClientCredentials | Login, base: URL): { method: string; url: URL } {
  if ("tokenUrl" in auth) return { method: "POST", url: httpUrl(auth.tokenUrl, "The token URL") };
  const [, method, path] = /^(GET|POST|PUT) (.+)$/s.exec(auth.login) ?? [];
  if (!method || !path) throw new TypeError('login must be a route such as "POST /sessions".');
  return { method, url: requestUrl(base, path, {}) };
}

const at = (body: unknown, place: string): unknown =>
  place.split(".").reduce((value, name) => (Object(value) as Record<string, unknown>)[name], body);

/** The `name=value` of each cookie. Their headers come joined by commas, and a date in them has one too. */
function cookiesIn({ headers }: HttpResponse): string {
  const cookies = (headers["set-cookie"] ?? "").split(/, (?=[^;=\s]+=)/).map((cookie) => cookie.split(";")[0] ?? "");
  for (const cookie of cookies) secret(cookie);
  return cookies.join("; ");
}

/** Makes the function that logs in. `ask` sends the login's request. */
export function loginFetcher(
  { body, headers, token, expiresIn }: Login,
  ask: (options: RequestOptions) => Promise<HttpResponse>,
): () => Promise<Token> {
  for (const [name, value] of Object.entries(body ?? {}))
    if (/pass|pwd|secret|token|key|jwt|credential/i.test(name)) secret(value);
  return async () => {
    // Other calls may wait for the same token, so the end of the one that asked must not end this.
    const response = await ask({ body, headers, idempotent: true, signal: new AbortController().signal });
    const value = token === undefined ? cookiesIn(response) : at(response.body, token);
    if (typeof value !== "string" || value === "")
      throw new ProviderError(`The answer to the login has no ${token ?? "cookie"}`);
    const seconds = expiresIn === undefined ? 0 : Number(at(response.body, expiresIn));
    return { value, lifetime: seconds || Number.POSITIVE_INFINITY };
  };
}
