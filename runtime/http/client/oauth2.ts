import { ProviderError } from "../../diagnostics/provider-error.js";
import { basic, type ClientCredentials, type Token } from "./auth.js";
import { HttpError } from "./http-error.js";
import type { RequestOptions } from "./options.js";

/** The first refusal, with the words of the second if they are others. */
function withSecond(first: HttpError, second: unknown): HttpError {
  if (!(second instanceof ProviderError) || second.detail === first.detail) return first;
  const detail = `${first.detail}\n\nWith the secret sent the other way, ${second.message}. ${second.detail}`;
  return new HttpError(first.message, detail.trim(), first);
}

/** Makes the function that fetches a token. `post` sends a request to the token URL. */
export function tokenFetcher(
  { clientId, clientSecret, params }: ClientCredentials,
  post: (options: RequestOptions) => Promise<unknown>,
): () => Promise<Token> {
  const ask = (inHeader: boolean): Promise<unknown> =>
    post({
      headers: {
        "content-type": "application/x-www-form-urlencoded",
        authorization: inHeader ? basic(encodeURIComponent(clientId), encodeURIComponent(clientSecret)) : null,
      },
      body: {
        grant_type: "client_credentials",
        ...params,
        ...(!inHeader && { client_id: clientId, client_secret: clientSecret }),
      },
      idempotent: true,
      // Other calls may wait for the same token, so the end of the one that asked must not end this.
      signal: new AbortController().signal,
    });
  // RFC 6749 has every server take the secret in a header, but many take it only in the form.
  let inHeader = true;
  return async () => {
    const answer = await ask(inHeader).catch(async (error: unknown) => {
      if (!(error instanceof HttpError && [400, 401, 403].includes(error.status))) throw error;
      // The second way is only a guess, so its refusal would hide the cause, such as a wrong scope.
      const second = await ask(!inHeader).catch((other: unknown) => Promise.reject(withSecond(error, other)));
      inHeader = !inHeader;
      return second;
    });
    const { access_token: value, expires_in: lifetime } = Object(answer) as Record<string, unknown>;
    if (typeof value !== "string") throw new ProviderError("The answer from the token URL has no access_token");
    return { value, lifetime: Number(lifetime) || Number.POSITIVE_INFINITY };
  };
}
